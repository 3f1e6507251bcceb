package io.idra.speaker.policy;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.Filter;
import io.idra.speaker.config.PeerPolicy;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.config.SessionConfig;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Routes from a customer go to everyone; the rest go to customers only. Siblings act as one network: they get
 * everything, and a route keeps among them the class that it came in with. The operator's filters can only narrow this.
 */
public final class Policy {
    /** That of our own endpoints and prefixes. */
    public static final int OWN_PREFERENCE = Integer.MAX_VALUE;

    /** What {@link #prepends} gives for something that the peer is not to have. */
    public static final int WITHHELD = -1;

    /**
     * What import policy makes of an announcement.
     *
     * @param refusal why it is filtered; null if it is accepted
     */
    public record Verdict(@Nullable String refusal, Lineage lineage, int localPreference) {}

    private Policy() {}

    /** @param told the class that the peer gave, which only a sibling is believed on */
    public static Wire.RouteClass classOf(SessionConfig from, Wire.RouteClass told) {
        return switch (from.relation()) {
            case CUSTOMER -> Wire.RouteClass.CUSTOMER;
            case PEER -> Wire.RouteClass.PEER;
            case PROVIDER -> Wire.RouteClass.PROVIDER;
            case SIBLING -> told == Wire.RouteClass.UNRECOGNIZED ? Wire.RouteClass.PROVIDER : told;
        };
    }

    /** An optical announcement's next hop must be its sender: there is nobody else to signal to. */
    public static boolean isOwnNextHop(Attributes attributes, RouterId sender) {
        ByteString hop = attributes.multiprotocolNextHop();
        return hop.size() == 4 && hop.asReadOnlyByteBuffer().getInt() == sender.bits();
    }

    /** @param domains how many are on its path, from the sender on */
    public static Verdict admit(
            DomainConfig own,
            SessionConfig from,
            Lineage told,
            boolean ownNextHop,
            int domains,
            Supplier<Filter.Subject> subject) {
        boolean external = !own.asn().equals(from.asn());
        Wire.RouteClass routeClass = classOf(from, told.routeClass());
        // RFC 9234, section 5.
        boolean downhill = external && (from.relation() == Relation.PROVIDER || from.relation() == Relation.PEER);
        Asn mark = told.onlyToCustomer() == null && downhill ? from.asn() : told.onlyToCustomer();
        Lineage lineage = new Lineage(told.asPath(), routeClass, mark);
        Filter filter = from.policy().imports();
        int index = filter.match(subject);
        Filter.Rule rule = index < 0 ? null : filter.rules().get(index);
        int preference = from.localPreference().orElse(preferenceOf(routeClass));
        preference = rule == null ? preference : rule.localPreference().orElse(preference);
        int longest = from.policy().limits().pathLength();
        String refusal = null;
        if (external && !from.asn().equals(told.asPath().first())) {
            refusal = "the AS path does not start with the peer's AS";
        } else if (!ownNextHop) {
            refusal = from instanceof RouterConfig
                    ? "the next hop is not a host's address"
                    : "the next hop is not the peer";
        } else if (domains > longest || told.asPath().asns().size() > longest) {
            refusal = "the path is longer than limits.path-length";
        } else if (external && leaks(from, told.onlyToCustomer())) {
            refusal = "a route leak: it is marked only-to-customer by AS " + told.onlyToCustomer();
        } else if (rule != null && !rule.accept()) {
            refusal = "rejected by rule " + (index + 1) + " of import.filter";
        }
        return new Verdict(refusal, lineage, preference);
    }

    private static boolean leaks(SessionConfig from, @Nullable Asn mark) {
        return mark != null
                && (from.relation() == Relation.CUSTOMER
                        || (from.relation() == Relation.PEER && !mark.equals(from.asn())));
    }

    private static int preferenceOf(Wire.RouteClass routeClass) {
        return switch (routeClass) {
            case CUSTOMER -> 300;
            case PEER -> 200;
            case PROVIDER, UNRECOGNIZED -> 100;
        };
    }

    /** The valley-free rule alone. */
    public static boolean exports(Wire.RouteClass routeClass, SessionConfig to) {
        return routeClass == Wire.RouteClass.CUSTOMER || getsEverything(to);
    }

    private static boolean getsEverything(SessionConfig to) {
        return to.relation() == Relation.CUSTOMER || to.relation() == Relation.SIBLING;
    }

    /** How many more times than once our AS goes on something sent to a peer, or {@link #WITHHELD}. */
    public static int prepends(SessionConfig to, Lineage lineage, Supplier<Filter.Subject> subject) {
        if (!exports(lineage.routeClass(), to) || (lineage.onlyToCustomer() != null && !getsEverything(to))) {
            return WITHHELD;
        }
        PeerPolicy policy = to.policy();
        int index = policy.exports().match(subject);
        if (index < 0) {
            return policy.prepend();
        }
        Filter.Rule rule = policy.exports().rules().get(index);
        return rule.accept() ? rule.prepend().orElse(policy.prepend()) : WITHHELD;
    }

    /** A route that starts here, as an export filter sees it. */
    public static Filter.Subject subject(Route route) {
        return new Filter.Subject(
                null,
                route.destination(),
                route.domains(),
                route.asPath().stream().map(Asn::new).toList());
    }

    /** The AS path that a peer is sent. It grows only where the AS changes. */
    public static AsPath asPathTo(DomainConfig own, SessionConfig to, Lineage lineage, int prepends) {
        AsPath path = lineage.asPath();
        for (int i = 0; i <= prepends && !own.asn().equals(to.asn()); i++) {
            path = path.prepend(own.asn());
        }
        return path;
    }

    /** The attributes of an announcement to a peer. Only a sibling learns the class, since it reveals a contract. */
    public static Attributes attributes(
            DomainConfig own, SessionConfig to, Lineage lineage, int prepends, Wire.OpticalAttribute.Builder optical) {
        if (to.relation() == Relation.SIBLING) {
            optical.setRouteClass(lineage.routeClass());
        }
        boolean internal = own.asn().equals(to.asn());
        boolean downhill = !internal && (to.relation() == Relation.CUSTOMER || to.relation() == Relation.PEER);
        return Attributes.optical(asPathTo(own, to, lineage, prepends), own.routerId(), optical.build())
                .onlyToCustomer(lineage.onlyToCustomer() == null && downhill ? own.asn() : lineage.onlyToCustomer())
                // RFC 4271 demands one within an AS. Each domain sets its own on import all the same.
                .localPreference(internal ? OptionalLong.of(100) : OptionalLong.empty())
                .build();
    }
}
