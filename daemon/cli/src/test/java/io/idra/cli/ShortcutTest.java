package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.protocol.api.ListPeersResponse;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** The shortcut is held to what picocli does with the same arguments. */
class ShortcutTest {
    private static final List<String> WORDS = List.of(
            "--api",
            "-d",
            "--domain",
            "--token-file",
            "--ca-file",
            "--json",
            "--",
            "-h",
            "-x",
            "",
            "a",
            "b c",
            "@a",
            "'a'",
            "${sys:user.dir}",
            "a\0",
            "--api=a",
            "lab",
            "status",
            "peers",
            "links",
            "rib",
            "topology");

    @AutoClose
    final MockApi api = new MockApi();

    @Test
    void whatItAcceptsPicocliReadsAlike() {
        Random random = new Random(1);
        int accepted = 0;
        while (accepted < 300) {
            String[] args = random.ints(2 + random.nextInt(5), 0, WORDS.size())
                    .mapToObj(WORDS::get)
                    .toArray(String[]::new);
            Shortcut shortcut = Shortcut.of(args);
            if (shortcut == null) {
                continue;
            }
            accepted++;
            List<String> rest = new ArrayList<>(List.of(args));
            rest.remove(shortcut.command().name());
            CommandLine parsed = new CommandLine(shortcut.command().load()).setExpandAtFiles(false);
            parsed.parseArgs(rest.toArray(String[]::new));
            assertThat(shortcut.options())
                    .as("%s", List.of(args))
                    .usingRecursiveComparison()
                    .isEqualTo(parsed.getMixins().get("options"));
        }
    }

    @ParameterizedTest
    @FieldSource("io.idra.cli.Shortcut#COMMANDS")
    void itAsksAndIsRefusedAsTheParserIs(String command) {
        for (String line : List.of("--api @ " + command, command + " --json --api @")) {
            api.answer(io.idra.protocol.api.Error.class, "code: 403 message: 'not for you'");
            api.answer(io.idra.protocol.api.Error.class, "code: 403 message: 'not for you'");
            assertThat(bothWays(line).err()).contains("not for you");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"peers --api @", "--json --api @ peers"})
    void itPrintsWhatTheParserDoes(String line) {
        api.answer(ListPeersResponse.class, "peers { name: 'east' }");
        api.answer(ListPeersResponse.class, "peers { name: 'east' }");
        assertThat(bothWays(line).out()).contains("east");
    }

    private Run bothWays(String line) {
        String[] args = line.replace("@", api.address()).split(" ", -1);
        assertThat(Shortcut.of(args)).isNotNull();
        api.requests.clear();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Parser.run(new PrintWriter(out), new PrintWriter(err), args);
        Run quick = Run.idra(args);
        assertThat(quick).isEqualTo(new Run(status, out.toString(), err.toString()));
        assertThat(api.requests).containsExactly(api.requests.get(0), api.requests.get(0));
        return quick;
    }
}
