package io.idra.speaker.peering;

import io.idra.protocol.api.Event;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Route;
import io.idra.speaker.flooding.Adjacency;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.prefix.PeerAudience;
import io.idra.speaker.prefix.PrefixExporter;
import io.idra.speaker.rib.Exporter;
import io.idra.speaker.session.Session;
import io.idra.speaker.session.SessionHandler;
import io.idra.speaker.signalling.Line;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One established session with a neighbour: hands on what it says, and gathers what we have to say. */
final class Conversation implements SessionHandler, Line.Carrier {
    /** How long End-of-RIB waits for our other neighbours' routes, if this one would drop what we leave out. */
    private static final Duration DEFERRAL = Duration.ofSeconds(15);

    private static final Duration LINKS_PAUSE = Duration.ofMillis(10);

    final Peering peering;
    final Exporter routes;
    final PrefixExporter prefixes;
    private final Peerings all;
    private final Neighbour neighbour;
    private final Session session;
    private final Line line;
    private final @Nullable Adjacency abstracts;
    private final Timer deferral;
    private final Timer linksPause;
    private final Timer overflow;
    private Wire.@Nullable Links described;
    private boolean compared;
    private boolean linksNews;
    private boolean endOfRibSent;
    private boolean faultReported;
    private boolean refreshAsked;

    Conversation(Peerings all, Peering peering, Session session) {
        this.all = all;
        this.peering = peering;
        this.neighbour = peering.neighbour;
        this.session = session;
        this.routes = new Exporter(all.plant, all.rib, all.world, neighbour, all.extender, session::wake);
        this.prefixes = new PrefixExporter(
                all.plant, all.prefixes, all.world, peering.prefixes, new PeerAudience(all.plant, neighbour), session);
        this.linksPause = all.world.timer(this::actOnLinks);
        this.deferral = all.world.timer(session::wake);
        this.overflow = all.world.timer(() -> session.reset("it leaves too many signalling messages unread"));
        this.line = all.signalling.open(neighbour, this);
        this.abstracts = all.flooding.open(neighbour, session.area(), session::wake);
        if (peering.restarting() && !session.keptForwarding()) {
            peering.dropStale();
        }
        linksChanged();
    }

    void linksChanged() {
        routes.linksChanged();
        Wire.Links now = all.agreement.describe(neighbour);
        if (!now.equals(described)) {
            described = now;
            line.send(Wire.Signal.newBuilder().setLinks(now.toBuilder().setKeepsRoutes(peering.restarting())));
        }
    }

    @Override
    public void update(Update update) {
        if (update.endOfRib() == Family.OPTICAL) {
            peering.endOfRib();
        }

        if (abstracts != null && !abstracts.received(update)) {
            session.limitExceeded(
                    "its abstracts are more than limits.routes, or take more than limits.route-memory-mb");
            return;
        }
        withdraw(update.withdrawn());
        if (update.announced().hasOptical()) {
            try {
                announce(update.announced(), update.attributes());
            } catch (IllegalArgumentException malformed) {
                fault(String.valueOf(malformed.getMessage()));
                withdraw(update.announced());
            }
        }
    }

    /** A malformed attribute costs its routes, not the session (RFC 7606). */
    private void fault(String why) {
        if (!faultReported) {
            faultReported = true;
            String message = "an UPDATE was treated as a withdrawal: " + why;
            all.world.report(Event.Kind.PEER, neighbour.name().toString(), "MALFORMED", message, true);
        }
    }

    private void withdraw(Nlri nlri) {
        nlri.routes().forEach(peering.importer::withdraw);
        peering.prefixes.withdraw(nlri.prefixes());
    }

    private void announce(Nlri nlri, Attributes attributes) {
        if (attributes.optical() == null) {
            throw new IllegalArgumentException("it has no optical attribute");
        }
        Values.require(abstracts == null || nlri.routes().isEmpty(), "it has a route, and we use abstracts");
        for (Wire.RouteNlri route : nlri.routes()) {
            peering.importer.announce(route, attributes, session.routerId());
            if (!withinLimits()) {
                return;
            }
        }
        if (!nlri.prefixes().isEmpty()) {
            peering.prefixes.announceOptical(
                    nlri.prefixes(), attributes, Policy.isOwnNextHop(attributes, session.routerId()));
            withinLimits();
        }
    }

