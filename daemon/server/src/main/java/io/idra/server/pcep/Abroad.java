package io.idra.server.pcep;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.Constraints;
import io.idra.protocol.pcep.Subobject;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.server.config.Numbering;
import io.idra.speaker.planning.PlannedPath;
import io.idra.speaker.selection.Demand;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes and risk groups of other domains that one request's IRO and XRO may name, by their numbers. */
final class Abroad {
    private final Map<Prefix, Endpoint> nodes = new HashMap<>();
    private final SetMultimap<Integer, Name> risks = HashMultimap.create();

    Abroad(Directory directory, Constraints constraints, Demand demand) {
        if (!constraints.included().isEmpty() || !constraints.excluded().isEmpty()) {
            for (Route route : directory.planning().routes(demand)) {
                PlannedPath.abroad(route).forEach(node -> nodes.put(directory.address(node), node));
                route.crossings().stream()
                        .flatMap(crossing -> crossing.srlg().stream())
                        .forEach(group -> risks.put(Numbering.riskId(group), group));
            }
        }
        // A route that is found later, or only because of the exclusions, may name nodes that these do not.
        if (Stream.concat(constraints.included().stream(), constraints.excluded().stream())
                .anyMatch(Abroad::namesDefaults)) {
            directory.planning().destinations().stream()
                    .filter(node -> directory.own(node) == null)
                    .forEach(node -> nodes.putIfAbsent(directory.address(node), node));
        }
    }

    private static boolean namesDefaults(Subobject subobject) {
        return subobject instanceof Subobject.At at
                && Numbering.DEFAULT_RANGE.contains(at.place().address());
    }

    @Nullable
    Endpoint node(Prefix address) {
        return nodes.get(address);
    }

    Stream<Endpoint> within(Prefix range) {
        return Directory.within(nodes, range);
    }

    Set<Name> risks(int id) {
        return risks.get(id);
    }
}
