package io.idra.server;

import static io.idra.server.Pcc.ends;
import static io.idra.server.Pcc.lambda;
import static io.idra.server.Pcc.link;
import static io.idra.server.Pcc.node;
import static io.idra.server.Pcc.route;
import static io.idra.server.PcepLab.BY_B;
import static io.idra.server.PcepLab.BY_C;
import static io.idra.server.PcepLab.HERE;
import static io.idra.server.PcepLab.THERE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import com.google.protobuf.ByteString;
import io.idra.protocol.pcep.Lsp;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Rp;
import io.idra.protocol.pcep.Srp;
import io.idra.protocol.pcep.Subobject;
import io.idra.protocol.pcep.Wavelengths;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An upper-layer PCE. A report reads {@code name#id/flags}, with RFC 8231's flags: 80 initiated, 20 active, 30 going
 * down, 40 going up, 08 wanted up, 04 removed, 02 synchronising and 01 delegated.
 */
class PcepStatefulTest {
    private static final String TWO_PCES = "pcep.initiate = [\"127.0.0.1\", \"127.0.0.2\"]\n";
    private static final String SYNCHRONISED = "#0/00";
    private static final PcepObject ENDS = ends(HERE, THERE);
    private static final PcepObject ANY_WAY = route(ObjectClass.ERO);

    private PcepLab lab;
    private Pcc pce;

    @BeforeEach
    void start(@TempDir Path dir) throws Exception {
        lab = new PcepLab(dir, TWO_PCES);
        await().pollInterval(Duration.ofMillis(20))
                .until(() -> Http.get(lab.paris, "/v1/routes?to=lyon:l2")
                                .json()
                                .getAsJsonArray("routes")
                                .size()
                        == 2);
        pce = Pcc.open(lab.paris, Pcc.STATEFUL);
        assertThat(pce.hear()).isEqualTo(SYNCHRONISED);
    }

    @AfterEach
    void stop() throws IOException {
        pce.close();
        lab.close();
    }

    private static String initiate(Pcc pce, String name, PcepObject... rest) throws Exception {
        List<PcepObject> objects =
                new ArrayList<>(List.of(srp(false), new Lsp(0, 0, List.of(Lsp.name(name))).toObject()));
        objects.addAll(List.of(rest));
        pce.send(new Message(Message.INITIATE, objects));
        return pce.hear();
    }

    private static PcepObject srp(boolean remove) {
        return new Srp(remove, 5, 0).toObject();
    }

    private static PcepObject lsp(int id, int flags) {
        return new Lsp(id, flags, List.of()).toObject();
    }

    private static String remove(Pcc pce, int id) throws Exception {
        pce.send(Message.INITIATE, srp(true), lsp(id, 0));
        return pce.hear();
    }

    private String hearUntil(String start) throws Exception {
        String heard = pce.hear();
        return heard.startsWith(start) ? heard : hearUntil(start);
    }

    @Test
    void aLightpathIsInitiatedReportedAndDeleted() throws Exception {
        assertThat(initiate(pce, "one", ENDS, ANY_WAY)).isEqualTo("SRP5 one#1/a9 " + BY_B + ".22");
        assertThat(Http.get(lab.lyon, "/v1/lightpaths/paris:one").field("state"))
                .isEqualTo("ACTIVE");
        assertThat(Http.get(lab.paris, "/v1/lightpaths/one").field("capacityMbps"))
                .isEqualTo("0");
        assertThat(Http.get(lab.paris, "/v1/lightpaths/one").field("initiator")).isEqualTo("127.0.0.1");

        Http.post(lab.paris, "/v1/links/ab/down", "");
        assertThat(pce.hear()).isEqualTo("one#1/c9");
        assertThat(pce.hear()).startsWith("one#1/a9 .11%3 ");

        assertThat(remove(pce, 1)).isEqualTo("SRP5R one#1/85");
        assertThat(Http.get(lab.lyon, "/v1/lightpaths/paris:one").status()).isEqualTo(404);
        assertThat(remove(pce, 1)).isEqualTo("SRP5R ERROR 19/3");
    }

    @Test
    void aRouteThatWasComputedIsLitAsItIs() throws Exception {
        pce.send(
                Message.REQUEST,
                Pcc.rp(1, Rp.LOOSE),
                ENDS,
                route(ObjectClass.IRO, link(11, 3), new Subobject.Label(false, false, lambda(1)), node(21)));
        PcepObject computed = pce.next(Message.REPLY).objects().get(1);
        assertThat(initiate(pce, "pinned", computed))
                .isEqualTo("SRP5 pinned#1/a9 " + BY_C.replace("n-2", "n1") + ".22");
        assertThat(initiate(pce, "again", computed)).isEqualTo("SRP5 ERROR 24/3");

        // Restoration may leave the route.
        Http.post(lab.paris, "/v1/links/x/down", "");
        assertThat(hearUntil("pinned#1/a9")).contains(".12%5");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void commandsOfOneMessageAreNotGivenTheSameChannel(boolean firstFit) throws Exception {
        List<PcepObject> objects = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            objects.addAll(List.of(srp(false), new Lsp(0, 0, List.of(Lsp.name("lp" + i))).toObject(), ENDS));
            objects.add(route(ObjectClass.ERO, link(11, 3), link(13, 4)));
            objects.add(new Wavelengths(true, firstFit, List.of()).toObject());
        }
        pce.send(new Message(Message.INITIATE, objects));
        assertThat(Stream.of(pce.hear(), pce.hear(), pce.hear(), pce.hear())
                        .map(report -> report.replaceFirst("^SRP5 lp.#./a9 .11%3 (\\S+) .*", "$1")))
                .containsExactlyInAnyOrder("n-2", "n-1", "n0", "n1");
    }

    @Test
    void aRouteWithoutLabelsMayTakeAChannelOtherThanTheOnePlanned() throws Exception {
        // The two share no link in Paris, so only Lyon can tell them apart.
        pce.send(
                Message.INITIATE,
                srp(false),
                new Lsp(0, 0, List.of(Lsp.name("in"))).toObject(),
                ends("192.0.2.13", THERE),
                route(ObjectClass.ERO, link(13, 4)),
                srp(false),
                new Lsp(0, 0, List.of(Lsp.name("out"))).toObject(),
                ends("192.0.2.12", "192.0.2.21"),
                route(ObjectClass.ERO, link(12, 5)));
        assertThat(List.of(pce.hear(), pce.hear())).allMatch(report -> report.contains("/a9 "));
    }

    @Test
    void aRiskGroupThatNoLinkHasYetBindsRestoration() throws Exception {
        assertThat(initiate(pce, "one", ENDS, ANY_WAY, route(ObjectClass.XRO, new Subobject.Risk(false, 9))))
                .startsWith("SRP5 one#1/a9 " + BY_B);
        lab.reload(TWO_PCES + "links.ac.srlg = [9]");
        Http.post(lab.paris, "/v1/links/ab/down", "");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> Http.get(lab.paris, "/v1/lightpaths/one").text().contains("the exclusions leave no way"));
    }

    @Test
    void exclusionsAndOwnershipOutlastARestart() throws Exception {
        assertThat(initiate(pce, "one", ENDS, ANY_WAY, route(ObjectClass.XRO, node(12))))
                .isEqualTo("SRP5 one#1/a9 " + BY_C + ".22");
        lab.paris.close();
        assertThat(pce.hear()).isEqualTo("CLOSE 1");
        pce.close();
        lab.startParis();
        pce = Pcc.open(lab.paris, Pcc.STATEFUL);
        assertThat(List.of(pce.hear(), pce.hear())).containsExactly("one#1/ab " + BY_C + ".22", SYNCHRONISED);

        Http.post(lab.paris, "/v1/links/ac/down", "");
        assertThat(pce.hear()).isEqualTo("one#1/c9");
        await().until(() ->
                Http.get(lab.paris, "/v1/lightpaths/one").field("problem").contains("the exclusions leave no way"));
        Http.post(lab.paris, "/v1/links/ac/up", "");
        assertThat(pce.hear()).isEqualTo("one#1/a9 " + BY_C + ".22");
    }

    @Test
    void theOperatorsLightpathsAreReportedButNotThePcesToDelete() throws Exception {
        Http.post(lab.paris, "/v1/lightpaths", "{'name': 'ours', 'from': 'a', 'to': 'b'}");
        assertThat(pce.hear()).isEqualTo("ours#1/28 .11%1 n-2 .12");
        assertThat(remove(pce, 1)).isEqualTo("SRP5R ERROR 19/9");
        assertThat(initiate(pce, "OURS", ENDS, ANY_WAY)).isEqualTo("SRP5 ERROR 23/1");

        initiate(pce, "one", ENDS, ANY_WAY);
        initiate(pce, "two", ENDS, ANY_WAY);
        assertThat(List.of(remove(pce, 0), pce.hear())).containsExactlyInAnyOrder("SRP5R one#2/85", "SRP5R two#3/85");
        Http.send(lab.paris, "DELETE /v1/lightpaths/ours", ByteString.EMPTY);
        assertThat(hearUntil("ours#1/04")).isEqualTo("ours#1/04");
    }

    @Test
    void anotherPceTakesOverOnlyAnOrphan() throws Exception {
        initiate(pce, "one", ENDS, ANY_WAY);
        try (Pcc standby = Pcc.connect(lab.paris, "127.0.0.2").open(Pcc.STATEFUL)) {
            assertThat(List.of(standby.hear(), standby.hear()))
                    .containsExactly("one#1/aa " + BY_B + ".22", SYNCHRONISED);
            assertThat(remove(standby, 1)).isEqualTo("SRP5R ERROR 19/1 #1/00");
            standby.send(Message.INITIATE, srp(false), lsp(1, 0));
            assertThat(standby.hear()).startsWith("SRP5 ERROR 19/1");

            pce.send(Message.UPDATE, srp(false), lsp(1, Lsp.DELEGATED), route(ObjectClass.ERO, link(11, 3)));
            Message refused = pce.next();
            assertThat(Pcc.text(refused)).isEqualTo("SRP5 one#1/a9 " + BY_B + ".22");
            assertThat(Lsp.read(refused.objects().get(1)).tlvs()).contains(Lsp.UNACCEPTABLE_PARAMETERS);
            pce.send(Message.UPDATE, srp(false), lsp(1, 0), ANY_WAY);
            assertThat(pce.hear()).startsWith("SRP5 one#1/a8");

            standby.send(Message.INITIATE, srp(false), lsp(1, 0));
            assertThat(standby.hear()).startsWith("SRP5 one#1/a9");
            assertThat(remove(standby, 1)).isEqualTo("SRP5R one#1/85");
        }
    }

    @Test
    void flawedCommandsGetTheirErrors() throws Exception {
        assertThat(initiate(pce, "one", ENDS)).isEqualTo("SRP5 ERROR 6/9");
        assertThat(initiate(pce, "one", ANY_WAY)).isEqualTo("SRP5 ERROR 6/3");
        assertThat(initiate(pce, "no\nname", ENDS, ANY_WAY)).isEqualTo("SRP5 ERROR 24/1");
        assertThat(initiate(pce, "one", ends(HERE, "192.0.2.99"), ANY_WAY)).isEqualTo("SRP5 ERROR 24/1");
        pce.send(
                Message.INITIATE,
                srp(false),
                lsp(0, 0),
                ENDS,
                ANY_WAY,
                srp(false),
                lsp(3, 0),
                ENDS,
                ANY_WAY,
                srp(false));
        assertThat(List.of(pce.hear(), pce.hear(), pce.hear()))
                .containsExactly("SRP5 ERROR 10/8", "SRP5 ERROR 19/8", "SRP5 ERROR 6/8");

        lab.reload(TWO_PCES + "pcep.max-lightpaths = 1");
        assertThat(initiate(pce, "one", ENDS, ANY_WAY)).startsWith("SRP5 one#1");
        assertThat(initiate(pce, "two", ENDS, ANY_WAY)).isEqualTo("SRP5 ERROR 19/6");
    }

    @Test
    void anAddressThatMayOnlyAskSeesAndChangesNothing() throws Exception {
        initiate(pce, "one", ENDS, ANY_WAY);
        try (Pcc other = Pcc.connect(lab.paris, "127.0.0.3").open(Pcc.STATEFUL)) {
            assertThat(other.server.stateful()).isEmpty();
            assertThat(initiate(other, "two", ENDS, ANY_WAY)).isEqualTo("SRP5 ERROR 2/0");
            assertThat(remove(other, 1)).isEqualTo("SRP5R ERROR 2/0");
        }
        lab.reload("");
        assertThat(pce.hear()).isEqualTo("CLOSE 1");
        assertThat(Http.get(lab.paris, "/v1/lightpaths/one").field("state")).isEqualTo("ACTIVE");
    }

    @Test
    void theStateTimeoutReleasesOnlyOrphans() throws Exception {
        lab.reload(TWO_PCES + "pcep.state-timeout = 1s");
        initiate(pce, "kept", ENDS, ANY_WAY);
        try (Pcc leaving = Pcc.connect(lab.paris, "127.0.0.2").open(Pcc.STATEFUL)) {
            leaving.hear();
            leaving.hear();
            initiate(leaving, "left", ENDS, ANY_WAY);
        }
        hearUntil("left#2/84");
        assertThat(Http.get(lab.paris, "/v1/lightpaths/kept").field("state")).isEqualTo("ACTIVE");
    }

    @Test
    void aPceThatWaitsIsDialledAndDialledAgain() throws Exception {
        try (ServerSocket waiting = new ServerSocket(0, 1, InetAddresses.forString("127.0.0.4"))) {
            waiting.setSoTimeout(60_000);
            lab.reload("pcep.connect = [\"127.0.0.4:" + waiting.getLocalPort() + "\"]");
            try (Pcc dialled = new Pcc(waiting.accept()).open(Pcc.STATEFUL)) {
                assertThat(dialled.hear()).isEqualTo(SYNCHRONISED);
                assertThat(initiate(dialled, "one", ENDS, ANY_WAY)).startsWith("SRP5 one#1/a9");
            }
            try (Pcc again = new Pcc(waiting.accept()).open(Pcc.STATEFUL)) {
                assertThat(again.hear()).startsWith("one#1/ab");
            }
        }
    }
}
