package io.idra.speaker.signalling;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Plant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a probe found in this domain, kept for the hold that answers it. */
final class Passage {
    final Ends ends;
    final boolean dryRun;
    final Wire.Partner partner;
    final Keepout keepout;
    final Exclusion exclusion;
    private final Set<Wire.Port> withheld = new HashSet<>();

    /** For each channel that was passed on, what was counted for the crossing into this domain. */
    final @Nullable Impairment[] entryFloor;

    /** The same for the interior. */
    final @Nullable Impairment[] interiorFloor;

    Passage(Ends ends, Wire.Probe probe, Keepout keepout, Plant plant) {
        this.ends = ends;
        this.dryRun = probe.getDryRun();
        this.partner = probe.getPartner();
        this.keepout = keepout;
        this.exclusion = keepout.interior(plant);
        this.entryFloor = new Impairment[plant.grid().channels()];
        this.interiorFloor = new Impairment[plant.grid().channels()];
        for (Wire.Port port : probe.getWithheldList()) {
            withheld.add(port(Name.of(port.getLink()), port.getFibre(), port.getFrequencyMhz()));
        }
    }

    /** In a form that can be compared, whatever the letter case. */
    static Wire.Port port(Name link, int fibre, int frequencyMhz) {
        return Wire.Port.newBuilder()
                .setLink(link.key())
                .setFibre(fibre)
                .setFrequencyMhz(frequencyMhz)
                .build();
    }

    boolean barred(Link link) {
        return keepout.bars(link) || withheld(link, 0, 0);
    }

    boolean withheld(Link link, int fibre, int frequencyMhz) {
        return !withheld.isEmpty() && withheld.contains(port(link.name(), fibre, frequencyMhz));
    }

    /** The fibres of a link into this domain that both its ends can give this leg. */
    int free(Link link, int channel, int frequencyMhz) {
        int free = barred(link) ? 0 : link.available(channel);
        for (int fibre = 1; free > 0 && !withheld.isEmpty() && fibre <= link.usable(channel); fibre++) {
            free -= link.isFree(fibre, channel) && withheld(link, fibre, frequencyMhz) ? 1 : 0;
        }
        return free;
    }
}
