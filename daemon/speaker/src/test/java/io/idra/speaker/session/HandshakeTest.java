package io.idra.speaker.session;

import static io.idra.speaker.session.Script.open;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.api.Peer;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Capabilities.Role;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.speaker.config.Relation;
import io.idra.speaker.config.TimerConfig;
import io.idra.speaker.session.Script.Link;
import io.idra.speaker.world.World;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HandshakeTest {
    private static Open offering(Set<Family> families, Role role, String domain) {
        return new Open(
                Host.asn(1),
                30,
                new RouterId(1),
                new Capabilities(
                        families,
                        true,
                        false,
                        false,
                        null,
                        role,
                        domain == null ? null : Capabilities.Optical.of(domain)));
    }

    @Test
    void aDialledSessionPassesThroughTheStatesOfTheRfc() {
        Script script = Script.dialling(1);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.CONNECT);
        Link link = script.lastDial().connect();
        assertThat(script.peer().getState()).isEqualTo(Peer.State.OPEN_SENT);
        link.send(open(1, 30));
        assertThat(script.peer().getState()).isEqualTo(Peer.State.OPEN_CONFIRM);
        link.send(Keepalive.PLAIN);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.ESTABLISHED);

        Set<Family> optical = Set.of(Family.OPTICAL);
        Capabilities ours = new Capabilities(
                Set.of(Family.IPV4_UNICAST, Family.OPTICAL),
                true,
                true,
                true,
                new Capabilities.GracefulRestart(true, 60, optical, optical),
                Role.PEER,
                Capabilities.Optical.of("d5"));
        assertThat(link.got).containsExactly(new Open(new Asn(64505), 30, new RouterId(5), ours), Keepalive.PLAIN);
        assertThat(script.session().routerId()).isEqualTo(new RouterId(1));
    }

    static Stream<Arguments> refusals() {
        Set<Family> optical = Set.of(Family.OPTICAL);
        return Stream.of(
                Arguments.of(open(2, 30), 2, 2, "AS 64502"),
                Arguments.of(open(1, 2), 2, 6, "2 s"),
                Arguments.of(
                        new Open(Host.asn(1), 30, new RouterId(0), open(1, 30).capabilities()), 2, 3, "0.0.0.0"),
                Arguments.of(offering(Set.of(Family.IPV4_UNICAST), null, null), 2, 7, "not an idra speaker"),
                Arguments.of(offering(Set.of(Family.IPV4_UNICAST), null, "d1"), 2, 7, "address family"),
                Arguments.of(offering(optical, null, "rome"), 6, 5, "rome"),
                Arguments.of(offering(optical, null, "a\nb"), 6, 5, "not a valid name"),
                Arguments.of(offering(optical, Role.CUSTOMER, "d1"), 2, 11, "our customer"),
                Arguments.of(Keepalive.PLAIN, 5, 1, "type 4"),
                Arguments.of(new Signalling(false, ByteString.EMPTY), 1, 3, "type 240"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aWrongFirstMessageIsRefusedWithItsCause(Message first, int code, int subcode, String cause) {
        Script script = Script.passive(1);
        script.dialIn(1).send(first).assertEndedWith(code, subcode);
        assertThat(script.peer().getLastError()).contains(cause);
        assertThat(script.host.handlers).isEmpty();
    }

    @Test
    void anUpdateBeforeTheKeepaliveOrASecondOpenIsAStateMachineError() {
        Script script = Script.passive(1);
        script.dialIn(1).send(open(1, 30), Update.endOfRib(Family.OPTICAL)).assertEndedWith(5, 2);
        script.establish(1, 30).send(open(1, 30)).assertEndedWith(5, 3);
    }

    @ParameterizedTest
    @CsvSource({"CUSTOMER, 1, PROVIDER", "PROVIDER, 1, CUSTOMER", "SIBLING, 1,", "PEER, 5,"})
    void ourRoleFollowsFromTheRelationAndIsAbsentInTheFamily(Relation relation, int as, Role role) {
        Script script = new Script(TimerConfig.DEFAULT, Host.peer(1, Host.asn(as), relation, true));
        assertThat(((Open) script.dialIn(1).got.get(0)).capabilities().role()).isEqualTo(role);
    }

    @Test
    void ourOwnRouterIdIsRefusedWithinOneAs() {
        Script script = new Script(TimerConfig.DEFAULT, Host.peer(1, Host.asn(5), Relation.SIBLING, true));
        script.dialIn(1)
                .send(new Open(Host.asn(5), 30, new RouterId(5), open(1, 30).capabilities()))
                .assertEndedWith(2, 3);
    }

    @ParameterizedTest
    @CsvSource({"3, 3000", "0, 30000"})
    void anOpenAndThenNothingEndsWithTheHoldTimer(int holdSeconds, long millis) {
        Script script = Script.passive(1);
        Link link = script.dialIn(1).send(open(1, holdSeconds));
        script.runMillis(millis - 1);
        assertThat(link.closed).isFalse();
        script.runMillis(1);
        link.assertEndedWith(4, 0);
    }

    @Test
    void atASharedAddressOurOpenWaitsForTheirs() {
        Script script = Script.passive(1, 2);
        Link link = script.dialIn(1, 2);
        assertThat(link.got).isEmpty();
        link.send(open(2, 30), Keepalive.PLAIN);
        assertThat(script.host.peers())
                .extracting(Peer::getState)
                .containsExactly(Peer.State.ACTIVE, Peer.State.ESTABLISHED);
    }

    @Test
    void strangersAreRefusedAndReportedSparingly() {
        Script script = Script.passive(1, 2, 3);
        for (int i = 0; i < 20; i++) {
            script.dialIn().assertEndedWith(6, 5);
            script.dialIn(1, 2).send(open(3, 30)).assertEndedWith(2, 2);
        }
        assertThat(script.host.events).hasSize(1);
    }

    @Test
    void aDisabledPeerIsRefusedWhetherItIsAloneAtItsAddressOrCalledJustBefore() {
        Script script = Script.passive(1, 2);
        Link early = script.dialIn(1, 2);
        script.session().disable("");
        script.dialIn(1).assertEndedWith(6, 5);
        early.send(open(1, 30), Keepalive.PLAIN).assertEndedWith(2, 2);
        script.dialIn(1, 2).send(open(1, 30), Keepalive.PLAIN).assertEndedWith(2, 2);
        assertThat(script.host.handlers).isEmpty();
        assertThat(script.peer().getState()).isEqualTo(Peer.State.IDLE);

        script.session().enable();
        script.establish(1, 30);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.ESTABLISHED);
    }

    @Test
    void silentConnectionsAreBoundedAndDoNotKeepThePeerOut() {
        Script script = Script.passive(1, 2);
        List<Link> silent =
                Stream.generate(() -> script.dialIn(1, 2)).limit(100).toList();
        assertThat(silent).filteredOn(link -> !link.closed).hasSize(8);
        script.dialIn(1, 2).send(open(1, 0), Keepalive.PLAIN);
        script.runMillis(30_000);
        assertThat(silent).allMatch(link -> link.closed);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.ESTABLISHED);
    }

    @Test
    void diallingBacksOffWithOneReportWhileThePeerMayStillDialIn() {
        Script script = Script.dialling(1);
        for (long most : new long[] {100, 200, 400, 800, 1600, 3200, 6400, 10_000, 10_000}) {
            Link failed = script.lastDial();
            failed.drop();
            script.runMillis(most * 3 / 4 - 1);
            assertThat(script.lastDial()).isSameAs(failed);
            script.runMillis(most / 4 + 1);
            assertThat(script.lastDial()).isNotSameAs(failed);
        }
        script.lastDial().drop();
        assertThat(script.host.events).hasSize(1);
        script.establish(1, 30);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.ESTABLISHED);
    }

    @Test
    void aDialThatHangsIsGivenUpAndRepeated() {
        Script script = Script.dialling(1);
        script.runMillis(10_100);
        assertThat(script.dials).extracting(link -> link.closed).containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "1, false", "9, true", "9, false"})
    void aCollisionKeepsTheConnectionOfTheHigherRouterId(int peer, boolean incomingFirst) {
        Script script = Script.dialling(peer);
        Link ours = script.lastDial().connect();
        Link theirs = script.dialIn(peer);
        (incomingFirst ? theirs : ours).send(open(peer, 30));
        (incomingFirst ? ours : theirs).send(open(peer, 30));
        (peer < 5 ? theirs : ours).assertEndedWith(6, 7);
        (peer < 5 ? ours : theirs).send(Keepalive.PLAIN);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.ESTABLISHED);
        assertThat(script.peer().getLastError()).isEmpty();
    }

    @Test
    void ourUnansweredConnectionDelaysThePeersByASecondAtMost() {
        Script script = Script.dialling(1);
        Link ours = script.lastDial().connect();
        script.establish(1, 30);
        script.runMillis(1000);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.ESTABLISHED);
        ours.assertEndedWith(6, 7);
    }

    @Test
    void aRestartedPeerReplacesItsOldConnectionAndKeepsItsRoutes() {
        Script script = Script.passive(1);
        Link old = script.establish(1, 30);
        Link fresh = script.dialIn(1).send(open(1, 30));
        assertThat(old.closed).isFalse();
        fresh.send(Keepalive.PLAIN);
        assertThat(old.closed).isTrue();
        assertThat(old.farewell).isNull();
        assertThat(script.host.handlers)
                .extracting(handler -> handler.closes)
                .containsExactly(List.of(Duration.ofSeconds(45)), List.of());
    }

    @Test
    void withoutGracefulRestartTheEstablishedConnectionStays() {
        Script script = Script.passive(1);
        Open plain = offering(Set.of(Family.OPTICAL), null, "d1");
        Link old = script.dialIn(1).send(plain, Keepalive.PLAIN);
        script.dialIn(1).send(plain).assertEndedWith(6, 7);
        old.drop();
        assertThat(script.host.handler().closes).containsExactly(Duration.ZERO);
    }

    @Test
    void aShutdownSaysWhyAndLeavesNothingRunning() {
        Script script = Script.dialling(1);
        Link link = script.establish(1, 30);
        script.sessions.shutdown("upgrade");
        script.settle();
        link.assertEndedWith(6, 2);
        assertThat(link.farewell.text()).isEqualTo("upgrade");
        script.dialIn(1).assertEndedWith(6, 5);
        assertThat(script.host.world.nextDeadline()).isEqualTo(World.NEVER);
        assertThat(script.peer().getState()).isEqualTo(Peer.State.IDLE);
    }
}
