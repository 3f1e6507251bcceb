package io.idra.speaker.plant;

import io.idra.protocol.driver.DevicePort;
import io.idra.rwa.spectrum.Grid;
import org.jspecify.annotations.Nullable;

/** One channel of one fibre: what a lightpath takes of a link. */
public record Unit(Link link, int fibre, int channel) {
    public @Nullable String owner() {
        return link.owner(fibre, channel);
    }

    public DevicePort port(Grid grid) {
        return DevicePort.newBuilder()
                .setLink(link.name().toString())
                .setFibre(fibre)
                .setFrequencyMhz(grid.frequencyMhz(channel))
                .build();
    }
}
