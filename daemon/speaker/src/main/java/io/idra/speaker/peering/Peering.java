package io.idra.speaker.peering;

import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.prefix.Source;
import io.idra.speaker.rib.Importer;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.world.Timer;
import io.idra.speaker.world.World;
import java.time.Duration;

/** What is kept of one neighbour from one session to the next. */
final class Peering {
    final Neighbour neighbour;
    final Importer importer;
    final Source prefixes;

    private final Timer stale;

    Peering(Plant plant, Rib rib, PrefixTable prefixes, World world, Neighbour neighbour) {
        this.neighbour = neighbour;
        this.importer = new Importer(plant, rib, neighbour);
        this.prefixes = new Source(prefixes, plant.config(), neighbour.config());
        this.stale = world.timer(this::dropStale);
    }

    void reconfigured(DomainConfig domain) {
        importer.reconfigured();
        prefixes.configure(domain, neighbour.config());
    }

    boolean restarting() {
        return stale.isSet();
    }

    /** Routes that were stale already go at once, so a flapping peer cannot keep them for ever (RFC 4724, 4.2). */
    void sessionLost(Duration keepRoutesFor) {
        prefixes.sessionLost();
        importer.sessionLost();
        if (keepRoutesFor.isZero()) {
            dropStale();
        } else {
            stale.setIn(keepRoutesFor);
        }
    }

    void endOfRib() {
        if (restarting()) {
            dropStale();
        }
        importer.endOfRib();
    }

    void dropStale() {
        stale.cancel();
        importer.dropStale();
        prefixes.dropStale();
    }
}
