package io.idra.speaker.lightpath;

import io.idra.speaker.journal.Journal;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.selection.Selector;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.World;

/** What a lightpath that starts here is made with. */
public record Origin(Plant plant, Rib rib, Selector selector, Signaller signalling, Journal journal, World world) {}
