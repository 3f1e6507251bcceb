package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.cli.client.ClientOptions;
import io.idra.protocol.api.ListLightpathsResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class UsageTest {
    @AutoClose
    final MockApi api = new MockApi();

    static Stream<String> commands() {
        return Subcommands.ALL.stream().map(Subcommands.Entry::name);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandIsListedAndHasHelp(String command) {
        assertThat(Run.idra("--help").out()).contains("\n  " + command + " ");
        Run help = Run.idra(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out()).contains("Usage: idra " + command);
    }

    @Test
    void versionComesFromTheBuild() {
        assertThat(Run.idra("--version").out()).matches("idra \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        Run run = Run.idra("peres");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("peres", "idra peers");
    }

    @Test
    void aGroupWithoutItsVerbListsTheVerbs() {
        Run run = Run.idra("lightpath");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("create", "list", "show", "delete");
    }

    @Test
    void completionKnowsNestedOptions() {
        assertThat(Run.idra("completion").out()).contains("lightpath", "--min-osnr", "complete -F");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--api @ --json lightpath list",
                "lightpath --json --api=@ list",
                "lightpath list --api http://@/ --json",
                "--api unused:0 --json lightpath list --api @"
            })
    void clientOptionsWorkAtEveryLevel(String line) {
        api.answer(ListLightpathsResponse.class, "");
        Run run = Run.idra(line.replace("@", api.address()).split(" ", -1));
        assertThat(run.out()).isEqualToIgnoringWhitespace("{\"lightpaths\": [], \"nextPageToken\": \"\"}");
    }

    @Test
    void whatLooksForTheCommandKnowsEveryOptionThatTakesAValue() throws IOException {
        List<String> names = new CommandLine(new Idra())
                .getCommandSpec().options().stream()
                        .filter(option -> option.arity().min() > 0)
                        .flatMap(option -> Stream.of(option.names()))
                        .toList();
        assertThat(ClientOptions.WITH_VALUE).isEqualTo(names);
        assertThat(Files.readString(Path.of("src/main/sh/idra"))).contains(" " + String.join(" | ", names) + ")");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--token-file", "--ca-file"})
    void aFileNamedLikeACommandIsNotTakenForIt(String option) {
        assertThat(Run.idra(option, "lab", "peers", "--help").out()).contains("Usage: idra peers");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "path a | TO",
                "path a b:c --min-osnr NaN | number of dB",
                "path a b:c --min-osnr 18,5 | number of dB",
                "path a b:c --max-latency 10km | such as 10ms",
                "path a b:c --max-latency=-1 | such as 10ms",
                "path a b:c --channel 0 | start at 1",
                "lightpath create a b:c --for 2 | with its unit",
                "lightpath create a b:c --for 2months | with its unit",
                "lightpath create a b:c --for 0s | between",
                "lightpath create a b:c --for 999999999w | between",
                "lightpath create a b:c --protection full | DEDICATED",
                "lightpath create a b:c --disjoint node | --protection dedicated",
                "peers -d Madrid | only one",
                "peers --api 7179 | HOST:PORT",
                "peers --api localhost:99999 | HOST:PORT",
                "completion | does not apply"
            })
    void badUsageIsExplainedAndSendsNothing(String line, String hint) {
        Run run = api.run(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(hint).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
        assertThat(api.paths).isEmpty();
    }
}
