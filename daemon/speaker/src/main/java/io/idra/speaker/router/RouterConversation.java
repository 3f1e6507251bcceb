package io.idra.speaker.router;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Update;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.prefix.PrefixExporter;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.session.Session;
import io.idra.speaker.session.SessionHandler;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One established session with a router. */
final class RouterConversation implements SessionHandler {
    final PrefixExporter exporter;

    private final Router router;
    private final Session session;
    private final Queue<Family> endsToSend;
    private final Set<Family> endsToHear;
    /** The families in which it has yet to give a next hop of its own. */
    private final Set<Family> hopsToHear = EnumSet.of(Family.IPV4_UNICAST, Family.IPV6_UNICAST);

    RouterConversation(Router router, PrefixTable table, Session session) {
        this.router = router;
        this.session = session;
        this.exporter = new PrefixExporter(
                router.plant, table, router.world, router.source, new RouterAudience(router, session), session);
        this.endsToSend = new ArrayDeque<>(session.dialect().families());
        this.endsToHear = new HashSet<>(endsToSend);
    }

    boolean heardItsTable() {
        return endsToHear.isEmpty();
    }

    @Override
    public void update(Update update) {
        if (endsToHear.remove(update.endOfRib()) && endsToHear.isEmpty()) {
            hopsToHear.forEach(family -> router.announcesFrom(family == Family.IPV6_UNICAST, ByteString.EMPTY));
        }
        router.source.withdraw(update.withdrawn().ipv4());
        router.source.withdraw(update.withdrawn().ipv6());
        Attributes attributes = update.attributes();
        announce(update.announced().ipv4(), attributes, attributes.nextHop());
        announce(update.announced().ipv6(), attributes, attributes.multiprotocolNextHop());
        checkLimit();
    }

    private void announce(List<Prefix> prefixes, Attributes attributes, ByteString nextHop) {
        if (prefixes.isEmpty()) {
            return;
        }
        DomainConfig domain = router.plant.config();
        // Some routers echo all that they are sent. Kept as filtered, that would count against their limit.
        if (attributes.asPath().contains(domain.asn()) || Reflection.hasPassed(attributes, domain.routerId())) {
            router.source.withdraw(prefixes);
            return;
        }
        Attributes kept =
                session.dialect().internal() ? Reflection.withOriginator(attributes, session.routerId()) : attributes;
        router.source.announceUnicast(prefixes, kept, NextHop.isHost(nextHop));
        // Within an AS, what a router has learnt elsewhere keeps the next hop that it came with.
        boolean own = !session.dialect().internal() || attributes.asPath().length() == 0;
        Family family = prefixes.get(0).ipv6() ? Family.IPV6_UNICAST : Family.IPV4_UNICAST;
        if (own && hopsToHear.contains(family) && !NextHop.usable(nextHop).isEmpty()) {
            hopsToHear.remove(family);
            router.announcesFrom(family == Family.IPV6_UNICAST, NextHop.usable(nextHop));
        }
    }

    void wake() {
        session.wake();
    }

    void checkLimit() {
        if (router.source.overLimit()) {
            session.limitExceeded("it announces more prefixes than max-prefixes");
        } else if (router.source.attributeBytes()
                > (long) router.config().policy().limits().routeMemoryMb() << 20) {
            session.limitExceeded("what it announces takes more memory than limits.route-memory-mb");
        }
    }

    @Override
    public void refresh(Family family) {
        exporter.refresh(family == Family.IPV6_UNICAST);
    }

    @Override
    public @Nullable Update nextUpdate() {
        if (router.wantsLit() && router.adjacencies.recovering()) {
            return null;
        }
        if (!endsToSend.isEmpty() && exporter.firstRoundSent()) {
            return Update.endOfRib(endsToSend.remove());
        }
        Update update = exporter.nextUpdate();
        return update == null && !endsToSend.isEmpty() && exporter.firstRoundSent() ? nextUpdate() : update;
    }

    @Override
    public void closed(Duration keepRoutesFor) {
        exporter.close();
        router.sessionLost();
    }
}
