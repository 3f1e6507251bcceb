package io.idra.speaker.plant;

import io.idra.protocol.api.Event;
import io.idra.protocol.store.OutageRecord;
import io.idra.rwa.route.Name;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.World;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What operators have taken out of use: cut and drained links, failed nodes, disabled peers. It outlives a restart. */
public final class Outages {
    private static final String LINK = "link/";
    private static final String DRAIN = "drain/";
    private static final String NODE = "node/";
    private static final String PEER = "peer/";

    private final Plant plant;
    private final World world;
    private final Journal journal;
    private final Set<String> keys = new HashSet<>();

    public Outages(Plant plant, World world, Journal journal, List<Row> stored) {
        this.plant = plant;
        this.world = world;
        this.journal = journal;
        stored.stream().filter(row -> row.table() == Row.Table.OUTAGES).forEach(row -> keys.add(row.key()));
        reconfigured();
        plant.linksChanged();
    }

    /** Something that returns to the configuration returns as it was left. */
    public void reconfigured() {
        for (Link link : plant.links()) {
            link.down = keys.contains(LINK + link.name().key());
            link.drained = keys.contains(DRAIN + link.name().key());
        }
        plant.nodes()
                .forEach(node -> node.down = keys.contains(NODE + node.name().key()));
    }

    public void set(Link link, boolean down) {
        if (record(LINK, link.name(), down)) {
            link.down = down;
            changed(Event.Kind.LINK, link.name(), down ? "DOWN" : "UP", down);
        }
    }

    public void drain(Link link, boolean drain) {
        if (record(DRAIN, link.name(), drain)) {
            link.drained = drain;
            changed(Event.Kind.LINK, link.name(), drain ? "DRAINED" : "UNDRAINED", false);
        }
    }

    public void set(Node node, boolean down) {
        if (record(NODE, node.name(), down)) {
            node.down = down;
            changed(Event.Kind.NODE, node.name(), down ? "DOWN" : "UP", down);
        }
    }

    public boolean disabled(Name peer) {
        return keys.contains(PEER + peer.key());
    }

    public void disable(Name peer, boolean disable) {
        if (record(PEER, peer, disable)) {
            world.report(Event.Kind.PEER, peer.toString(), disable ? "DISABLED" : "ENABLED", "by the operator", false);
        }
    }

    /** Returns whether that is a change. */
    private boolean record(String kind, Name name, boolean out) {
        String key = kind + name.key();
        if (out && keys.add(key)) {
            journal.put(
                    Row.Table.OUTAGES,
                    key,
                    OutageRecord.newBuilder().setSinceNs(world.now()).build());
            return true;
        }
        if (!out && keys.remove(key)) {
            journal.delete(Row.Table.OUTAGES, key);
            return true;
        }
        return false;
    }

    private void changed(Event.Kind kind, Name name, String state, boolean warning) {
        world.report(kind, name.toString(), state, "reported here", warning);
        plant.linksChanged();
    }
}
