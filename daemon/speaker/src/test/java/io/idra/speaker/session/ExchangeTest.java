package io.idra.speaker.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Peer;
import io.idra.protocol.bgp.ErrorCode;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.Dialect;
import io.idra.protocol.wire.Wire;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.TimerConfig;
import io.idra.speaker.session.Script.Link;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExchangeTest {
    private static final Update END = Update.endOfRib(Family.OPTICAL);
    private static final Wire.PathState STATE =
            Wire.PathState.newBuilder().addPathId(1).build();
    private static final Wire.Signal SIGNAL = signalOf(3);

    private final Script script = Script.passive(1, 2);

    private static Wire.Signal signalOf(int letters) {
        return Wire.Signal.newBuilder()
                .setLeg(Wire.LegId.newBuilder().setOrigin("x".repeat(letters)))
                .build();
    }

    private void wake() {
        script.session().wake();
        script.settle();
    }

    @Test
    void anIdleSessionSendsOnlyPlainKeepalivesEvenWithNoHoldTime() {
        Link link = script.establish(1, 0);
        script.runMillis(600_000);
        assertThat(link.lengths).hasSize(600).containsOnly(19);
        assertThat(script.peer().getKeepalivesSent()).isEqualTo(601);
        assertThat(link.closed).isFalse();
    }

    @Test
    void keepalivesComeThriceInAHoldTimeHoweverManyUpdatesGoOut() {
        Script slow = new Script(
                TimerConfig.withKeepalive(Duration.ofSeconds(60)), Host.peer(1, Host.asn(1), Relation.PEER, true));
        Link link = slow.establish(1, 3);
        for (int i = 0; i < 100; i++) {
            slow.host.handler().updates.add(END);
            slow.session().wake();
            link.send(END);
            slow.runMillis(100);
        }
        assertThat(link.got).filteredOn(Keepalive.PLAIN::equals).hasSize(10);
        assertThat(slow.peer().getUpdatesSent()).isEqualTo(100);
        assertThat(slow.peer().getUpdatesReceived()).isEqualTo(100);
    }

    @Test
    void aDueKeepaliveGoesFirstThenSignalsThenUpdates() {
        Link link = script.establish(1, 30);
        link.reading = false;
        script.host.handler().updates.add(END);
        script.host.handler().signals.add(SIGNAL);
        script.host.handler().states.addAll(List.of(STATE, STATE));
        wake();
        script.runMillis(5000);
        link.reading = true;
        script.settle();
        assertThat(link.got)
                .containsExactly(
                        new Keepalive(STATE), new Keepalive(STATE), new Signalling(false, SIGNAL.toByteString()), END);
        assertThat(script.host.handler().keepalivesDue).isEqualTo(5);
    }

    @Test
    void pathStateWaitsForTheKeepaliveTimer() {
        Link link = script.establish(1, 30);
        script.host.handler().states.add(STATE);
        wake();
        assertThat(link.got).isEmpty();
        script.runMillis(1000);
        assertThat(link.got).containsExactly(new Keepalive(STATE));
    }

    @Test
    void aLargeSignalNeedsNoExtendedMessages() {
        Link link = script.establish(1, 30);
        Wire.Signal large = signalOf(1_000_000);
        script.host.handler().signals.addAll(List.of(large, SIGNAL));
        wake();
        assertThat(link.lengths).allMatch(length -> length <= 4096);
        List.copyOf(link.got).forEach(part -> link.send(part, Keepalive.PLAIN));
        assertThat(script.host.handler().heard).containsExactly(large, SIGNAL);
    }

    @Test
    void anUpdateTooLongForThePeerIsNeverSent() {
        Link link = script.establish(1, 30);
        script.host
                .handler()
                .updates
                .add(Update.withdraw(Nlri.ofIpv4(Collections.nCopies(1000, Prefix.parse("192.0.2.1")))));
        wake();
        assertThat(link.got).isEmpty();
        link.assertEndedWith(6, 8);
    }

    @Test
    void silenceEndsTheSessionAHoldTimeAfterTheLastMessage() {
        Link link = script.establish(1, 9);
        script.runMillis(5000);
        link.send(END);
        script.runMillis(8999);
        assertThat(link.closed).isFalse();
        script.runMillis(1);
        link.assertEndedWith(4, 0);
        assertThat(script.host.handler().closes).containsExactly(Duration.ZERO);
    }

    @Test
    void aPeerThatTalksButStopsReadingMeetsTheSendHoldTimer() {
        Link link = script.establish(1, 3);
        link.reading = false;
        for (int second = 0; second < 7; second++) {
            assertThat(link.closed).isFalse();
            link.send(Keepalive.PLAIN);
            script.runMillis(1000);
        }
        link.assertEndedWith(8, 0);
    }

    @Test
    void aMalformedAttributeIsAWithdrawalAndTheSessionStays() {
        Link link = script.establish(1, 30);
        byte[] badOrigin = HexFormat.of()
                .parseHex("ff".repeat(16) + "002902" + "0000000e" + "40010109" + "400200" + "400304c0000201"
                        + "18cb0071");
        link.send(badOrigin).send(badOrigin);
        Update heard = (Update) script.host.handler().heard.get(0);
        assertThat(heard.withdrawn().ipv4()).containsExactly(Prefix.parse("203.0.113.0/24"));
        assertThat(link.closed).isFalse();
        assertThat(script.host.events)
                .filteredOn(event -> event.getMessage().contains("ORIGIN"))
                .singleElement()
                .extracting(Event::getMessage)
                .asString()
                .contains("203.0.113.0/24", HexFormat.of().formatHex(badOrigin, 19, badOrigin.length));
    }

    @Test
    void rubbishCostsOnlyItsOwnSession() {
        script.establish(2, 30);
        script.establish(1, 30).send(new byte[19]).assertEndedWith(1, 1);
        assertThat(script.host.peers())
                .extracting(Peer::getState)
                .containsExactly(Peer.State.ACTIVE, Peer.State.ESTABLISHED);
    }

    @Test
    void aPayloadThatTheHandlerRejectsEndsTheSession() {
        Link link = script.establish(1, 30);
        script.host.handler().duringCall = () -> {
            throw new IllegalArgumentException("no such\nnode");
        };
        link.send(END, END).assertEndedWith(3, 9);
        assertThat(script.host.handler().heard).hasSize(1);
        assertThat(script.peer().getLastError()).contains("no such?node");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHandlerMayResetItsSessionAndIsClosedAfterwards(boolean whilePulled) {
        Link link = script.establish(1, 30);
        RecordingHandler handler = script.host.handler();
        handler.updates.add(END);
        handler.duringCall = () -> {
            script.session().reset("too many routes");
            assertThat(handler.closes).isEmpty();
        };
        if (whilePulled) {
            wake();
        }
        link.send(END, END).assertEndedWith(6, 4);
        assertThat(link.farewell.text()).isEqualTo("too many routes");
        assertThat(handler.heard).hasSize(whilePulled ? 0 : 1);
        assertThat(handler.updates).hasSize(1);
        script.runMillis(0);
        assertThat(handler.closes).containsExactly(Duration.ZERO);
    }

    @Test
    void onlyARefreshOfTheOpticalFamilyReachesTheHandlerWhateverItsReservedByte() {
        script.establish(1, 30)
                .send(
                        RouteRefresh.of(Family.IPV4_UNICAST),
                        RouteRefresh.of(Family.OPTICAL),
                        new RouteRefresh(1, 1, 243));
        assertThat(script.host.handler().heard).containsExactly("refresh", "refresh");
    }

    @Test
    void anExtendedMessageIsTakenFromAPeerThatDidNotOfferThemItself() {
        Link link = script.establish(1, 30);
        Update longOne = Update.withdraw(Nlri.ofIpv4(Collections.nCopies(1000, Prefix.parse("192.0.2.1"))));
        link.send(Codec.encode(longOne, new Dialect(Script.DIALECT.families(), true, true, false)));
        assertThat(script.host.handler().heard).containsExactly(longOne);
    }

    @Test
    void routesOutliveALostConnectionButNotANotification() {
        script.establish(1, 30).drop();
        Link link =
                script.establish(1, 30).send(Notification.withText(ErrorCode.ADMINISTRATIVE_SHUTDOWN, "back at six"));
        assertThat(script.host.handlers)
                .flatExtracting(handler -> handler.closes)
                .containsExactly(Duration.ofSeconds(45), Duration.ZERO);
        assertThat(link.closed).isTrue();
        assertThat(link.farewell).isNull();
        assertThat(script.peer().getFlaps()).isEqualTo(2);
        assertThat(script.peer().getLastError()).contains("back at six");
    }
}
