package io.idra.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each shell calls the function as it would on a tab, with stand-ins for the builtins that need a terminal. */
class CompletionIT {
    private static final String BASH = """
            source "$1"; shift
            compopt() { echo FILES; }
            COMP_WORDS=(idra "$@"); COMP_CWORD=$#
            _idra idra "${COMP_WORDS[COMP_CWORD]}"
            echo "${COMPREPLY[@]}"
            """;
    private static final String ZSH = """
            compdef() { :; }; _files() { echo FILES; }
            compadd() { shift; print -r -- ${(M)@:#$PREFIX*}; }
            source "$1"; shift
            words=(idra "$@"); CURRENT=$#words; PREFIX=$words[CURRENT]
            _idra
            """;

    private static Path script;

    @BeforeAll
    static void print(@TempDir Path folder) throws Exception {
        Idra completion = Idra.start(folder, Map.of(), "completion");
        completion.succeed();
        script = completion.outFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pee                                  | peers peer
            -d link peer r                       | routes reset
            peer routes link --f                 | --filtered
            link drain x --w                     | --wait
            lightpath create a b --protection d  | dedicated
            daemon --config x                    | FILES
            lab up x                             | FILES
            peer show x                          | ''
            """)
    void bothShellsOfferWhatFits(String line, String offered) throws Exception {
        for (String shell : List.of("bash", "zsh")) {
            ProcessBuilder builder = new ProcessBuilder(
                    Tools.require(shell), "-c", shell.equals("zsh") ? ZSH : BASH, shell, script.toString());
            builder.command().addAll(List.of(line.split(" ")));
            Process process = builder.redirectErrorStream(true).start();
            assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).strip())
                    .as(shell)
                    .isEqualTo(offered);
        }
    }
}