    private boolean withinLimits() {
        long allowedBytes = (long) neighbour.config().policy().limits().routeMemoryMb() << 20;
        if (peering.importer.heldBytes() + peering.prefixes.attributeBytes() > allowedBytes) {
            session.limitExceeded("what it announces takes more memory than limits.route-memory-mb");
        } else if (peering.importer.overLimit()) {
            session.limitExceeded("it announces more routes than limits.routes");
        } else if (peering.prefixes.overLimit()) {
            session.limitExceeded("it announces more prefixes than limits.prefixes");
        } else {
            return true;
        }
        return false;
    }

    void reconfigured() {
        routes.reconfigured();
        prefixes.reconfigured();
        withinLimits();
    }

    @Override
    public void pathState(Wire.PathState state) {
        long held = peering.importer.heldBytes();
        peering.importer.pathState(state);
        if (peering.importer.heldBytes() > held) {
            withinLimits();
        }
    }

    @Override
    public void signal(Wire.Signal signal) {
        if (signal.hasLinks()) {
            if (!compared && signal.getLinks().getKeepsRoutes()) {
                deferral.setIn(DEFERRAL);
            }
            compared = true;
            all.agreement.compare(neighbour, signal.getLinks());
            linksNews = true;
            actOnLinks();
            return;
        }
        Values.require(compared, "signalling came before the description of the links");
        all.signalling.received(line, signal);
        if (signal.hasSynced()) {
            all.flooding.reconsider();
            all.prospectsChanged.run();
        }
    }

    /** Acting on a description walks every leg and offer, so those that come thick and fast are acted on together. */
    private void actOnLinks() {
        if (linksNews && !linksPause.isSet()) {
            linksNews = false;
            linksPause.setIn(LINKS_PAUSE);
            all.plant.linksChanged(neighbour);
        }
    }

    @Override
    public void refresh(Family family) {
        refreshAsked = true;
        session.wake();
    }

    @Override
    public void keepaliveDue() {
        routes.keepaliveDue();
    }

    @Override
    public void closed(Duration keepRoutesFor) {
        all.ended(this);
        deferral.cancel();
        overflow.cancel();
        routes.close();
        prefixes.close();
        peering.sessionLost(keepRoutesFor);
        all.signalling.closed(line);
        if (abstracts != null) {
            abstracts.close();
        }
    }

    @Override
    public Wire.@Nullable Signal nextSignal() {
        Wire.Signal signal = all.signalling.next(line);
        if (signal != null && signal.hasSynced()) {
            all.flooding.reconsider();
        }
        return signal;
    }

    @Override
    public Wire.@Nullable PathState nextPathState() {
        return routes.nextPathState();
    }

    /** Nothing is offered until the links have been compared, since only then is it known which can be used. */
    @Override
    public @Nullable Update nextUpdate() {
        // Restoration needs the abstracts, so they do not wait for its head start.
        Update flood = compared && abstracts != null ? abstracts.nextUpdate() : null;
        if (flood != null || !compared || all.headStart.isSet()) {
            return flood;
        }
        // Requests that come during one round share the next, so a flood of them costs no walk of the table each.
        if (refreshAsked && routes.upToDate()) {
            refreshAsked = false;
            routes.refresh();
            prefixes.refresh();
        }
        Update update = routes.nextUpdate();
        update = update != null ? update : prefixes.nextUpdate();
        if (update != null || endOfRibSent || !routes.upToDate() || !prefixes.firstRoundSent()) {
            return update;
        }
        endOfRibSent = !deferral.isSet() || all.heardFromAllBut(peering);
        return endOfRibSent ? Update.endOfRib(Family.OPTICAL) : null;
    }

    @Override
    public void wake() {
        session.wake();
    }

    @Override
    public void overflow() {
        overflow.soon();
    }

    @Override
    public boolean permits(Route asPeerHolds) {
        return routes.permits(asPeerHolds);
    }
}
