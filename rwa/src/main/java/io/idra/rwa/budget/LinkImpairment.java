package io.idra.rwa.budget;

import io.idra.rwa.spectrum.Grid;
import java.util.Collections;
import java.util.List;

/** What one link does to each channel of a grid. Only the noise differs between channels. */
public record LinkImpairment(List<Impairment> channels) {
    public LinkImpairment {
        channels = List.copyOf(channels);
    }

    public static LinkImpairment uniform(Grid grid, Impairment impairment) {
        return new LinkImpairment(Collections.nCopies(grid.channels(), impairment));
    }

    public Impairment on(int channel) {
        return channels.get(channel);
    }

    public Impairment worst() {
        return channels.stream().reduce(Impairment.NONE, Impairment::max);
    }

    public Impairment best() {
        return channels.stream().reduce(Impairment.UNLIMITED, Impairment::min);
    }
}
