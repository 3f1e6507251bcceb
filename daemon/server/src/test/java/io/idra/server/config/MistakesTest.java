package io.idra.server.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.server.text.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
    @TempDir
    Path folder;

    private List<BadInput.Problem> problems(String text) {
        return org.junit.jupiter.api.Assertions.assertThrows(BadInput.class, () -> ConfigFile.read(text, folder))
                .problems();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lisen = "127.0.0.1:1"                            | lisen: unknown key; did you mean listen?
            links.ring.length = 4                            | links.ring.length: unknown key; did you mean length-km?
            links.ring.fibers = 2, links.ring.fibres = 2     | another spelling of fibres
            nodes.oxc1.a {}                                  | a name with a dot needs quotes
            optics.receiver.min-osnr = 3                     | did you mean min-osnr-db?
            api = "127.0.0.1:1"                              | api: this is a block
            api.listen = "127.0.0.1:1790"                    | peers already connect to port 1790
            listen = "[::1]:9", api.listen = "[0:0::1]:9"    | peers already connect to port 9
            listen = "[::0]:7179", api.listen = "localhost"  | peers already connect to port 7179
            peers.lyon.address = "[0::0]"                    | give the peer's own address
            listen = "[::1]:9", peers.lyon.address = "[0::1]:9" | that is where this daemon listens
            peers.lyon.address = "[fe80::1%nosuch0]"         | no interface of this machine
            api.listen = "[fe80::1%nosuch0]"                 | no interface of this machine
            routers.r { asn = 1, node = oxc1, address = "[fe80::1%nosuch0]" } | no interface of this machine
            listen = "127.0.0.1:70000"                       | a port of at most 65535
            listen = "192.0.2.300:1"                         | an address is written like
            listen = 127.0.0.1:1790                          | put double quotes round
            listen = ${NO_SUCH_IDRA_VARIABLE}                | set that variable
            domain.name = "a b"                              | has a space
            domain.name = [a]                                | write a plain value
            domain.asn = 0                                   | reserved
            domain.asn = 4294967296                          | at most 4294967295
            domain.router-id = "0.0.0.0"                     | not zero
            grid.channels = 0, links.ring.usable = [1, 1]    | grid.channels cannot be "0": write a whole number from 1 to 1024
            routing.paths = 17                               | from 1 to 16
            routing.attempts = 2.5                           | a whole number from 1 to 64
            routing.strategy = fastest                       | choose from obgp, obgp-plus
            timers.keepalive = 30                            | did you mean 30s?
            timers.keepalive = NaNs                          | a time with its unit
            timers.hold = 2s                                 | from 3s to 65535s
            timers.hold = 3500ms                             | whole seconds
            timers.restart = 2h                              | from 0s to 4095s
            services = [a, A]                                | listed twice
            services = [a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q]   | the limit is 16
            peers.lyon.import.filter = [{ origin = nice }] | then is missing
            peers.lyon.import.filter = [{ then = drop }] | accept
            peers.lyon.import.filter = [{ via = [], then = reject }] | the list is empty
            peers.lyon.import.filter = [{ via = "nice:a", then = reject }] | give a domain or an AS
            peers.lyon.import.filter = [{ prefix = "10.0.0.0/8{4,9}", then = reject }] | must rise from 8 to 32
            peers.lyon.import.filter = [{ then = reject, local-preference = 5 }] | no effect on what is rejected
            peers.lyon.import.filter = [{ then = accept, prepend = 1 }] | prepend: unknown key
            peers.lyon.export.filter = [{ then = accept, prefx = "::/0" }] | did you mean prefix?
            peers.lyon.export.prepend = 11 | from 0 to 10
            peers.lyon.limits.route = 5 | did you mean routes?
            peers.lyon.limits.requests-per-second = 0 | from 1 to 1000000
            nodes.OXC1 { converters = 1 }                    | repeats nodes.oxc1
            nodes.oxc1.converters = -1                       | from 0 to 10000
            nodes.oxc1.advertise = maybe                     | true or false
            nodes.oxc1.prefixes = ["203.0.113.9/24"]         | did you mean 203.0.113.0/24?
            nodes.oxc1.prefixes = "::/0", nodes.oxc2.prefixes = "0::/0" | already a prefix of oxc1
            links.ring.between = [oxc1, ocx2]                | did you mean oxc2?
            links.ring.between = [oxc1, OXC1]                | both ends are oxc1
            links.ring.between = [oxc1]                      | name two nodes
            links.other.fibres = 2                           | links.other.between is missing
            links.ring { fibres = 1001, usable = [2,2,2,2] } | from 1 to 1000
            links.ring.usable = [1, 1]                       | each of the grid's 4 channels, not 2
            links.ring.usable = [1, 1, 2, 1]                 | from 0 to 1
            links.ring.length-km = NaN                       | a number from 0 to 40000
            links.ring.length-km = 1e999                     | a number from 0 to 40000
            links.ring.length-km = 40d                       | a number from 0 to 40000
            links.ring.osnr-db = Infinity                    | a number from 0 to 90
            links.ring.srlg = [1,2,3,4,5,6,7,8,9]            | the limit is 8
            links.ring.spans = [80]                          | spans[1]: this is a block
            links.ring.spans = [{ length-km = 1, nf = 5 }]   | spans[1].nf: unknown key
            links.ring { length-km = 9, spans = [{ length-km = 1 }] } | the spans already give the length
            peers.lyon.links.RING { local = oxc1, remote = x } | taken by links.ring
            peers.lyon.links.out.local = elsewhere           | choose from oxc2, oxc1
            peers.lyon.relation = custmer                    | did you mean customer?
            peers.lyon.address = "192.0.2.2:0"               | the port on which the peer listens
            peers.lyon.export.channels = ["3-5"]             | a channel from 1 to 4
            peers.PARIS { asn = 1, address = h, relation = peer } | this domain's own name
            peers.nice { asn = 1, address = h }              | peers.nice.relation is missing
            driver.url = "http://127.0.0.1/"                 | driver.type is missing
            driver.type = webhook                            | driver.url is missing
            driver { type = webhook, url = "ftp://u:pw@h" }  | driver.url: write an http
            driver { type = command, command = "run it" }    | no shell splits it
            driver { type = command, command = [] }          | list the program
            include "gone.conf"                              | no such file
            include "http://127.0.0.1:1/a.conf"              | only local files
            include url("http://127.0.0.1:1/a.conf")         | only local files
            include classpath("reference.conf")              | only local files
            listen = nodes { a {} }                          | may lack its value
            nodes {                                          | is not closed
            """)
    void oneMistakeGivesOneProblemOnItsLine(String line, String expected) {
        assertThat(problems(ConfigFileTest.BASE + line + "\n")).singleElement().satisfies(problem -> {
            assertThat(problem.message()).contains(expected).doesNotContain("<source");
            assertThat(problem.line()).isEqualTo(6);
        });
    }

    @Test
    void allMistakesComeAtOnceInTheOrderOfTheFiles() throws Exception {
        Path more = Files.writeString(folder.resolve("more.conf"), "\ngrid.spacing-ghz = 0");
        assertThat(problems(
                        "include \"more.conf\"\ntypo = 1\n" + ConfigFileTest.BASE.replace("64513", "x") + "listen = 1"))
                .map(problem -> problem.file() + ":" + problem.line())
                .containsExactly("config:2", "config:7", "config:8", more + ":2");
    }

    @Test
    void anEmptyFileSaysWhatItNeeds() {
        assertThat(problems(""))
                .map(problem -> problem.message().split(" ", 2)[0])
                .containsExactly("domain.name", "domain.asn", "domain.router-id");
    }

    @Test
    void aNinthLinkBetweenTwoBorderNodesIsRefused() {
        String links = IntStream.rangeClosed(2, 9)
                .mapToObj(i -> "peers.lyon.links.out" + i + " { local = oxc2, remote = X }\n")
                .collect(Collectors.joining());
        assertThat(problems(ConfigFileTest.BASE + links))
                .singleElement()
                .asString()
                .contains("out9: at most 8 links");
    }

    @Test
    void endlessNestingEndsInAMessage() throws Exception {
        Files.writeString(
                folder.resolve("self.conf"), "include \"self.conf\"\ninclude \"self.conf\"\ninclude \"self.conf\"");
        assertThat(problems("include \"self.conf\"").get(0).message()).contains("include itself");
        assertThat(problems("a = " + "[".repeat(100_000)).get(0).message()).contains("nested too deeply");
    }

    @Test
    void aDamagedFileNeverGivesAnythingButProblems() throws Exception {
        String sample = Files.readString(Path.of("../../conf/idra.conf"))
                .replaceAll("#.*", "")
                .replaceAll("\\s*\n\\s*", "\n");
        List<String> debris = List.of(
                "", "{", "}", "[", "]", "\"", "${", "${nodes}", "=", ".", "-", "null", "9e99", "\n", "+=", "\\", ",");
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 500; i++) {
            int at = random.nextInt(sample.length() - 8);
            try {
                ConfigFile.read(
                        sample.substring(0, at)
                                + debris.get(random.nextInt(debris.size()))
                                + sample.substring(at + random.nextInt(8)),
                        folder);
            } catch (BadInput e) {
                refused++;
                assertThat(e.getMessage()).startsWith("config").doesNotContain("<source", "Exception");
            }
        }
        assertThat(refused).isPositive();
    }
}
