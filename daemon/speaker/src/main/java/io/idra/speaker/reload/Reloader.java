package io.idra.speaker.reload;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.ReloadResponse;
import io.idra.rwa.route.Name;
import io.idra.rwa.state.Extender;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.Origin;
import io.idra.speaker.peering.Peerings;
import io.idra.speaker.plant.Link;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Outages;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.session.Sessions;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Checks a whole change first, and only then applies it, so that a refused reload changes nothing. */
public final class Reloader {
    private final Origin origin;
    private final Plant plant;
    private final Lightpaths lightpaths;
    private final Outages outages;
    private final Extender extender;
    private final Peerings peerings;
    private final Sessions sessions;

    public Reloader(
            Origin origin,
            Lightpaths lightpaths,
            Outages outages,
            Extender extender,
            Peerings peerings,
            Sessions sessions) {
        this.origin = origin;
        this.plant = origin.plant();
        this.lightpaths = lightpaths;
        this.outages = outages;
        this.extender = extender;
        this.peerings = peerings;
        this.sessions = sessions;
    }

    /** @param alsoReset sessions that must be reset for reasons outside the speaker, such as a new key */
    public ReloadResponse reload(DomainConfig next, Set<Name> alsoReset, boolean dryRun) throws Refused {
        DomainConfig now = plant.config();
        List<String> obstacles = obstacles(now, next);
        if (!obstacles.isEmpty()) {
            throw new Refused(Cause.IN_USE, "nothing was changed: " + String.join("; ", obstacles));
        }
        List<String> changes = Difference.between(now, next);
        Set<Name> resets = sessions.resetsFor(next, alsoReset);
        // The list of changes is only for show: a setting that it overlooks must still take effect.
        if (!dryRun && !(next.equals(now) && changes.isEmpty() && resets.isEmpty())) {
            apply(next, resets);
            String message = "changes: " + changes.size() + ", sessions reset: " + resets.size();
            origin.world().report(Event.Kind.CONFIG, now.name().toString(), "RELOADED", message, false);
        }
        return ReloadResponse.newBuilder()
                .addAllChanges(changes)
                .addAllResets(Values.texts(resets))
                .setApplied(!dryRun)
                .build();
    }

    private void apply(DomainConfig next, Set<Name> resets) {
        // What is half set up was worked out on the old plant. Its origins probe again at no cost.
        origin.signalling().abandonReservations();
        sessions.endFor(next, resets);
        plant.reconfigure(next);
        extender.use(plant.interior());
        outages.reconfigured();
        origin.rib().reconfigured();
        origin.signalling().reconfigured();
        lightpaths.reconfigured();
        peerings.reconfigured();
        plant.linksChanged();
        sessions.reconfigure(next);
    }

    private List<String> obstacles(DomainConfig now, DomainConfig next) {
        List<String> obstacles = new ArrayList<>();
        if (!now.name().equals(next.name())
                || !now.asn().equals(next.asn())
                || !now.routerId().equals(next.routerId())) {
            obstacles.add("a change to domain needs a restart");
        }
        if (now.routing().strategy().model() != next.routing().strategy().model()) {
            obstacles.add("a change of routing.strategy to another routing model needs a restart");
        } else if (!now.routing().area().equals(next.routing().area())) {
            obstacles.add("a change to domain.area needs a restart");
        }
        if (!now.grid().equals(next.grid())) {
            obstacles.add("a change to grid needs a restart");
        }
        Map<Link, Set<String>> lost = new LinkedHashMap<>();
        Map<Name, LinkConfig> kept = plant.survivors(next);
        origin.signalling()
                .legs()
                .byLightpath()
                .forEach((id, legs) -> legs.stream()
                        .flatMap(leg -> leg.booking().units().stream())
                        .filter(unit -> {
                            LinkConfig link = kept.get(unit.link().name());
                            return link == null || link.fibres() < unit.fibre();
                        })
                        .forEach(unit -> lost.computeIfAbsent(unit.link(), link -> new TreeSet<>())
                                .add(id.toString())));
        lost.forEach((link, ids) -> obstacles.add("link " + link.name() + " would lose fibres that carry "
                + ids.iterator().next() + (ids.size() > 1 ? " and " + (ids.size() - 1) + " more" : "")
                + ", so drain it or delete them first"));
        Map<Name, NodeConfig> nodes = new HashMap<>();
        next.nodes().forEach(node -> nodes.put(node.name(), node));
        for (Node node : plant.nodes()) {
            NodeConfig after = nodes.get(node.name());
            if (after != null
                    && after.converters()
                            < Math.min(node.convertersInUse(), node.config().converters())) {
                obstacles.add("node " + node.name() + " has " + node.convertersInUse() + " converters in use");
            }
        }
        lightpaths.byName().values().stream()
                .filter(own -> own.source() != null
                        && !nodes.containsKey(requireNonNull(own.source()).name()))
                .limit(1)
                .forEach(own -> obstacles.add("lightpath " + own.id() + " starts at a node that would be removed"));
        return obstacles;
    }
}
