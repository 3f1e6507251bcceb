package io.idra.speaker.circuit;

import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Protection;
import io.idra.protocol.store.LightpathRecord;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.lightpath.OwnLightpath;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.selection.Objection;
import io.idra.speaker.signalling.Leg;
import io.idra.speaker.wire.Values;
import io.idra.speaker.world.Timer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A lightpath of ours as a link of the IP layer, with the circuits that are booked on it. */
final class Trunk {
    final OwnLightpath lightpath;
    final Endpoint from;
    final Endpoint to;
    final Set<Ride> riders = new LinkedHashSet<>();
    int bookedMbps;

    /** It has been deleted, or could not be lit. */
    boolean gone;

    /** Whether it waits for the idle time once empty. One that was lit for a request which is refused goes at once. */
    boolean lingers = true;

    /** The neighbours that its first set-up may not leave for. */
    List<Neighbour> closed = List.of();

    /** Why it could not be lit. */
    @Nullable
    Objection refusal;

    @Nullable
    Timer idle;

    Trunk(OwnLightpath lightpath) {
        LightpathRecord record = lightpath.record();
        this.lightpath = lightpath;
        this.from = new Endpoint(
                lightpath.id().origin(), Name.of(record.getRequest().getFrom()));
        this.to = Values.read(record.getDestination());
    }

    Name name() {
        return lightpath.id().name();
    }

    /** One inside the domain can be ridden either way. */
    Endpoint beyond(Endpoint end) {
        return end.equals(from) ? to : from;
    }

    int capacityMbps() {
        return lightpath.record().getCapacityMbps();
    }

    int freeMbps() {
        return capacityMbps() - bookedMbps;
    }

    /** Null unless circuits had it lit. */
    @Nullable
    Name litFor() {
        String domain = lightpath.record().getMandate().getLitFor();
        return domain.isEmpty() ? null : Name.of(domain);
    }

    /** As the circuits on it are affected. */
    Circuit.State state() {
        return switch (lightpath.state()) {
            case ACTIVE -> Circuit.State.ACTIVE;
            case SETTING_UP -> Circuit.State.SETTING_UP;
            case FAILED ->
                lightpath.record().getRequest().getProtection() == Protection.NONE || lightpath.source() == null
                        ? Circuit.State.FAILED
                        : Circuit.State.RESTORING;
            case RESTORING, RELEASING, RELEASED, STATE_UNSPECIFIED, UNRECOGNIZED -> Circuit.State.RESTORING;
        };
    }

    boolean lit() {
        return state() == Circuit.State.ACTIVE;
    }

    /** One that is still being lit takes circuits too, so that requests which come together share it. */
    boolean takes(int mbps) {
        return freeMbps() >= mbps && (lit() || state() == Circuit.State.SETTING_UP);
    }

    /** Whether it is lit, and leaves this domain for the same neighbour as a route does. */
    boolean startsLike(Route route) {
        Leg working = lightpath.working();
        return working != null
                && working.route().domainCount() > 1
                && working.route().domain(1).equals(route.domain(1));
    }
}
