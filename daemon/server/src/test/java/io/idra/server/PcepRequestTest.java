package io.idra.server;

import static io.idra.server.Pcc.ends;
import static io.idra.server.Pcc.lambda;
import static io.idra.server.Pcc.link;
import static io.idra.server.Pcc.node;
import static io.idra.server.Pcc.route;
import static io.idra.server.Pcc.rp;
import static io.idra.server.PcepLab.BY_B;
import static io.idra.server.PcepLab.BY_C;
import static io.idra.server.PcepLab.HERE;
import static io.idra.server.PcepLab.THERE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Lsp;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.Metric;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Rp;
import io.idra.protocol.pcep.Srp;
import io.idra.protocol.pcep.Subobject;
import io.idra.protocol.pcep.Svec;
import io.idra.protocol.pcep.Wavelengths;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests for paths, with answers that are worked out from {@link PcepLab}'s map. */
class PcepRequestTest {
    private static final PcepObject ENDS = ends(HERE, THERE);
    private static final String ROUND_TO_B = ".11%3 n-2 .13%2 n-2 .12%5 n-2 ~" + THERE;

    private static PcepLab lab;
    private Pcc pcc;

    @BeforeAll
    static void start(@TempDir Path dir) throws Exception {
        lab = new PcepLab(dir, "");
        await().until(() -> Http.get(lab.paris, "/v1/routes?to=lyon:l2")
                        .json()
                        .getAsJsonArray("routes")
                        .size()
                == 2);
    }

    @AfterAll
    static void stop() {
        lab.close();
    }

    @BeforeEach
    void open() throws Exception {
        pcc = Pcc.open(lab.paris, Pcc.GMPLS);
    }

    @AfterEach
    void close() throws IOException {
        pcc.close();
    }

    private void reopen(Open open) throws Exception {
        pcc.close();
        pcc = Pcc.open(lab.paris, open);
    }

    private static PcepObject bound(int type, float value) {
        return new Metric(type, true, false, value).toObject();
    }

    private static PcepObject least(int type) {
        return new Metric(type, false, true, 0).toObject();
    }

    private static PcepObject xro(Subobject... excluded) {
        return route(ObjectClass.XRO, excluded);
    }

    private static PcepObject labelled(List<LabelSet> source, List<LabelSet> destination) {
        return new EndPoints(
                        new EndPoints.End(Place.of(Prefix.parse(HERE)), source),
                        new EndPoints.End(Place.of(Prefix.parse(THERE)), destination),
                        true)
                .toObject()
                .required(true);
    }

    private static LabelSet only(int... ns) {
        return LabelSet.of(IntStream.of(ns).mapToObj(Pcc::lambda).toList());
    }

    @Test
    void aClientThatKnowsOnlyRfc5440GetsLabelsAtHomeAndLooseHopsBeyond() throws Exception {
        reopen(Pcc.PLAIN);
        pcc.send(Message.REQUEST, rp(9, Rp.LOOSE), ENDS);
        assertThat(pcc.hear()).isEqualTo("RP9~ " + BY_B + THERE);
        assertThat(pcc.ask(ends("2001:db8::1", "2001:db8:1::1"))).isEqualTo(BY_B + "2001:db8:1::1");
        assertThat(pcc.server.stateful()).isEmpty();
        assertThat(Http.get(lab.paris, "/v1/lightpaths").text()).doesNotContain("origin");
    }

    @Test
    void eachRequestOfAMessageHasItsOwnAnswer() throws Exception {
        pcc.send(
                Message.REQUEST,
                rp(1, 0),
                rp(2, 0),
                ENDS,
                rp(3, Rp.BIDIRECTIONAL),
                ends(HERE, "192.0.2.12"),
                rp(4, Rp.LOOSE),
                ends(THERE, "192.0.2.99"));
        assertThat(List.of(pcc.hear(), pcc.hear(), pcc.hear(), pcc.hear()))
                .containsExactly(
                        "RP1 ERROR 6/3",
                        "RP2 ERROR 5/2",
                        "RP3 .11%1 n-2 u-2 .12",
                        "RP4 NO-PATH[unknown destination, unknown source]");
    }

