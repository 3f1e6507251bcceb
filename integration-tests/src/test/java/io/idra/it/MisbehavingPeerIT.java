package io.idra.it;

import static io.idra.it.Daemons.patiently;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Capabilities.Role;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.wire.Wire;
import io.idra.protocol.wire.Wire.Reason.Cause;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each guard against a neighbour, on a real daemon. After every case, an honest neighbour must still be served. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MisbehavingPeerIT {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int HOLD_SECONDS = 120;

    private static Hub hub;
    private final List<ScriptedPeer> connected = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        hub = new Hub(
                folder,
                Map.of(
                        "rogue", "",
                        "small", "routes = 10, prefixes = 10, lightpaths = 3, holds = 2",
                        "hasty", "requests-per-second = 1",
                        "bulky", "route-memory-mb = 16"));
        hub.light();
    }

    @AfterAll
    static void stop() {
        hub.close();
    }

    @AfterEach
    void theGoodPeerIsServed() throws IOException {
        try {
            hub.assertServesGood();
        } finally {
            hangUp();
        }
    }

    private void hangUp() throws IOException {
        for (ScriptedPeer peer : connected) {
            peer.close();
        }
        connected.clear();
        patiently()
                .until(() -> hub.api.list("peers").stream()
                                .filter(each -> each.get("ready").getAsBoolean())
                                .count()
                        == 1);
    }

    private ScriptedPeer connect(String name) throws IOException {
        ScriptedPeer peer = hub.connect(name, LOOPBACK);
        connected.add(peer);
        return peer;
    }

    private ScriptedPeer establish(String name) throws IOException {
        return connect(name).establish(HOLD_SECONDS);
    }

    private static Cause refusal(Wire.Signal answer) {
        assertThat(answer.hasRelease()).as("%s", answer).isTrue();
        return answer.getRelease().getReason().getCause();
    }

    private static int count(String peer, String field) {
        return hub.api.peer(peer).get(field).getAsInt();
    }

    private static String lastError(String peer) {
        return hub.api.peer(peer).get("lastError").getAsString();
    }

    @ParameterizedTest
    @CsvSource({"rogue, 64999, CUSTOMER, 2/2", "nobody, 64501, CUSTOMER, 6/5", "rogue, 64501, PROVIDER, 2/11"})
    void aWrongAsDomainOrRoleIsRefused(String name, long asn, Role role, String code) throws IOException {
        ScriptedPeer peer = connect(name);
        peer.open(new Asn(asn), role, HOLD_SECONDS);
        assertThat(peer.farewell()).isEqualTo(code);
    }

    @Test
    void silentConnectionsGiveWayToAPeerThatSpeaks() throws IOException {
        for (int i = 0; i < 300; i++) {
            connect("rogue");
        }
        hub.assertServesGood();
        assertThat(connected.get(0).farewell()).isEqualTo("6/8");
        // A connection that is made to give way still counts against its address for a moment.
        patiently()
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> establish("rogue").catchUp());
    }

    @Test
    void tooManyRoutesOrPrefixesEndTheSession() throws IOException {
        ScriptedPeer peer = establish("small");
        peer.send(List.of(Script.routes(peer, 1, 10), Script.prefixes(peer, 10)));
        peer.catchUp();
        peer.send(Script.routes(peer, 11, 1));
        assertThat(peer.farewell()).isEqualTo("6/1");
        assertThat(lastError("small")).contains("limits.routes");

        peer = establish("small");
        peer.send(Script.prefixes(peer, 11));
        assertThat(peer.farewell()).isEqualTo("6/1");
        assertThat(lastError("small")).contains("limits.prefixes");
    }

    /** Each takes over 50 kB to keep, so far fewer than {@code limits.routes} would fill the heap. */
    @Test
    void fewButBulkyRoutesEndTheSessionEvenIfTheyAreFiltered() throws IOException {
        ScriptedPeer peer = establish("bulky");
        Attributes.Builder attributes = Script.route(peer).asPath(Script.asPath(64999));
        Wire.OpticalAttribute.Builder optical = attributes.build().optical().toBuilder();
        optical.getRouteBuilder().addAllServices(Collections.nCopies(1000, "x"));
        attributes.optical(optical.build());
        for (int round = 0; round < 3; round++) {
            peer.send(Update.announce(Script.nodes(peer, 1, 50), attributes.build()));
        }
        peer.catchUp();
        peer.send(Update.announce(Script.nodes(peer, 1, 2000), attributes.build()));
        assertThat(peer.farewell()).isEqualTo("6/1");
        assertThat(lastError("bulky")).contains("limits.route-memory-mb");
    }

    @Test
    void prefixesThatEachHaveABulkyPathOfTheirOwnEndTheSession() throws IOException {
        ScriptedPeer peer = establish("bulky");
        for (int i = 0; i < 600; i++) {
            Attributes honest = Script.prefixes(peer, 1).attributes();
            Wire.OpticalAttribute.Builder optical = honest.optical().toBuilder();
            optical.getPrefixBuilder()
                    .addAllDomainPath(Collections.nCopies(900, "x".repeat(60) + i))
                    .addDomainPath(peer.name);
            Nlri prefix = Nlri.ofPrefixes(List.of(Prefix.parse("2001:db8::" + i)));
            sendUnlessCutOff(
                    peer,
                    List.of(Update.announce(
                            prefix, honest.toBuilder().optical(optical.build()).build())));
        }
        patiently().until(() -> !hub.api.peer("bulky").get("ready").getAsBoolean());
        assertThat(lastError("bulky")).contains("limits.route-memory-mb");
    }

    @Test
    void holdsAndLightpathsBeyondTheQuotaAreRefused() throws IOException {
        ScriptedPeer peer = establish("small");
        List<Wire.Signal> holds = List.of(peer.ask(Script.probe(peer, "hub:e")), peer.ask(Script.probe(peer, "hub:e")));
        assertThat(refusal(peer.ask(Script.probe(peer, "hub:e")))).isEqualTo(Cause.QUOTA);
        for (Wire.Signal hold : holds) {
            assertThat(peer.ask(Script.setUp(hold)).hasConfirm()).isTrue();
        }
        Wire.Signal third = peer.ask(Script.setUp(peer.ask(Script.probe(peer, "good:e"))));
        assertThat(refusal(peer.ask(Script.probe(peer, "hub:e")))).isEqualTo(Cause.QUOTA);
        for (Wire.Signal lit : List.of(holds.get(0), holds.get(1), third)) {
            assertThat(peer.ask(Script.release(lit.getLeg())).hasReleased()).isTrue();
        }
        assertThat(count("small", "lightpaths")).isZero();
    }

    @Test
    void requestsAboveTheRateAreRefused() throws IOException {
        ScriptedPeer peer = establish("hasty");
        peer.send(Stream.generate(() -> Script.probe(peer, "hub:w"))
                .limit(50)
                .flatMap(probe -> Signalling.split(probe.build()).stream())
                .toList());
        assertThat(peer.nextSignal().hasHold()).isTrue();
        List<Cause> causes = new ArrayList<>();
        for (int i = 1; i < 50; i++) {
            causes.add(peer.nextSignal().getRelease().getReason().getCause());
        }
        assertThat(causes).contains(Cause.QUOTA);
    }

    /** The link has room for 192, and {@code limits.holds} for far more. */
    @Test
    void bulkyProbesAreRefusedBeforeTheyFillTheHeap() throws IOException {
        ScriptedPeer peer = establish("rogue");
        List<Wire.Port> withheld = IntStream.range(0, 4000)
                .mapToObj(i -> Wire.Port.newBuilder()
                        .setLink("x".repeat(64))
                        .setFibre(i)
                        .build())
                .toList();
        Wire.Signal answer;
        do {
            Wire.Signal.Builder probe = Script.probe(peer, "hub:w");
            probe.getProbeBuilder().addAllWithheld(withheld);
            answer = peer.ask(probe);
        } while (answer.hasHold());
        assertThat(refusal(answer)).isEqualTo(Cause.QUOTA);
        hangUp();
        peer = establish("rogue");
        Wire.Signal.Builder again = Script.probe(peer, "hub:w");
        again.getProbeBuilder().addAllWithheld(withheld);
        assertThat(peer.ask(again).hasHold()).isTrue();
    }

    @Test
    void routesThatLieAreFilteredWithTheirReason() throws IOException {
        ScriptedPeer peer = establish("rogue");
        Map<String, Attributes.Builder> lies = Map.of(
                "does not start with the peer's AS", Script.route(peer).asPath(Script.asPath(64999)),
                "the next hop is not the peer",
                        Script.route(peer).multiprotocolNextHop(ByteString.copyFrom(new byte[4])),
                "its AS path and its domain path disagree", Script.route(peer).asPath(Script.asPath(64501, 64999)),
                "limits.path-length", Script.route(peer).asPath(AsPath.of(Collections.nCopies(129, ScriptedPeer.ASN))),
                "a route leak", Script.route(peer).onlyToCustomer(new Asn(64999)));
        for (Map.Entry<String, Attributes.Builder> lie : lies.entrySet()) {
            peer.send(Update.announce(Script.nodes(peer, 1, 1), lie.getValue().build()));
            peer.catchUp();
            assertThat(hub.api.get("/v1/peers/rogue/routes?view=filtered").ok().toString())
                    .contains(lie.getKey());
        }
        peer.send(Script.routes(peer, 1, 1));
        peer.catchUp();
        assertThat(count("rogue", "routesReceived") - count("rogue", "routesFiltered"))
                .isOne();
    }

    @Test
    void signallingAlongWhatWasNotAdvertisedIsRefused() throws IOException {
        ScriptedPeer peer = establish("rogue");
        Wire.Signal.Builder probe = Script.probe(peer, "hub:e");
        probe.getProbeBuilder().getItineraryBuilder().setDestinationNode("hidden");
        assertThat(refusal(peer.ask(probe))).isEqualTo(Cause.NOT_ADVERTISED);
    }

    @Test
    void anothersLightpathCannotBeTouched() throws IOException {
        ScriptedPeer owner = establish("small");
        Wire.LegId leg = owner.ask(Script.setUp(owner.ask(Script.probe(owner, "good:e"))))
                .getLeg();
        ScriptedPeer peer = establish("rogue");
        peer.send(Wire.Signal.newBuilder()
                .setLeg(leg)
                .setStatus(Wire.Status.newBuilder().setCutHop(3)));
        peer.ask(Script.release(leg));
        JsonObject lightpath = hub.api.get("/v1/lightpaths/small:lp1").ok();
        assertThat(lightpath.get("state").getAsString()).isEqualTo("ACTIVE");
        assertThat(owner.ask(Script.release(leg)).hasReleased()).isTrue();
    }

    @Test
    void aClaimOfALightpathThatNeverWasIsAnOrphan() throws IOException {
        ScriptedPeer peer = establish("rogue");
        Wire.Signal.Builder probe = Script.probe(peer, "hub:w");
        Wire.Plan plan = Script.setUp(peer.ask(probe)).getSetUp().getPlan();
        peer.ask(Script.release(probe.getLeg()));
        Wire.Claim.Builder claim = Wire.Claim.newBuilder()
                .setItinerary(probe.getProbe().getItinerary())
                .setPlan(plan);
        assertThat(refusal(peer.ask(peer.newLeg().setClaim(claim)))).isEqualTo(Cause.ORPHANED);

        // Saying that the hub has lost its store opens no way that policy closes.
        claim.getPlanBuilder().setStoreIds(1, 7);
        claim.getItineraryBuilder().setDestinationNode("hidden");
        assertThat(refusal(peer.ask(peer.newLeg().setClaim(claim)))).isEqualTo(Cause.ORPHANED);
        assertThat(count("rogue", "lightpaths")).isZero();
    }

    @Test
    void aSignalThatNeverEndsEndsItsSession() throws IOException {
        ScriptedPeer peer = establish("rogue");
        peer.send(Collections.nCopies(10_000, new Signalling(true, ByteString.EMPTY)));
        peer.send(Collections.nCopies(263, new Signalling(true, ByteString.copyFrom(new byte[4000]))));
        assertThat(peer.farewell()).isEqualTo("6/8");
    }

    @Test
    void aProbeThatWouldOutgrowASignalDoesNotCostTheNextDomainItsSession() throws IOException {
        ScriptedPeer peer = establish("rogue");
        assertThat(refusal(peer.ask(Script.longestProbe(peer, "good:e")))).isEqualTo(Cause.QUOTA);

        Wire.Signal.Builder padded = Script.probe(peer, "good:e");
        ByteString padding = ByteString.copyFrom(new byte[Script.room(padded) - 16]);
        padded.getProbeBuilder()
                .setUnknownFields(UnknownFieldSet.newBuilder()
                        .addField(
                                999,
                                UnknownFieldSet.Field.newBuilder()
                                        .addLengthDelimited(padding)
                                        .build())
                        .build());
        assertThat(peer.ask(padded).hasHold()).isTrue();
    }

    @Test
    void aFloodOfProbesTowardsASlowReaderIsRefusedAndCostsItNothing() throws IOException {
        ScriptedPeer slow = establish("hasty");
        slow.send(Script.routes(slow, 1, 1));
        slow.catchUp();
        ScriptedPeer peer = establish("rogue");
        Wire.Signal.Builder probe = Script.longestProbe(peer, "hasty:n1");
        probe.getProbeBuilder().clearPartner().removeSections(1);
        for (int serial = 0; serial < 50; serial++) {
            probe.getLegBuilder().setSerial(serial);
            peer.send(probe);
        }
        Wire.Reason reason = peer.nextSignal().getRelease().getReason();
        assertThat(reason.getCause()).isEqualTo(Cause.QUOTA);
        assertThat(reason.getContended()).isTrue();
        assertThat(hub.api.peer("hasty").get("ready").getAsBoolean()).isTrue();
    }

    /** A thousand signals that each call for an answer of about 100 bytes. */
    private static List<Signalling> questions() {
        return Collections.nCopies(
                1000,
                Signalling.split(Script.release(Wire.LegId.newBuilder()
                                        .setOrigin("x".repeat(64))
                                        .build())
                                .build())
                        .get(0));
    }

    @Test
    void aPeerThatAsksAndNeverReadsIsReset() throws IOException {
        ScriptedPeer peer = establish("rogue");
        for (int i = 0; i < 1000 && hub.api.peer("rogue").get("ready").getAsBoolean(); i++) {
            sendUnlessCutOff(peer, questions());
        }
        assertThat(lastError("rogue")).contains("unread");
    }

    @Test
    void aPeerThatStopsReadingButKeepsTalkingMeetsTheSendHoldTimer() throws IOException {
        ScriptedPeer peer = connect("rogue").establish(4);
        // More than the sockets' buffers take, and less than the queue's limit.
        for (int i = 0; i < 50; i++) {
            peer.send(questions());
        }
        patiently().until(() -> {
            sendUnlessCutOff(peer, List.of(Keepalive.PLAIN));
            return !hub.api.peer("rogue").get("ready").getAsBoolean();
        });
        assertThat(lastError("rogue")).contains("send hold timer");
    }

    private static void sendUnlessCutOff(ScriptedPeer peer, List<? extends Message> messages) throws IOException {
        try {
            peer.send(messages);
        } catch (SocketException cutOff) {
            assertThat(hub.api.peer(peer.name).get("ready").getAsBoolean()).isFalse();
        }
    }

    /** Each announcement shares a write with its withdrawal, and each round has new endpoints. */
    @Test
    void flappingLeavesNothingBehindHereOrDownstream() throws IOException {
        establish("hasty");
        ScriptedPeer peer = establish("rogue");
        for (int round = 0; round < 100; round++) {
            Update announcement = Script.routes(peer, 1 + round * 1000, 1000);
            peer.send(List.of(announcement, Update.withdraw(announcement.announced())));
            if (round == 50) {
                hub.assertServesGood();
            }
        }
        peer.catchUp();
        assertThat(count("rogue", "routesReceived")).isZero();
        patiently()
                .until(() -> hub.good.get("/v1/domain").ok().get("destinations").getAsInt() == 2);
    }

    @Test
    void aMalformedAttributeCostsItsRouteAndAMalformedMessageItsSession() throws IOException {
        ScriptedPeer peer = establish("rogue");
        peer.send(Script.routes(peer, 1, 2));
        // ORIGIN is 40 01 01 00, and other attributes follow it.
        String update = new String(Codec.encode(Script.routes(peer, 1, 1), ScriptedPeer.DIALECT), ISO_8859_1);
        peer.write(update.replace("@\1\1\0", "@\1\1\7").getBytes(ISO_8859_1));
        peer.catchUp();
        assertThat(count("rogue", "routesReceived")).isOne();

        peer.write(new byte[Message.HEADER_BYTES]);
        assertThat(peer.farewell()).isEqualTo("1/1");
    }

    /** RFC 4724, section 4.2. */
    @Test
    void staleRoutesGoAtOnceIfTheirPeerReturnsWithoutTheForwardingBit() throws IOException {
        ScriptedPeer peer = connect("rogue").restarting(true).establish(HOLD_SECONDS);
        peer.send(Script.routes(peer, 1, 2));
        peer.catchUp();
        hangUp();
        assertThat(count("rogue", "routesReceived")).isEqualTo(2);
        connect("rogue").restarting(false).establish(HOLD_SECONDS);
        assertThat(count("rogue", "routesReceived")).isZero();
        connected.get(0).send(Notification.of(ErrorCode.ADMINISTRATIVE_SHUTDOWN));
    }

    @Test
    void aFloodOfRefreshRequestsIsAnsweredInAFewRounds() throws IOException {
        ScriptedPeer peer = establish("rogue");
        int before = count("rogue", "updatesSent");
        peer.send(Collections.nCopies(10_000, RouteRefresh.of(Family.OPTICAL)));
        peer.awaitAnnouncement("good:e");
        peer.catchUp();
        assertThat(count("rogue", "updatesSent") - before).isLessThan(10_000);
    }

    @Test
    void aShutdownMessageStaysOneLineOfTextInTheLog() throws IOException {
        String words = "back soon\nERROR forged\033[2J";
        establish("rogue")
                .send(Notification.of(
                        ErrorCode.ADMINISTRATIVE_SHUTDOWN, ByteString.copyFromUtf8((char) words.length() + words)));
        patiently().until(() -> hub.log().contains("back soon"));
        assertThat(hub.log()).contains("back soon?ERROR forged?[2J").doesNotContain("\033");
    }
}
