package io.idra.speaker.selection;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.GetPathRequest;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Bandwidth;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.rib.RibRoute;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Refused;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Checks what users ask for, and finds the nodes and endpoints that they name. */
public final class Demands {
    private static final int MAX_NAMES = 64;

    private final Plant plant;
    private final Rib rib;
    private final Selector selector;
    private final PrefixTable prefixes;

    public Demands(Plant plant, Rib rib, Selector selector, PrefixTable prefixes) {
        this.selector = selector;
        this.plant = plant;
        this.rib = rib;
        this.prefixes = prefixes;
    }

    /** @param what the field, for the error */
    public static Name name(String what, String text) throws Refused {
        try {
            return Name.of(text.strip());
        } catch (IllegalArgumentException e) {
            throw bad(text.isBlank() ? what + " is missing" : what + ": " + e.getMessage());
        }
    }

    /** In Mb/s. */
    public static int bandwidth(String what, String text) throws Refused {
        try {
            return Bandwidth.parse(text);
        } catch (IllegalArgumentException e) {
            throw bad(what + (text.isBlank() ? " is missing; " : ": ") + e.getMessage());
        }
    }

    /** What a new lightpath has for circuits. They are not put on one that will expire, unless it asks for them. */
    public int capacityMbps(CreateLightpathRequest request) throws Refused {
        if (!request.getCapacity().isEmpty()) {
            return bandwidth("capacity", request.getCapacity());
        }
        return request.hasDuration() ? 0 : plant.config().circuits().capacityMbps();
    }

    public static Refused bad(String message) {
        return new Refused(Cause.BAD_REQUEST, message);
    }

    /** One of our nodes, by its name or as an endpoint. */
    public Node node(String what, String text) throws Refused {
        int colon = text.indexOf(':');
        if (colon >= 0 && !name(what, text.substring(0, colon)).equals(plant.domain())) {
            throw bad(what + " must be a node of this domain, " + plant.domain());
        }
        Name name = name(what, text.substring(colon + 1));
        Node node = plant.node(name);
        if (node == null) {
            throw new Refused(
                    Cause.UNKNOWN_NAME,
                    plant.domain() + " has no node " + name + "; it has "
                            + some(plant.nodes().stream().map(Node::name).toList()));
        }
        return node;
    }

    /** An endpoint, an address, a prefix or one of our own nodes. */
    public Endpoint destination(String text) throws Refused {
        Prefix prefix = prefixOrNull(text);
        // A name such as "beef::1" cannot be an endpoint, since an endpoint has one colon.
        if (prefix != null) {
            Endpoint behind = prefixes.lookUp(prefix);
            if (behind == null) {
                throw new Refused(Cause.UNKNOWN_DESTINATION, "no known prefix contains " + prefix);
            }
            return behind;
        }
        int colon = text.indexOf(':');
        if (colon < 0 && !text.contains("/") && plant.node(name("to", text)) != null) {
            return node("to", text).endpoint();
        }
        if (colon < 0 || colon != text.lastIndexOf(':')) {
            throw bad("to must be domain:node, an IP address or a prefix");
        }
        Endpoint endpoint = new Endpoint(name("to", text.substring(0, colon)), name("to", text.substring(colon + 1)));
        Endpoint listed = selector.computes(endpoint) ? selector.endpoints().ceiling(endpoint) : null;
        if (listed != null && listed.equals(endpoint)) {
            return listed;
        }
        if (!rib.knows(endpoint)) {
            throw unknown(endpoint);
        }
        List<RibRoute> routes = rib.to(endpoint);
        return routes.isEmpty() ? endpoint : routes.get(0).route().destination();
    }

    private static @Nullable Prefix prefixOrNull(String text) {
        if (text.indexOf(':') == text.lastIndexOf(':') && text.indexOf('.') < 0) {
            return null;
        }
        try {
            return Prefix.parse(text);
        } catch (IllegalArgumentException notAnAddress) {
            return null;
        }
    }

    private Refused unknown(Endpoint endpoint) {
        List<Name> others = selector.endpoints().stream()
                .filter(known -> known.domain().equals(endpoint.domain()))
                .map(Endpoint::node)
                .toList();
        String why = others.isEmpty()
                ? selector.noRouteTo(endpoint.domain())
                : "the known endpoints of " + endpoint.domain() + " are " + some(others);
        return new Refused(Cause.UNKNOWN_DESTINATION, "unknown destination " + endpoint + ": " + why);
    }

    private static String some(List<Name> names) {
        return String.join(", ", Values.texts(names.subList(0, Math.min(8, names.size()))))
                + (names.size() > 8 ? " and " + (names.size() - 8) + " more" : "");
    }

    public Demand of(GetPathRequest request) throws Refused {
        CreateLightpathRequest.Builder same = CreateLightpathRequest.newBuilder()
                .setFrom(request.getFrom())
                .setTo(request.getTo())
                .addAllAvoid(request.getAvoidList())
                .addAllServices(request.getServicesList());
        if (request.hasMinOsnrDb()) {
            same.setMinOsnrDb(request.getMinOsnrDb());
        }
        if (request.hasMaxLatencyMs()) {
            same.setMaxLatencyMs(request.getMaxLatencyMs());
        }
        if (request.hasChannel()) {
            same.setChannel(request.getChannel());
        }
        return of(same.build());
    }

    public Demand of(CreateLightpathRequest request) throws Refused {
        Node from = node("from", request.getFrom());
        int channels = plant.grid().channels();
        if (request.hasChannel() && (request.getChannel() < 1 || request.getChannel() > channels)) {
            throw bad("channel must be from 1 to " + channels);
        }
        int onlyMhz = request.hasChannel() ? plant.grid().frequencyMhz(request.getChannel() - 1) : 0;
        return of(request, from, destination(request.getTo()), onlyMhz);
    }

    /** With the ends and the channel already settled, as they are in a stored request. */
    public Demand of(CreateLightpathRequest request, Node from, Endpoint to, int onlyMhz) throws Refused {
        if (from.endpoint().equals(to)) {
            throw bad("a lightpath cannot go from " + from.name() + " to itself");
        }
        Impairment limits = Impairment.UNLIMITED;
        if (request.hasMinOsnrDb()) {
            if (!(request.getMinOsnrDb() >= 0 && request.getMinOsnrDb() <= 60)) {
                throw bad("the least OSNR must be from 0 to 60 dB");
            }
            limits = limits.with(Impairment.Part.NOISE, Impairment.noiseOf(request.getMinOsnrDb()));
        }
        if (request.hasMaxLatencyMs()) {
            if (!(request.getMaxLatencyMs() > 0)) {
                throw bad("the greatest latency must be above 0");
            }
            limits = limits.with(Impairment.Part.LATENCY, (int) Math.rint(request.getMaxLatencyMs() * 1e6));
        }
        Set<Name> avoid = names("avoid", request.getAvoidList());
        if (avoid.contains(plant.domain()) || avoid.contains(to.domain())) {
            throw bad("a lightpath cannot avoid the domain that it starts or ends in");
        }
        return new Demand(from, to, limits, onlyMhz, avoid, names("services", request.getServicesList()));
    }

    private static Set<Name> names(String what, List<String> texts) throws Refused {
        if (texts.size() > MAX_NAMES) {
            throw bad(what + " takes at most " + MAX_NAMES + " names");
        }
        Set<Name> names = new TreeSet<>();
        for (String text : texts) {
            names.add(name(what, text));
        }
        return names;
    }
}