    @Test
    void aNodeIsFoundByItsDefaultAddress() throws Exception {
        lab.reload("pcep.domains = null, pcep.domains {}");
        try {
            // 240.0.0.0/5, and the first 27 bits of the SHA-256 of "lyon:l1".
            assertThat(pcc.ask(ends("192.0.2.13", "247.237.77.21"))).isEqualTo(".13%4 n-2 ~247.237.77.21");
        } finally {
            lab.reload("");
        }
    }

    @Test
    void metricsAreKeptLeastBoundedAndReported() throws Exception {
        // Light takes 4.897 microseconds a kilometre: 640 km by b, and 180 km by b and c.
        assertThat(pcc.ask(ENDS, least(Metric.HOPS), bound(Metric.DELAY, 5000)))
                .isEqualTo(BY_B + THERE + " M3=2 M12=3134");
        String quickest = ".11%1 n-2 .12%2 n-2 .13%4 n-2 ~.21 ~" + THERE + " M12=881";
        assertThat(pcc.ask(ENDS, least(Metric.DELAY))).isEqualTo(quickest);
        assertThat(pcc.ask(ENDS, bound(Metric.DELAY, 1000))).isEqualTo(quickest);
        assertThat(pcc.ask(ENDS, bound(Metric.DELAY, 800), bound(Metric.HOPS, 9)))
                .isEqualTo("NO-PATH[] M12<=800");
        assertThat(pcc.ask(ENDS, bound(Metric.DELAY, 1000), bound(Metric.HOPS, 3)))
                .isEqualTo("NO-PATH[] M12<=1000 M3<=3");
        assertThat(pcc.ask(ENDS, bound(Metric.TE, 0.1f))).isEqualTo("NO-PATH[] M2<=0");
    }

    @Test
    void moreThanALightpathCarriesIsNoPath() throws Exception {
        assertThat(pcc.ask(ENDS, bandwidth(100))).isEqualTo(BY_B + THERE);
        assertThat(pcc.ask(ENDS, bandwidth(101))).isEqualTo("NO-PATH[] BANDWIDTH");
    }

    private static PcepObject bandwidth(int gbps) {
        return new PcepObject(
                5,
                1,
                true,
                ByteString.copyFrom(ByteBuffer.allocate(4)
                        .putFloat((float) (gbps * 1e9 / 8))
                        .array()));
    }

    @Test
    void exclusionsAreKeptOff() throws Exception {
        assertThat(pcc.ask(ENDS, xro(node(12)))).isEqualTo(BY_C + THERE);
        assertThat(pcc.ask(ENDS, xro(link(12, 1)))).isEqualTo(ROUND_TO_B);
        assertThat(pcc.ask(ENDS, xro(new Subobject.Risk(false, 7)))).isEqualTo(ROUND_TO_B);
        assertThat(pcc.ask(ENDS, xro(link(12, 5), node(21)))).isEqualTo("NO-PATH[] XRO");
        assertThat(pcc.ask(ENDS, xro(new Subobject.As(false, 64513)))).isEqualTo("NO-PATH[] XRO");
        assertThat(pcc.ask(ENDS, xro(link(12, 5), new Subobject.Label(false, false, lambda(-2)))))
                .isEqualTo(BY_B.replace("n-2", "n-1") + THERE);
    }

    @Test
    void anExclusionThatIsOnlyDesiredGivesWay() throws Exception {
        assertThat(pcc.ask(ENDS, xro(new Subobject.At(true, Pcc.place(12, 0), Subobject.NODE))))
                .isEqualTo(BY_C + THERE);
        assertThat(pcc.ask(ENDS, xro(new Subobject.As(true, 64513)))).isEqualTo(BY_B + THERE);
    }

