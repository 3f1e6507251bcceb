package io.idra.speaker.session;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Peer;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.RoutingConfig;
import io.idra.speaker.config.TimerConfig;
import io.idra.speaker.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** One speaker's sessions in virtual time. Domain {@code dN} is AS 64500 + N. */
final class Host {
    final World world;
    final Sessions sessions;
    final List<RecordingHandler> handlers = new ArrayList<>();
    final List<Event> events = new ArrayList<>();

    Host(long seed, int number, int routerId, TimerConfig timers, List<PeerConfig> peers) {
        world = new World(seed, 0);
        DomainConfig domain = new DomainConfig(
                name(number),
                asn(number),
                new RouterId(routerId),
                null,
                RoutingConfig.of(Strategy.IDRA_PLUS),
                timers,
                List.of(),
                List.of(),
                List.of(),
                peers);
        sessions = new Sessions(
                domain,
                world,
                session -> {
                    handlers.add(new RecordingHandler());
                    return handler();
                },
                name -> false);
    }

    static Name name(int number) {
        return Name.of("d" + number);
    }

    static Asn asn(int number) {
        return new Asn(64500L + number);
    }

    /** The port stands for the peer's number. */
    static PeerConfig peer(int number, Asn asn, Relation relation, boolean passive) {
        return new PeerConfig(
                name(number), asn, "127.0.0.1", number, relation, passive, "", OptionalInt.empty(), null, List.of());
    }

    RecordingHandler handler() {
        return handlers.get(handlers.size() - 1);
    }

    List<Peer> peers() {
        List<Peer> peers = new ArrayList<>();
        for (Session session : sessions.all()) {
            Peer.Builder peer = Peer.newBuilder();
            session.describe(peer);
            peers.add(peer.build());
        }
        return peers;
    }
}
