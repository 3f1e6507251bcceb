package io.idra.speaker.scout;

import io.idra.protocol.api.Candidate;
import io.idra.speaker.planning.Wish;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.selection.Demand;
import io.idra.speaker.selection.Explorer;
import java.util.List;
import java.util.function.Consumer;

/** Explores with scouts. */
public final class Expeditions implements Explorer {
    private final Plant plant;
    private final Scouts scouts;
    private final Pilot pilot;

    public Expeditions(Plant plant, Scouts scouts, Pilot pilot) {
        this.plant = plant;
        this.scouts = scouts;
        this.pilot = pilot;
    }

    @Override
    public Runnable explore(Wish wish, Consumer<Findings> client) {
        Expedition expedition = new Expedition(plant, scouts, pilot, wish, client);
        expedition.start();
        return expedition::cancel;
    }

    @Override
    public List<Candidate> outlook(Demand demand) {
        return pilot.leads(demand, Needs.of(demand), demand.channels(plant.grid())::contains).stream()
                .filter(lead -> !lead.full())
                .map(lead -> lead.account().get())
                .toList();
    }
}