    @Test
    void inclusionsArePassedInOrder() throws Exception {
        assertThat(pcc.ask(ENDS, route(ObjectClass.IRO, node(13), node(12)))).isEqualTo(ROUND_TO_B);
        assertThat(pcc.ask(ENDS, route(ObjectClass.IRO, link(11, 3), node(21)))).isEqualTo(BY_C + THERE);
        assertThat(pcc.ask(ENDS, route(ObjectClass.IRO, node(21), node(12)))).isEqualTo("NO-PATH[] IRO");
    }

    @Test
    void aDiversePairSharesNothing() throws Exception {
        for (int flag : List.of(Svec.LINK_DIVERSE, Svec.NODE_DIVERSE, Svec.SRLG_DIVERSE)) {
            // The second request comes in a message of its own.
            pcc.send(Message.REQUEST, new Svec(flag, List.of(1, 2)).toObject(), rp(1, Rp.LOOSE), ENDS);
            pcc.send(Message.REQUEST, rp(2, Rp.LOOSE), ENDS);
            assertThat(List.of(pcc.hear(), pcc.hear())).containsExactly("RP1~ " + BY_B + THERE, "RP2~ " + BY_C + THERE);
        }
        pcc.send(
                Message.REQUEST,
                new Svec(Svec.LINK_DIVERSE, List.of(1, 2)).toObject(),
                rp(1, Rp.LOOSE),
                ENDS,
                xro(node(13)),
                rp(2, Rp.LOOSE),
                ENDS,
                xro(node(13)));
        assertThat(List.of(pcc.hear(), pcc.hear()))
                .containsExactly("RP1 NO-PATH[no resource]", "RP2 NO-PATH[no resource]");
    }

    @Test
    void synchronisedRequestsAreNotGivenTheSameFibreAndChannel() throws Exception {
        pcc.send(Message.REQUEST, new Svec(0, List.of(1, 2)).toObject(), rp(1, Rp.LOOSE), ENDS, rp(2, Rp.LOOSE), ENDS);
        assertThat(List.of(pcc.hear(), pcc.hear()))
                .containsExactly("RP1~ " + BY_B + THERE, "RP2~ " + BY_B.replace("n-2", "n-1") + THERE);
    }

    @Test
    void aSetGoesWithItsFlawedRequest() throws Exception {
        pcc.send(Message.REQUEST, new Svec(1, List.of(1, 2)).toObject(), rp(1, Rp.LOOSE), ENDS, rp(2, Rp.LOOSE));
        assertThat(List.of(pcc.hear(), pcc.hear())).containsExactly("RP2~ ERROR 6/3", "RP1~ ERROR 7/0");
    }

    @Test
    void labelSetsChooseTheChannel() throws Exception {
        assertThat(pcc.ask(labelled(List.of(only(0, 1)), List.of(only(-1, 1)))))
                .isEqualTo(BY_B.replace("n-2", "n1") + THERE);
        assertThat(pcc.ask(labelled(List.of(only(40, 41)), List.of())))
                .isEqualTo("NO-PATH[no endpoint label in range] END_POINTS");
        LabelSet suggested = new LabelSet(false, false, LabelSet.SUGGESTED, List.of(lambda(40)));
        assertThat(pcc.ask(labelled(List.of(suggested), List.of()))).isEqualTo(BY_B + THERE);

        reopen(Pcc.PLAIN);
        assertThat(pcc.ask(labelled(List.of(only(0)), List.of()))).isEqualTo("ERROR 10/31");
        assertThat(pcc.hear()).isEqualTo("CLOSE 1");
    }

