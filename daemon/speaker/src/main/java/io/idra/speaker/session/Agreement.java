package io.idra.speaker.session;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Capabilities.GracefulRestart;
import io.idra.protocol.bgp.Capabilities.Optical;
import io.idra.protocol.bgp.Capabilities.Role;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.decision.Model;
import io.idra.rwa.route.Area;
import io.idra.rwa.route.Name;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What follows from a peer's acceptable OPEN.
 *
 * @param holdNanos zero for no hold timer
 * @param keepRoutesFor how long the peer's routes outlive a connection that is lost without a NOTIFICATION
 * @param oursWins in a collision, the connection that we dialled is the one to keep
 */
record Agreement(
        Open theirs, Dialect dialect, long holdNanos, long keepaliveNanos, Duration keepRoutesFor, boolean oursWins) {
    /** Checks the OPEN against the configuration (RFC 4271, section 6.2). */
    static Agreement reach(SessionSettings settings, Open theirs) throws MalformedMessageException {
        Open ours = settings.open(false);
        checkNumbers(settings, theirs);
        if (settings.router()) {
            checkUnicast(ours, theirs);
        } else {
            checkOptical(settings, ours, theirs);
            checkModel(
                    settings,
                    ours,
                    requireNonNull(theirs.capabilities().optical()).body());
            checkRole(settings, theirs.capabilities().role());
        }
        long hold = Duration.ofSeconds(Math.min(ours.holdSeconds(), theirs.holdSeconds()))
                .toNanos();

        GracefulRestart restart = theirs.capabilities().gracefulRestart();
        int keepSeconds = settings.restartSeconds() > 0
                        && !settings.router()
                        && restart != null
                        && restart.families().contains(Family.OPTICAL)
                ? restart.seconds()
                : 0;
        // RFC 6286, section 2.3: between equal identifiers, the larger AS decides.
        int order = ours.routerId().compareTo(theirs.routerId());
        return new Agreement(
                theirs,
                Dialect.between(ours, theirs),
                hold,
                keepaliveNanos(settings.keepalive(), hold),
                Duration.ofSeconds(keepSeconds),
                (order != 0 ? order : ours.asn().compareTo(theirs.asn())) > 0);
    }

    static long keepaliveNanos(Duration wanted, long holdNanos) {
        long keepalive = Math.max(1, wanted.toNanos());
        return holdNanos == 0 ? keepalive : Math.min(keepalive, holdNanos / 3);
    }

    /** The domain that an OPEN names, if it holds a valid name. */
    static @Nullable Name domainOf(Open open) {
        Optical optical = open.capabilities().optical();
        try {
            return optical == null ? null : Name.of(optical.body().getDomain());
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private static void checkNumbers(SessionSettings settings, Open theirs) throws MalformedMessageException {
        if (!theirs.asn().equals(settings.asn())) {
            throw new MalformedMessageException(
                    ErrorCode.BAD_PEER_AS, "it is AS " + theirs.asn() + ", but is configured as AS " + settings.asn());
        }
        if (theirs.holdSeconds() != 0 && theirs.holdSeconds() < SessionSettings.MIN_HOLD_SECONDS) {
            throw new MalformedMessageException(
                    ErrorCode.UNACCEPTABLE_HOLD_TIME, "it asks for " + theirs.holdSeconds() + " s; the least is 3 s");
        }
        if (theirs.routerId().bits() == 0) {
            throw new MalformedMessageException(ErrorCode.BAD_IDENTIFIER, "its router id is 0.0.0.0");
        }
        if (settings.internal() && theirs.routerId().equals(settings.local().routerId())) {
            throw new MalformedMessageException(
                    ErrorCode.BAD_IDENTIFIER, "it is in our AS and has our router id, " + theirs.routerId());
        }
    }

    private static void checkUnicast(Open ours, Open theirs) throws MalformedMessageException {
        if (Dialect.between(ours, theirs).families().isEmpty()) {
            Capabilities missing =
                    new Capabilities(ours.capabilities().families(), false, false, false, null, null, null);
            throw new MalformedMessageException(
                    ErrorCode.UNSUPPORTED_CAPABILITY,
                    Codec.encodeCapabilities(missing, ours.asn()),
                    "it offers neither IPv4 nor IPv6 unicast");
        }
    }

    private static void checkOptical(SessionSettings settings, Open ours, Open theirs)
            throws MalformedMessageException {
        Capabilities offer = theirs.capabilities();
        boolean family = offer.families().contains(Family.OPTICAL);
        boolean optical = offer.optical() != null && offer.optical().version() >= Optical.VERSION;
        if (!family || !optical || !offer.fourOctetAs()) {
            Capabilities missing = new Capabilities(
                    family ? Set.of() : Set.of(Family.OPTICAL),
                    !offer.fourOctetAs(),
                    false,
                    false,
                    null,
                    null,
                    optical ? null : ours.capabilities().optical());
            throw new MalformedMessageException(
                    ErrorCode.UNSUPPORTED_CAPABILITY,
                    Codec.encodeCapabilities(missing, ours.asn()),
                    "it does not offer "
                            + (!optical
                                    ? "the optical capability, so it is not an idra speaker"
                                    : family ? "four-octet AS numbers" : "the optical address family"));
        }
        Name domain = domainOf(theirs);
        if (!settings.name().equals(domain)) {
            throw new MalformedMessageException(
                    ErrorCode.CONNECTION_REJECTED,
                    domain == null
                            ? "its domain name is not a valid name"
                            : "it is the domain " + domain + ", but is configured as " + settings.name());
        }
    }

    private static void checkModel(SessionSettings settings, Open ours, Wire.Capability theirs)
            throws MalformedMessageException {
        Model model = theirs.getModel() == Wire.Model.UNRECOGNIZED
                ? null
                : Model.valueOf(theirs.getModel().name());
        if (model != settings.local().model()) {
            Capabilities wanted = new Capabilities(
                    Set.of(),
                    false,
                    false,
                    false,
                    null,
                    null,
                    ours.capabilities().optical());
            throw new MalformedMessageException(
                    ErrorCode.UNSUPPORTED_CAPABILITY,
                    Codec.encodeCapabilities(wanted, ours.asn()),
                    "the routing models differ: it uses " + (model == null ? "one that is unknown here" : model)
                            + ", and we use " + settings.local().model());
        }
        try {
            Area.parse(theirs.getArea());
        } catch (IllegalArgumentException e) {
            throw new MalformedMessageException(
                    ErrorCode.CONNECTION_REJECTED, "its area is not valid: " + e.getMessage());
        }
    }

    /** RFC 9234, section 4.2. A role from a supposed sibling is refused too: we would leak every route to it. */
    private static void checkRole(SessionSettings settings, @Nullable Role theirs) throws MalformedMessageException {
        Role expected = settings.role() == null ? null : settings.role().counterpart();
        if (theirs != null && theirs != expected && !settings.internal()) {
            throw new MalformedMessageException(
                    ErrorCode.ROLE_MISMATCH,
                    "it says that it is our " + theirs + ", but is configured as our "
                            + (expected == null ? "sibling" : expected.toString()));
        }
    }

    /** Between idra speakers IPv4 unicast is agreed, but never used. */
    boolean carries(Family family) {
        return dialect.optical() ? family == Family.OPTICAL : dialect.families().contains(family);
    }

    /** Whether a new connection from this peer means that it has restarted (RFC 4724, section 4.2). */
    boolean mayRestart() {
        return theirs.capabilities().gracefulRestart() != null;
    }
}
