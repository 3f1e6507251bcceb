package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.idra.protocol.api.Domain;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListLightpathsResponse;
import io.idra.protocol.api.ListLinksResponse;
import io.idra.protocol.api.ListPeersResponse;
import io.idra.protocol.api.ListRoutesResponse;
import io.idra.protocol.api.Topology;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class OutputTest {
    private static final String ROUTES = """
            routes { destination: 'c:x' from: 'n' domain_path: ['a', 'c'] links: 'north' hops: 3 best: true best_channel: 2
              channels { channel: 1 frequency_thz: 193.1 }
              channels { channel: 2 frequency_thz: 193.15 enaw: 4 cost: 2.25 feasible: true osnr_db: 20.04 margin_db: 8.04 } }
            routes { destination: 'c:x' from: 'n' domain_path: ['a', 'c'] links: 'south' hops: 5 stale: true
              channels { channel: 1 } }""";

    @AutoClose
    final MockApi api = new MockApi();

    @Test
    void theRibShowsARouteALineWithItsBestChannel() {
        api.answer(ListRoutesResponse.class, ROUTES);
        assertThat(api.run("rib").out()).isEqualTo("""
                   DESTINATION  FROM  HOPS  CH  ENAW  COST  OSNR dB  MARGIN  OPEN  PATH   VIA    NOTE
                *  c:x          n        3   2     4  2.25     20.0     8.0   1/2  a > c  north
                   c:x          n        5   -     0     -        -       -   0/1  a > c  south  no feasible channel; stale
                """);
    }

    private void answerWithTwoPagesOfAbstracts() {
        String figures = "strategy: 'idtp' database_abstracts: 2 database_facts: 9 database_bytes: 310 originated: 1 ";
        api.answer(Topology.class, figures + """
                next_page_token: 'more' abstracts { name: 'a' origin: 'a' sequence: 7 bytes: 100 age_seconds: 2.2 }""");
        api.answer(Topology.class, figures + """
                abstracts { name: 'Lyon' origin: 'Lyon' asn: 4200000000 sequence: 9 bytes: 210 age_seconds: 40
                  nodes { name: 'Lyon:x' endpoint: true border: true up: true } nodes { name: 'Lyon:y' border: true }
                  links { from: 'Lyon:x' to: 'a:n' crossing: true links: ['north', 'south'] relation: 'peer' cost: 0.125 }
                  links { from: 'Lyon:x' to: 'Lyon:y' full: true } }""");
    }

    @Test
    void theTopologyListsTheAbstractsOfEveryPage() {
        answerWithTwoPagesOfAbstracts();
        assertThat(api.run("topology").rows())
                .contains(
                        "Database 2 abstracts, 9 facts, 310 bytes", "a domain 0 0 0 100 2", "Lyon domain 1 1 1 210 40");
    }

    @Test
    void oneAbstractIsFoundInAnyLetterCaseAndShownWhole() {
        answerWithTwoPagesOfAbstracts();
        assertThat(api.run("topology LYON").rows())
                .contains(
                        "AS 4200000000",
                        "Lyon:y no yes DOWN",
                        "Lyon:x a:n north|south peer 0.125",
                        "Lyon:x Lyon:y interior full")
                .doesNotContain("Domain a");
        answerWithTwoPagesOfAbstracts();
        assertThat(api.run("topology nice").status()).isEqualTo(2);
    }

    @Test
    void computedRoutesShowTheirCosts() {
        api.answer(
                ListRoutesResponse.class,
                "routes { destination: 'c:x' from: 'n' hops: 3 domain_path: ['a', 'c'] computed: true cost: 0.375 best: true }");
        assertThat(api.run("rib").rows()).endsWith("* c:x n 3 - - 0.375 - - - a > c computed");
        api.answer(GetPathResponse.class, """
                candidates { path { domain_path: ['a', 'c'] hops: 3 } chosen: true cost: 0.375
                  terms { cost: 0.125 } terms { cost: 0.25 } terms {} }
                candidates { path { domain_path: ['a', 'b', 'c'] hops: 5 } reason: 'why' terms {} terms { full: true } }""");
        assertThat(api.run("path n c:x --explain").rows())
                .endsWith("* a > c 3 - - 0.375 0.125 + 0.250 + 0.000 - chosen", "a > b > c 5 - - - 0.000 + full - why");
    }

    @Test
    void theRibShowsEveryChannelOnRequest() {
        api.answer(ListRoutesResponse.class, ROUTES);
        assertThat(api.run("rib --channels").rows())
                .contains("1 193.100 0 - - - - - full", "* 2 193.150 4 2.25 20.0 8.0 0 0.00 open");
    }

    @Test
    void ninetySixChannelsFitOnALineUntilAllAreAskedFor() {
        List<Integer> one =
                IntStream.rangeClosed(1, 96).mapToObj(c -> c == 41 ? 1 : 2).toList();
        List<Integer> ragged = IntStream.rangeClosed(1, 96).mapToObj(c -> c % 3).toList();
        String common = "up: true between: ['x', 'y'] fibres: 2 usable: " + Collections.nCopies(96, 2) + " free: ";
        String links = "links { name: 'a' " + common + one + " } links { name: 'b' " + common + ragged + " }";
        api.answer(ListLinksResponse.class, links);
        api.answer(ListLinksResponse.class, links);
        assertThat(api.run("links").rows())
                .hasSize(3)
                .endsWith(
                        "a x y up 2 - - 191/192 1-40:2 41:1 42-96:2",
                        "b x y up 2 - - 96/192 0 to 2; 32 of 96 channels full");
        assertThat(api.run("links --channels").rows()).contains("33-48" + " 2/2".repeat(8) + " 1/2" + " 2/2".repeat(7));
    }

    @Test
    void aLightpathShowsItsBudgetsSegmentsBackupBookingsAndHistory() {
        api.answer(Lightpath.class, """
                name: 'gold' state: ACTIVE protection: DEDICATED expires { seconds: 86400 }
                path { domain_path: ['a', 'b', 'c'] as_path: [1, 4200000000] osnr_db: 17.5 margin_db: 5.5 cd_ps_nm: 8350
                  pmd_ps: 1.25 latency_ms: 4.9
                  segments { from: 'a:1' to: 'b:2' channel: 3 frequency_thz: 193.2 osnr_db: 17.5 margin_db: 5.5 }
                  segments { from: 'b:2' to: 'c:1' channel: 7 frequency_thz: 193.4 } }
                backup { domain_path: ['a', 'd', 'c'] channel: 1 frequency_thz: 193.1 }
                bookings { link: 'a-b' fibre: 2 channel: 3 } backup_bookings { link: 'a-d' fibre: 1 channel: 1 }
                history { time { seconds: 60 nanos: 7000000 } state: 'ACTIVE' message: 'lit' }""");
        assertThat(api.run("lightpath show gold").rows())
                .containsSubsequence(
                        "State ACTIVE",
                        "Protection dedicated",
                        "Expires 1970-01-02T00:00:00.000Z",
                        "Path a > b > c",
                        "AS path 1 4200000000",
                        "OSNR 17.50 dB, margin 5.50 dB, on the worst segment",
                        "Dispersion 8350 ps/nm, PMD 1.25 ps",
                        "Latency 4.90 ms",
                        "Converters b:2",
                        "1 a:1 b:2 3 193.200 17.50 5.50 0 0.00",
                        "2 b:2 c:1 7 193.400 - - 0 0.00",
                        "Backup a > d > c",
                        "Channel 1 (193.1 THz)",
                        "a-b 2 3 working path",
                        "a-d 1 1 backup",
                        "1970-01-01T00:01:00.007Z ACTIVE lit");
    }

    @Test
    void theListNamesOthersLightpathsByOriginAndFlagsAMissingBackup() {
        api.answer(
                ListLightpathsResponse.class,
                "lightpaths { name: 'x' origin: 'lyon' role: TRANSIT } lightpaths { name: 'y' protection: DEDICATED }");
        assertThat(api.run("lightpath list").out()).contains("\nlyon:x ", "\ny ", "dedicated (NO BACKUP)");
    }

    @Test
    void aReleaseThatMustWaitSaysSo() {
        api.answer(Lightpath.class, "name: 'x' state: RELEASING problem: 'lyon is down'");
        Run run = api.run("lightpath delete x");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("RELEASING: lyon is down");
    }

    @Test
    void statusShowsConvertersAndProblems() {
        api.answer(
                Domain.class,
                "name: 'a' problems: 'the disk is full' nodes { name: 'n' converters: 5 converters_free: 3 }");
        assertThat(api.run("status").rows()).contains("Problem the disk is full", "n DOWN no no 3 of 5 free -");
    }

    @Test
    void aRefusedPathStillExplainsEachRoute() {
        api.answer(
                io.idra.protocol.api.Error.class,
                "code: 429 message: 'too noisy' candidates { path { domain_path: ['a', 'b'] } reason: 'OSNR 2.1 dB short' }");
        Run run = api.run("path n b:x --explain");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).contains("a > b", "OSNR 2.1 dB short");
        assertThat(run.err()).isEqualTo("idra: too noisy\n");
    }

    @Test
    void aPeersTextCannotSteerTheTerminalAndSurvivesInJson() {
        String peers = "peers { name: 'Zürich' last_error: 'a\\033[2J\\nb\\302\\233\\342\\200\\256' }";
        api.answer(ListPeersResponse.class, peers);
        api.answer(ListPeersResponse.class, peers);
        Run table = api.run("peers");
        String json = api.run("peers --json").out();
        assertThat(table.rows()).hasSize(2);
        assertThat(table.out() + json).contains("Zürich").doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\n]]");
        assertThat(JsonParser.parseString(json)
                        .getAsJsonObject()
                        .getAsJsonArray("peers")
                        .get(0)
                        .getAsJsonObject()
                        .get("lastError")
                        .getAsString()
                        .codePoints())
                .containsExactly(0x61, 0x1b, 0x5b, 0x32, 0x4a, 0x0a, 0x62, 0x9b, 0x202e);
    }

    @Test
    void watchPrintsEachEventAndFailsWhenTheStreamEnds() {
        api.answer(200, "text/event-stream", """
                : hello

                event: link
                data: {"time": "2030-01-02T03:04:05Z", "kind": "LINK", "subject": "ring",\r
                data: "state": "DOWN", "warning": true, "message": "cut", "addedLater": 1}\r
                \r
                data:{"kind": "PEER", "subject": "lyon", "state": "ESTABLISHED"}

                """);
        Run run = api.run("watch");
        assertThat(run.rows())
                .containsExactly(
                        "2030-01-02T03:04:05.000Z WARN link ring DOWN: cut",
                        "1970-01-01T00:00:00.000Z info peer lyon ESTABLISHED");
        assertThat(run.status()).isEqualTo(1);
        assertThat(api.paths).containsExactly("/v1/events");
    }
}