    @Test
    void theWavelengthAssignmentObjectIsFollowed() throws Exception {
        Wavelengths.Limit everywhere = new Wavelengths.Limit(List.of(), false, only(1, 0, -1));
        Wavelengths.Limit onY = new Wavelengths.Limit(List.of(Pcc.place(12, 5)), false, only(1, 0));
        assertThat(pcc.ask(ENDS, new Wavelengths(true, true, List.of(everywhere, onY)).toObject()))
                .isEqualTo(BY_B.replace("n-2", "n0") + THERE);
        assertThat(pcc.ask(ENDS, new Wavelengths(false, false, List.of(everywhere)).toObject()))
                .isEqualTo(BY_B.replace("n-2", "set[-1]") + THERE);
        Wavelengths.Limit none = new Wavelengths.Limit(List.of(), false, only(40));
        assertThat(pcc.ask(ENDS, new Wavelengths(true, false, List.of(none)).toObject()))
                .isEqualTo("NO-PATH[no route meets the optical constraints] WAVELENGTH_ASSIGNMENT");
        Wavelengths.Limit nowhere = new Wavelengths.Limit(List.of(Pcc.place(12, 99)), false, only(0));
        assertThat(pcc.ask(ENDS, new Wavelengths(true, false, List.of(nowhere)).toObject()))
                .isEqualTo("ERROR 27/3");
    }

    @Test
    void aRouteHasTheGranularityAskedFor() throws Exception {
        pcc.send(Message.REQUEST, rp(1, Rp.LOOSE | Rp.NODES), ENDS, rp(2, Rp.LOOSE | Rp.LINKS), ENDS);
        assertThat(pcc.hear()).isEqualTo("RP1~ .11 .12 ~" + THERE);
        Message links = pcc.next();
        assertThat(Pcc.text(links)).isEqualTo("RP2~ .11%1 .12%5 ~" + THERE);
        assertThat(Rp.read(links.objects().get(0)).flags()).isEqualTo(0x10020);
    }

    @Test
    void flawedRequestsCostOnlyThemselves() throws Exception {
        pcc.send(Message.REQUEST, ENDS);
        assertThat(pcc.hear()).isEqualTo("ERROR 6/1");
        assertThat(pcc.ask(ENDS.required(false))).isEqualTo("ERROR 10/1");
        assertThat(pcc.ask(ENDS, new PcepObject(99, 1, true, ByteString.EMPTY))).isEqualTo("ERROR 3/1");
        pcc.send(Message.REQUEST, rp(0, 0), ENDS);
        assertThat(pcc.hear()).isEqualTo("RP0 ERROR 8/0");
        pcc.send(Message.REQUEST, rp(1, Rp.REOPTIMISATION), ENDS, bandwidth(1));
        assertThat(pcc.hear()).isEqualTo("RP1 ERROR 6/2");
        assertThat(pcc.ask(ENDS, new PcepObject(99, 1, false, ByteString.EMPTY)))
                .isEqualTo(BY_B + THERE);
    }

    @Test
    void segmentRoutingIsRefused() throws Exception {
        PcepObject segments = new Rp(0, 1, 1).toObject().required(true);
        pcc.send(Message.REQUEST, segments, ENDS);
        assertThat(List.of(pcc.hear(), pcc.hear())).containsExactly("RP1 ERROR 21/1", "CLOSE 1");

        reopen(new Open(0, 0, 1, OptionalInt.empty(), false, List.of(1), false));
        pcc.send(Message.REQUEST, segments, ENDS, segments, ENDS);
        assertThat(List.of(pcc.hear(), pcc.hear())).containsExactly("ERROR 21/1", "ERROR 21/1");
    }

    @Test
    void requestsBeyondTheLimitAreTurnedAwayAndTheRestAnswered() throws Exception {
        List<PcepObject> many = IntStream.rangeClosed(1, 1100)
                .boxed()
                .flatMap(id -> Stream.of(rp(id, 0), ends(HERE, "192.0.2.12")))
                .toList();
        pcc.send(new Message(Message.REQUEST, many));
        for (int id = 1025; id <= 1100; id++) {
            assertThat(pcc.hear()).isEqualTo("RP" + id + " NOTIFICATION 2/1");
        }
        for (int id = 1; id <= 1024; id++) {
            assertThat(pcc.hear()).isEqualTo("RP" + id + " .11%1 n-2 .12");
        }
    }

