package io.idra.speaker.router;

import com.google.protobuf.ByteString;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.Peer;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.prefix.Source;
import io.idra.speaker.session.Session;
import io.idra.speaker.session.SessionHandler;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.World;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One configured router, from one session to the next. */
public final class Router {
    final Plant plant;
    final World world;
    final Source source;
    final Adjacencies adjacencies;

    private final PrefixTable table;
    private RouterConfig config;
    private @Nullable RouterConversation conversation;

    /** The first next hop of each IP version that it gave in a session: empty for none, and absent until we know. */
    private Wire.Terminal announced = Wire.Terminal.getDefaultInstance();

    public Router(Plant plant, PrefixTable table, World world, Adjacencies adjacencies, RouterConfig config) {
        this.adjacencies = adjacencies;
        this.plant = plant;
        this.table = table;
        this.world = world;
        this.config = config;
        this.source = new Source(table, plant.config(), config);
    }

    RouterConfig config() {
        return config;
    }

    public void configure(RouterConfig next) {
        config = next;
        source.configure(plant.config(), next);
        if (conversation != null) {
            conversation.exporter.reconfigured();
            conversation.checkLimit();
        }
    }

    public SessionHandler established(Session session) {
        conversation = new RouterConversation(this, table, session);
        return conversation;
    }

    boolean wantsLit() {
        return config.announce() == RouterConfig.Announce.LIT;
    }

    /** What the far ends of its node's lightpaths are told of it. */
    Wire.Terminal addresses() {
        Wire.Terminal.Builder addresses = announced.toBuilder();
        if (!config.lightpathAddress().isEmpty()) {
            addresses.setIpv4(config.lightpathAddress());
        }
        if (!config.lightpathAddressV6().isEmpty()) {
            addresses.setIpv6(config.lightpathAddressV6());
        }
        return addresses.build();
    }

    void announcesFrom(boolean ipv6, ByteString nextHop) {
        Wire.Terminal before = addresses();
        announced = (ipv6
                        ? announced.toBuilder().setIpv6(nextHop)
                        : announced.toBuilder().setIpv4(nextHop))
                .build();
        if (!addresses().equals(before)) {
            adjacencies.addressesChanged();
        }
    }

    /** Its node has been lit to an endpoint or, with null, is no longer. */
    void lit(Endpoint far, Adjacencies.@Nullable NextHops hops) {
        if (!wantsLit()) {
            return;
        }
        String message = hops == null
                ? "no lightpath leads to " + far + " any more"
                : "a lightpath leads to " + far + ", " + nextHops(hops);
        world.report(Event.Kind.PEER, config.name().toString(), hops == null ? "UNLIT" : "LIT", message, false);
        if (conversation != null) {
            conversation.exporter.revisit(far);
        }
    }

    private static String nextHops(Adjacencies.NextHops hops) {
        List<String> known = Stream.of(hops.ipv4(), hops.ipv6())
                .filter(hop -> !hop.isEmpty())
                .map(NextHop::text)
                .toList();
        return known.isEmpty() ? "which names no router" : "whose router is " + String.join(" and ", known);
    }

    void wake() {
        if (conversation != null) {
            conversation.wake();
        }
    }

    void sessionLost() {
        conversation = null;
        source.sessionLost();
        source.dropStale();
    }

    /** Whether it has sent End-of-RIB for each family of its session. */
    public boolean complete() {
        return conversation != null && conversation.heardItsTable();
    }

    public Peer.Builder describe(Session session) {
        Peer.Builder peer = Peer.newBuilder();
        session.describe(peer);
        source.describe(peer);
        return peer.setRelation("router")
                .setReady(conversation != null)
                .setPrefixesAdvertised(conversation == null ? 0 : conversation.exporter.advertised())
                .clearPathStateAgeSeconds();
    }

    /** A router has no routes, so its prefixes are listed whether or not the request asks for prefixes. */
    public ListPeerRoutesResponse list(ListPeerRoutesRequest request) throws Refused {
        return source.list(request, conversation == null ? null : conversation.exporter);
    }
}
