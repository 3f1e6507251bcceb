package io.idra.speaker.circuit;

import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListCircuitsRequest;
import io.idra.protocol.api.ListCircuitsResponse;
import io.idra.protocol.api.Peer;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Paging;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.World;
import java.util.List;

/** Circuits as the API shows them. */
public final class CircuitListing {
    private final Layer layer;
    private final Stages stages;
    private final Guests guests;

    CircuitListing(Layer layer, Stages stages, Guests guests) {
        this.layer = layer;
        this.stages = stages;
        this.guests = guests;
    }

    /** Reads {@code name} or {@code origin:name}, and gives that circuit's stages, the newest first. */
    List<Stage> find(String text) throws Refused {
        int colon = text.indexOf(':');
        Name origin = colon < 0 ? layer.plant().domain() : Demands.name("origin", text.substring(0, colon));
        Name name = Demands.name("name", text.substring(colon + 1));
        List<Stage> found = stages.of(Terms.id(origin, name));
        if (found.isEmpty()) {
            String hint = stages.all().stream()
                    .filter(other -> other.terms.name().equals(name))
                    .findFirst()
                    .map(other -> "; there is " + other.terms.label())
                    .orElse("");
            throw new Refused(
                    Cause.UNKNOWN_NAME, "there is no circuit " + (colon < 0 ? "" : origin + ":") + name + hint);
        }
        return found;
    }

    public Circuit show(String name) throws Refused {
        return describe(find(name).get(0)).build();
    }

    public ListCircuitsResponse list(ListCircuitsRequest request) throws Refused {
        int size = Paging.size(request.getPageSize());
        Endpoint token = Paging.token(request.getPageToken());
        String last = token == null ? "" : Terms.id(token.domain(), token.node());
        ListCircuitsResponse.Builder page = ListCircuitsResponse.newBuilder();
        for (String id = stages.after(last); id != null; id = stages.after(id)) {
            if (page.getCircuitsCount() == size) {
                return page.setNextPageToken(last).build();
            }
            page.addCircuits(describe(stages.of(id).get(0)).clearHistory());
            last = id;
        }
        return page.build();
    }

    Circuit.Builder describe(Stage stage) {
        Terms terms = stage.terms;
        Circuit.Builder view = Circuit.newBuilder()
                .setName(terms.name().toString())
                .setState(stage.state())
                .setOrigin(terms.origin().toString())
                .setFrom(terms.at().node().toString())
                .setTo(terms.to().toString())
                .setBandwidth(Bandwidth.format(terms.mbps()))
                .setBandwidthMbps(terms.mbps())
                .setCreated(World.timestamp(stage.request().getCreatedNs()))
                .setProblem(stage.problem())
                .addAllHistory(stage.history());
        Terms.Arrival arrival = terms.arrival();
        if (arrival != null) {
            boolean endsHere = terms.to().domain().equals(layer.plant().domain());
            view.setRole(endsHere ? Lightpath.Role.DESTINATION : Lightpath.Role.TRANSIT)
                    .setFrom(terms.origin().toString())
                    .setArrivesOn(arrival.lightpath().toString());
        }
        Ride ride = stage.ride();
        if (ride != null) {
            Endpoint at = terms.at();
            for (Trunk trunk : ride.trunks) {
                view.addStretchesBuilder()
                        .setFrom(at.toString())
                        .setTo(trunk.beyond(at).toString())
                        .setLightpath(trunk.name().toString());
                at = trunk.beyond(at);
            }
            List<Wire.Endpoint> via = ride.via();
            for (int i = 1; i < via.size(); i++) {
                view.addStretchesBuilder()
                        .setFrom(Values.read(via.get(i - 1)).toString())
                        .setTo(Values.read(via.get(i)).toString());
            }
        }
        return view;
    }

    /** Adds what a lightpath of ours has for circuits, and what they take of it. */
    public void addLoad(OwnLightpath lightpath, Lightpath.Builder view) {
        view.setCapacityMbps(lightpath.record().getCapacityMbps())
                .setForCircuits(!lightpath.record().getMandate().getLitFor().isEmpty());
        Trunk trunk = layer.trunks().named(lightpath.id().name());
        if (trunk != null) {
            view.setBookedMbps(trunk.bookedMbps).setCircuits(trunk.riders.size());
        }
    }

    public Peer.Builder addUsage(Name peer, Peer.Builder view) {
        Guests.Usage usage = guests.usage(peer);
        return view.setCircuits(usage.circuits()).setCircuitMbps((int) usage.mbps());
    }
}
