package io.idra.speaker.report;

import io.idra.protocol.address.Prefix;
import io.idra.rwa.budget.Impairment;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.wire.Values;
import java.util.Objects;

/** Our links and nodes. */
public final class PlantListing {
    private PlantListing() {}

    public static io.idra.protocol.api.Link describe(Link link) {
        LinkConfig config = link.config();
        Neighbour neighbour = link.neighbour();
        io.idra.protocol.api.Link.Builder view = io.idra.protocol.api.Link.newBuilder()
                .setName(link.name().toString())
                .setUp(!link.cut() && link.mismatch() == null)
                .setDrained(link.drained())
                .setLightpaths(link.lightpaths())
                .addBetween(config.a().toString())
                .addBetween((neighbour == null ? "" : neighbour.name() + ":") + config.b())
                .setPeer(neighbour == null ? "" : neighbour.name().toString())
                .setFibres(config.fibres())
                .setLengthKm(config.lengthKm())
                .addAllSrlg(Values.texts(link.srlg()))
                .setProblem(Objects.requireNonNullElse(link.problem(), ""));
        for (int channel = 0; channel < config.usable().size(); channel++) {
            view.addFree(link.free(channel)).addUsable(link.usable(channel));
        }
        Impairment worst = link.impairment().worst();
        return (worst.noise() > 0 ? view.setOsnrDb(worst.osnrDb()) : view).build();
    }

    public static io.idra.protocol.api.Node describe(Node node) {
        return io.idra.protocol.api.Node.newBuilder()
                .setName(node.name().toString())
                .setUp(!node.down())
                .setAdvertised(node.config().advertise())
                .setBorder(node.border())
                .setConverters(node.config().converters())
                .setConvertersFree(node.freeConverters())
                .addAllPrefixes(
                        node.config().prefixes().stream().map(Prefix::toString).toList())
                .build();
    }
}
