package io.idra.speaker.circuit;

import io.idra.rwa.route.Services;
import io.idra.speaker.config.TimerConfig;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.signalling.Courier;
import io.idra.speaker.signalling.Legs;
import io.idra.speaker.world.World;

/** What circuits are made with. */
record Layer(Plant plant, Rib rib, World world, Journal journal, Legs legs, Courier courier, Trunks trunks) {
    TimerConfig timers() {
        return plant.config().timers();
    }

    boolean grooms() {
        return plant.config().services().contains(Services.GROOMING);
    }
}
