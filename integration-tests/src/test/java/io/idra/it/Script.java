package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What a {@link ScriptedPeer} has to say, in its honest form, for tests to spoil. */
final class Script {
    private static final int FIRST_MHZ = 191_350_000;
    private static final int SPACING_MHZ = 50_000;
    private static final int CHANNELS = 96;
    private static final int MAX = Integer.MAX_VALUE;
    private static final Wire.Impairment UNLIMITED = Wire.Impairment.newBuilder()
            .setNoise(MAX)
            .setDispersion(MAX)
            .setPmd(MAX)
            .setLatencyNs(MAX)
            .build();

    private Script() {}

    static Wire.Endpoint endpoint(String domain, String node) {
        return Wire.Endpoint.newBuilder().setDomain(domain).setNode(node).build();
    }

    static Wire.Crossing crossing(String fromNode, String domain, String node) {
        return Wire.Crossing.newBuilder()
                .setFromNode(fromNode)
                .setTo(endpoint(domain, node))
                .setToAsn(ScriptedPeer.ASN.bits())
                .addLinks(domain)
                .build();
    }

    static AsPath asPath(long... numbers) {
        return AsPath.of(Arrays.stream(numbers).mapToObj(Asn::new).toList());
    }

    /** The attributes of a route to one of the peer's own nodes. */
    static Attributes.Builder route(ScriptedPeer peer) {
        Wire.Channels channels = Wire.Channels.newBuilder()
                .setFirstMhz(FIRST_MHZ)
                .setSpacingMhz(SPACING_MHZ)
                .setBits(ByteString.copyFrom(new byte[] {-1}))
                .build();
        return attributes(Wire.OpticalAttribute.newBuilder()
                .setRoute(Wire.RouteAttribute.newBuilder()
                        .addCrossings(crossing("w", peer.name, "e"))
                        .setChannels(channels)
                        .setReceiver(UNLIMITED)
                        .setIdleBudget(UNLIMITED)));
    }

    private static Attributes.Builder attributes(Wire.OpticalAttribute.Builder optical) {
        return Attributes.optical(AsPath.of(List.of(ScriptedPeer.ASN)), ScriptedPeer.ROUTER_ID, optical.build());
    }

    /** Routes with consecutive path ids, each to a node of its own. */
    static Nlri nodes(ScriptedPeer peer, int first, int count) {
        return Nlri.ofRoutes(IntStream.range(first, first + count)
                .mapToObj(id -> Wire.RouteNlri.newBuilder()
                        .setPathId(id)
                        .setEndpoint(endpoint(peer.name, "n" + id))
                        .build())
                .toList());
    }

    static Update routes(ScriptedPeer peer, int first, int count) {
        return Update.announce(nodes(peer, first, count), route(peer).build());
    }

    static Update prefixes(ScriptedPeer peer, int count) {
        Wire.PrefixAttribute.Builder behind = Wire.PrefixAttribute.newBuilder()
                .setEndpoint(endpoint(peer.name, "e"))
                .addDomainPath(peer.name);
        return Update.announce(
                Nlri.ofPrefixes(IntStream.range(0, count)
                        .mapToObj(i -> Prefix.parse("198.51.100." + i))
                        .toList()),
                attributes(Wire.OpticalAttribute.newBuilder().setPrefix(behind)).build());
    }

    /** A probe of every channel, along the route that was offered to {@code domain:node}. */
    static Wire.Signal.Builder probe(ScriptedPeer peer, String endpoint) {
        Wire.Signal.Builder signal = peer.newLeg();
        Wire.Itinerary.Builder itinerary = Wire.Itinerary.newBuilder()
                .setName("lp" + signal.getLeg().getSerial())
                .setOriginAsn(ScriptedPeer.ASN.bits())
                .addAllCrossings(peer.routeTo(endpoint))
                .setDestinationNode(endpoint.substring(endpoint.indexOf(':') + 1));
        return signal.setProbe(Wire.Probe.newBuilder()
                .setItinerary(itinerary)
                .setLimits(UNLIMITED)
                .addSections(section(CHANNELS, 0)));
    }

    private static Wire.Section.Builder section(int channels, int gathered) {
        Wire.Section.Builder section =
                Wire.Section.newBuilder().setStart(Wire.Site.newBuilder().setReceiver(UNLIMITED));
        for (int i = 0; i < channels; i++) {
            section.addFrequencyMhz(FIRST_MHZ + i * SPACING_MHZ)
                    .addEnaw(1)
                    .addLoad(gathered)
                    .addNoise(gathered)
                    .addDispersion(gathered)
                    .addPmd(gathered)
                    .addLatencyNs(gathered);
        }
        return section;
    }

    /** A valid probe that has come a long way, and is within a hundred bytes of the limit on a signal. */
    static Wire.Signal.Builder longestProbe(ScriptedPeer peer, String endpoint) {
        Wire.Signal.Builder signal = probe(peer, endpoint);
        signal.getLegBuilder().setOrigin("afar");
        Wire.Probe.Builder probe = signal.getProbeBuilder();
        for (int i = 0; i < 20; i++) {
            probe.getItineraryBuilder().addCrossings(0, crossing("e", i == 0 ? peer.name : "d" + i, "w"));
        }
        Wire.Section.Builder wide = section(1024, MAX);
        while (room(signal) > wide.build().getSerializedSize() + 1000) {
            probe.addSections(0, wide);
        }
        for (int i = 1; i < probe.getSectionsCount(); i++) {
            probe.getSectionsBuilder(i).getStartBuilder().setAt(endpoint(peer.name, "w"));
        }
        probe.getPartnerBuilder().addAllSrlg(Collections.nCopies((room(signal) - 8) / 66, "x".repeat(64)));
        return signal;
    }

    static int room(Wire.Signal.Builder signal) {
        return Signalling.MAX_SIGNAL_BYTES - signal.build().getSerializedSize();
    }

    /** Answers a hold. */
    static Wire.Signal.Builder setUp(Wire.Signal hold) {
        assertThat(hold.hasHold()).as("%s", hold).isTrue();
        Wire.Plan held = hold.getHold().getPlan();
        Wire.Plan.Builder plan = held.toBuilder().clearStoreIds().addStoreIds(1).addAllStoreIds(held.getStoreIdsList());
        return Wire.Signal.newBuilder()
                .setLeg(hold.getLeg())
                .setSetUp(Wire.SetUp.newBuilder().setPlan(plan));
    }

    static Wire.Signal.Builder release(Wire.LegId leg) {
        return Wire.Signal.newBuilder()
                .setLeg(leg)
                .setRelease(Wire.Release.newBuilder().setAcknowledge(true));
    }
}
