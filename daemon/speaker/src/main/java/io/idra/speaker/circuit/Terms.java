package io.idra.speaker.circuit;

import io.idra.protocol.store.CircuitRecord;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.signalling.Courier;
import io.idra.speaker.signalling.LightpathId;
import io.idra.speaker.wire.Values;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one domain is to do for a circuit: carry so much from {@code at} to {@code to}.
 *
 * @param before the domains that have carried it so far, its origin first
 * @param arrival null if it starts here
 */
record Terms(
        Name name,
        List<Name> before,
        Endpoint at,
        Endpoint to,
        int mbps,
        @Nullable Arrival arrival) {
    /**
     * The ride that brings another domain's circuit here.
     *
     * @param peer the neighbour whose policy and limits apply
     */
    record Arrival(LightpathId lightpath, long serial, Name peer) {
        String key() {
            return lightpath.origin().key() + ":" + lightpath.name().key() + "/"
                    + HexFormat.of().toHexDigits(serial);
        }
    }

    /** @throws IllegalArgumentException if the record is malformed */
    static Terms of(CircuitRecord record, Name domain) {
        Wire.Carry carry = record.getTerms();
        List<Name> before = Courier.check(carry);
        Values.require(before.isEmpty() != record.hasArrival(), "it neither starts here nor comes from anywhere");
        CircuitRecord.Arrival came = record.getArrival();
        Arrival arrival = before.isEmpty()
                ? null
                : new Arrival(
                        new LightpathId(before.get(before.size() - 1), Name.of(came.getLightpath())),
                        came.getSerial(),
                        Name.of(came.getPeer()));
        return new Terms(
                Name.of(carry.getName()),
                before,
                new Endpoint(domain, Name.of(record.getNode())),
                Values.read(carry.getDestination()),
                carry.getBandwidthMbps(),
                arrival);
    }

    Name origin() {
        return before.isEmpty() ? at.domain() : before.get(0);
    }

    /** In lower case, the origin and then the name: the order of listings. */
    String id() {
        return id(origin(), name);
    }

    static String id(Name origin, Name name) {
        return origin.key() + ":" + name.key();
    }

    /** As operators here name it. */
    String label() {
        return arrival == null ? name.toString() : origin() + ":" + name;
    }

    /** Its row in the store. */
    String key() {
        return arrival == null ? name.key() : arrival.key();
    }

    /** What the next domain is asked. */
    Wire.Carry.Builder onward() {
        return Wire.Carry.newBuilder()
                .setName(name.toString())
                .addAllDomains(Values.texts(before))
                .addDomains(at.domain().toString())
                .setDestination(Values.write(to))
                .setBandwidthMbps(mbps);
    }
}
