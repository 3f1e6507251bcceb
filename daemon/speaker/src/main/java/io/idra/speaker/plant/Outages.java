package io.idra.speaker.plant;

import io.idra.protocol.api.Event;
import io.idra.protocol.store.OutageRecord;
import io.idra.rwa.route.Name;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.world.Row;
import io.idra.speaker.world.World;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Cuts and repairs as operators report them. They are kept in the store until the repair. */
public final class Outages {
    private final Plant plant;
    private final World world;
    private final Journal journal;

    public Outages(Plant plant, World world, Journal journal, List<Row> stored) {
        this.plant = plant;
        this.world = world;
        this.journal = journal;
        Set<String> keys = stored.stream()
                .filter(row -> row.table() == Row.Table.OUTAGES)
                .map(Row::key)
                .collect(Collectors.toSet());
        plant.links().forEach(link -> link.down = keys.contains(key(Event.Kind.LINK, link.name())));
        plant.nodes().forEach(node -> node.down = keys.contains(key(Event.Kind.NODE, node.name())));
        plant.linksChanged();
    }

    public void set(Link link, boolean down) {
        if (link.down != down) {
            link.down = down;
            record(Event.Kind.LINK, link.name(), down);
        }
    }

    public void set(Node node, boolean down) {
        if (node.down != down) {
            node.down = down;
            record(Event.Kind.NODE, node.name(), down);
        }
    }

    private void record(Event.Kind kind, Name name, boolean down) {
        if (down) {
            journal.put(
                    Row.Table.OUTAGES,
                    key(kind, name),
                    OutageRecord.newBuilder().setSinceNs(world.now()).build());
        } else {
            journal.delete(Row.Table.OUTAGES, key(kind, name));
        }
        world.report(kind, name.toString(), down ? "DOWN" : "UP", "reported here", down);
        plant.linksChanged();
    }

    private static String key(Event.Kind kind, Name name) {
        return (kind == Event.Kind.LINK ? "link/" : "node/") + name.key();
    }
}
