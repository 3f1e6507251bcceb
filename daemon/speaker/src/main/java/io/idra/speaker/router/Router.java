package io.idra.speaker.router;

import io.idra.protocol.api.ListPeerRoutesRequest;
import io.idra.protocol.api.ListPeerRoutesResponse;
import io.idra.protocol.api.Peer;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.prefix.Source;
import io.idra.speaker.session.Session;
import io.idra.speaker.session.SessionHandler;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.World;
import org.jspecify.annotations.Nullable;

/** One configured router, from one session to the next. */
public final class Router {
    final Plant plant;
    final World world;
    final Source source;

    private final PrefixTable table;
    private RouterConfig config;
    private @Nullable RouterConversation conversation;

    public Router(Plant plant, PrefixTable table, World world, RouterConfig config) {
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
