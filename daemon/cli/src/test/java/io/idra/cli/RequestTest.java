package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.ListRoutesResponse;
import io.idra.protocol.api.Node;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    @AutoClose
    final MockApi api = new MockApi();

    @Test
    void createCarriesEveryOption() throws Exception {
        api.answer(Lightpath.class, "state: ACTIVE");
        Run run = api.run(
                "lightpath create oxc1 Málaga:oxc3 --name a --min-osnr 18.5dB --max-latency 10MS --channel 3"
                        + " --avoid x,y --avoid z --require grooming --service gold --protection Dedicated --disjoint NODE --for 1H30m --capacity 0.4Tb/s");
        assertThat(run.status()).isZero();
        assertThat(api.paths).containsExactly("/idra.api.v1.Idra/CreateLightpath");
        assertThat(CreateLightpathRequest.parseFrom(api.requests.get(0)))
                .isEqualTo(MockApi.parse(CreateLightpathRequest.class, """
                        name: 'a' from: 'oxc1' to: 'Málaga:oxc3' min_osnr_db: 18.5 max_latency_ms: 10 channel: 3
                        avoid: ['x', 'y', 'z'] services: ['grooming', 'gold'] protection: DEDICATED disjoint: NODE
                        duration { seconds: 5400 } capacity: '400G'"""));
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "2.5ms, 2.5", "500us, 0.5", "0.25s, 250"})
    void latencyIsSentInMillisecondsAndOtherConstraintsStayAbsent(String typed, String millis) throws Exception {
        api.answer(GetPathResponse.class, "");
        api.run("path a b:c --max-latency " + typed);
        assertThat(GetPathRequest.parseFrom(api.requests.get(0)))
                .isEqualTo(MockApi.parse(GetPathRequest.class, "from: 'a' to: 'b:c' max_latency_ms: " + millis));
    }

    @ParameterizedTest
    @CsvSource({"500ms, 500", "45s, 45000", "2min, 120000", "1.5h, 5400000", "2Days, 172800000", "1w, 604800000"})
    void lifetimesTakeTheUsualUnits(String typed, long millis) throws Exception {
        api.answer(Lightpath.class, "");
        api.run("lightpath create a b:c --for " + typed);
        var sent = CreateLightpathRequest.parseFrom(api.requests.get(0)).getDuration();
        assertThat(Duration.ofSeconds(sent.getSeconds(), sent.getNanos())).hasMillis(millis);
    }

    @Test
    void cutsAndRepairsCallTheirOwnMethods() {
        api.answer(Link.class, "name: 'ring'");
        api.answer(Link.class, "name: 'ring' up: true");
        api.answer(Node.class, "name: 'oxc2'");
        api.answer(Node.class, "name: 'oxc2' up: true");
        assertThat(Stream.of("link down ring", "link up ring", "node down oxc2", "node up oxc2")
                        .map(line -> api.run(line).out().strip()))
                .containsExactly("Link ring is down.", "Link ring is up.", "Node oxc2 is down.", "Node oxc2 is up.");
        assertThat(api.paths)
                .map(path -> path.substring(path.lastIndexOf('/') + 1))
                .containsExactly("LinkDown", "LinkUp", "NodeDown", "NodeUp");
    }

    @Test
    void pagesAreFollowedAndJoinedIntoOneJsonReply() throws Exception {
        api.answer(ListRoutesResponse.class, "routes { destination: 'a:1' } next_page_token: 'p2'");
        api.answer(ListRoutesResponse.class, "next_page_token: 'p3'");
        api.answer(ListRoutesResponse.class, "routes { destination: 'b:1' }");
        var routes = JsonParser.parseString(api.run("rib --from oxc1 --json").out())
                .getAsJsonObject()
                .getAsJsonArray("routes");
        assertThat(routes)
                .map(route -> route.getAsJsonObject().get("destination").getAsString())
                .containsExactly("a:1", "b:1");
        assertThat(routes.get(0).getAsJsonObject().get("hops").getAsInt()).isZero();
        ListRoutesRequest last = ListRoutesRequest.parseFrom(api.requests.get(2));
        assertThat(last.getPageToken()).isEqualTo("p3");
        assertThat(last.getFrom()).isEqualTo("oxc1");
    }

    @Test
    void pagesThatNeverEndAreAnError() {
        api.answer(ListRoutesResponse.class, "next_page_token: 'p'");
        api.answer(ListRoutesResponse.class, "next_page_token: 'p'");
        assertThat(api.run("rib").err()).contains("circle");
    }

    @ParameterizedTest
    @CsvSource({
        "400, BAD_REQUEST, 2",
        "404, UNKNOWN_NAME, 2",
        "404, UNKNOWN_DESTINATION, 3",
        "409, NAME_TAKEN, 1",
        "429, OSNR, 3",
        "503, PEER_DOWN, 1"
    })
    void theErrorDecidesTheExitStatus(int code, String cause, int status) {
        api.answer(io.idra.protocol.api.Error.class, "code: " + code + " cause: " + cause + " message: 'lyon said no'");
        assertThat(api.run("lightpath create a b:c")).isEqualTo(new Run(status, "", "idra: lyon said no\n"));
    }

    @Test
    void aRequestWhoseReplyIsLostIsNotSentTwice() {
        Run run = api.run("lightpath create a b:c");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("may have been carried out");
        assertThat(api.paths).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 404})
    void anotherKindOfServerIsNotTakenForADaemon(int status) {
        api.answer(status, "text/html", "<html>");
        Run run = api.run("peers");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("did not answer as idra's API", "HTTP " + status);
    }

    @Test
    void aStoppedDaemonIsNamed() {
        String address = api.address();
        api.close();
        Run run = Run.idra("peers", "--api", address);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("cannot reach a daemon at " + address, "IDRA_API");
    }
}
