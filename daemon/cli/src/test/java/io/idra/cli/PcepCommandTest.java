package io.idra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.server.Daemon;
import io.idra.server.config.ConfigFile;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code idra pcep} against a daemon with a triangle of nodes. */
class PcepCommandTest {
    private static final String ENDS = " 192.0.2.11 192.0.2.12 ";

    @TempDir
    Path dir;

    private Daemon daemon;

    private void start(String more) throws Exception {
        daemon = Daemon.start(ConfigFile.read(Files.writeString(dir.resolve("paris.conf"), """
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                listen = "127.0.0.1:0", api.listen = "127.0.0.1:0"
                pcep { listen = "127.0.0.1:0", initiate = ["127.0.0.1"] }
                nodes { a.address = "192.0.2.11", b.address = "192.0.2.12", c.address = "192.0.2.13" }
                links { ab { between = [a, b], id = 1 }, ac { between = [a, c], id = 2 }, ring { between = [c, b] } }
                """ + more)));
    }

    @AfterEach
    void stop() {
        daemon.close();
    }

    private Run pcep(String line) {
        return Run.idra(("pcep " + line + " --pce " + daemon.pcepAddress().orElseThrow()).split(" +", -1));
    }

    private static void assertFails(Run run, int status, String words) {
        assertThat(run.err()).contains(words);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void requestsPrintRoutesOrSayWhyThereIsNone() throws Exception {
        start("");
        // 190626348 is the first 31 bits of the SHA-256 of "ring".
        assertThat(pcep("request" + ENDS + "--diverse link --thz 193.1").rows())
                .containsSubsequence(
                        "strict 192.0.2.11 1 193.1 THz (n = 0)",
                        "strict 192.0.2.12 - -",
                        "strict 192.0.2.11 2 193.1 THz (n = 0)",
                        "strict 192.0.2.13 190626348 193.1 THz (n = 0)");
        assertThat(Run.idra("pcep", "addresses", dir.resolve("paris.conf").toString())
                        .rows())
                .contains("node paris:a 192.0.2.11", "link ring 190626348");
        assertFails(pcep("request" + ENDS + "--via 192.0.2.13 --max-hops 1"), 3, "because of --max-hops");
        assertFails(pcep("request" + ENDS + "--avoid 192.0.2.11%1,192.0.2.13"), 3, "because of --avoid");
        assertFails(pcep("request 192.0.2.11 2001:db8::1"), 2, "no known prefix contains 2001:db8::1");
        assertFails(pcep("request a b"), 2, "is not an IP address");
        assertFails(pcep("request" + ENDS + "--thz 193.11"), 2, "12.5 GHz");
    }

    @Test
    void aLightpathIsInitiatedListedAndDeleted() throws Exception {
        start("");
        assertThat(pcep("initiate" + ENDS + "--name one --via 192.0.2.13").rows())
                .contains("one (id 1) is ACTIVE.", "strict 192.0.2.11 2 191.35 THz (n = -35)");
        assertFails(pcep("initiate" + ENDS + "--name one"), 1, "error 23/1");
        assertFails(pcep("initiate" + ENDS + "--name two --via 192.0.2.13 --thz 191.35"), 3, "error 24/3");
        assertThat(pcep("list").rows()).contains("1 one ACTIVE this PCE 191.35 THz (n = -35)");
        assertFails(pcep("delete one --bind 127.0.0.2"), 1, "pcep.initiate");
        assertThat(pcep("delete ONE").out()).contains("is REMOVED");
        assertFails(pcep("delete one"), 2, "there is no lightpath one");
    }

    @Test
    void tlsNeedsCertificatesAndTheDaemonsMustNameItsAddress() throws Exception {
        for (String name : List.of("127.0.0.1", "127.0.0.9")) {
            X509Bundle own = new CertificateBuilder()
                    .ecp256()
                    .subject("CN=pce")
                    .addSanIpAddress(name)
                    .setIsCertificateAuthority(true)
                    .buildSelfSigned();
            Path certificate = Files.writeString(dir.resolve("own.crt"), own.getCertificatePEM());
            Path key = Files.writeString(dir.resolve("own.key"), own.getPrivateKeyPEM());
            start("pcep.tls { certificate-file = own.crt, key-file = own.key, ca-file = own.crt }");
            assertFails(pcep("request" + ENDS), 1, "needs TLS");
            Run run = pcep("request" + ENDS
                    + "--ca-file %1$s --certificate-file %1$s --key-file %2$s".formatted(certificate, key));
            assertThat(run.status()).as(run.err()).isEqualTo(name.equals("127.0.0.1") ? 0 : 1);
            daemon.close();
        }
    }
}