    @Test
    void aConverterChangesTheLabel(@TempDir Path dir) throws Exception {
        String border = "links { x.usable = [0, 0, 0, 0], y.usable = [0, 0, 0, 1] }";
        try (PcepLab split = new PcepLab(
                        dir,
                        "nodes.b.converters = 1, links { ab.usable = [0, 1, 0, 0], ac.usable = [0, 0, 0, 0] }\n"
                                + "peers.lyon." + border,
                        "peers.paris." + border);
                Pcc client = Pcc.open(split.paris, Pcc.PLAIN)) {
            assertThat(client.ask(ENDS, least(Metric.DELAY))).isEqualTo(".11%1 n-1 .12%5 n1 ~" + THERE + " M12=3134");
            assertThat(client.ask(ENDS, bound(Metric.HOPS, 1))).startsWith("NO-PATH");
            Http.post(split.paris, "/v1/lightpaths", "{'from': 'a', 'to': 'lyon:l2'}");
            assertThat(client.ask(ENDS)).isEqualTo("NO-PATH[no resource]");
        }
    }

    @Test
    void aNodeThatOnlyADetourPassesCanBeExcluded(@TempDir Path dir) throws Exception {
        String routing = "routing { strategy = idtp, paths = 1, attempts = 1 }\n";
        try (PcepLab other = new PcepLab(dir, routing + "pcep.domains = null, pcep.domains {}", routing);
                Pcc client = Pcc.open(other.paris, Pcc.PLAIN)) {
            // The default address of lyon:l1.
            String l1 = "247.237.77.21";
            await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
                assertThat(client.ask(ENDS)).doesNotContain(l1);
                assertThat(client.ask(ENDS, xro(node(12)))).contains(l1);
            });
            Subobject excluded = new Subobject.At(false, Place.of(Prefix.parse(l1)), Subobject.NODE);
            assertThat(client.ask(ENDS, xro(node(12), excluded))).startsWith("NO-PATH");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"obgp", "idtp", "static-balancing", "per-domain", "first-fit", "alg3h"})
    void everyKindOfStrategyAnswersAndLightsItsAnswer(String strategy, @TempDir Path dir) throws Exception {
        String routing = "routing.strategy = " + strategy;
        try (PcepLab other = new PcepLab(dir, routing + ", pcep.initiate = [\"127.0.0.1\"]", routing);
                Pcc client = Pcc.open(other.paris, Pcc.STATEFUL)) {
            client.next(Message.REPORT);
            PcepObject via = route(ObjectClass.IRO, link(11, 3), new Subobject.Label(false, false, lambda(1)));
            String byC = BY_C.replace("n-2", "n1");
            await().pollInterval(Duration.ofMillis(20))
                    .untilAsserted(() ->
                            assertThat(client.ask(ENDS, via, xro(node(12)))).isEqualTo(byC + THERE));

            client.send(
                    Message.REQUEST,
                    new Svec(Svec.NODE_DIVERSE, List.of(1, 2)).toObject(),
                    rp(1, Rp.LOOSE),
                    ENDS,
                    xro(link(12, 2)),
                    rp(2, Rp.LOOSE),
                    ENDS);
            assertThat(Stream.of(client.hear(), client.hear()).map(reply -> reply.substring(5)))
                    .containsExactlyInAnyOrder(BY_B + THERE, BY_C + THERE);

            client.send(Message.REQUEST, rp(1, Rp.LOOSE), ENDS, via, xro(node(12)));
            PcepObject computed = client.next(Message.REPLY).objects().get(1);
            client.send(
                    Message.INITIATE,
                    new Srp(false, 1, 0).toObject(),
                    new Lsp(0, 0, List.of(Lsp.name("one"))).toObject(),
                    computed);
            assertThat(client.hear()).isEqualTo("SRP1 one#1/a9 " + byC + ".22");
        }
    }
}
