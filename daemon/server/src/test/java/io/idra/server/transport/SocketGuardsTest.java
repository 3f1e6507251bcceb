package io.idra.server.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.InetAddresses;
import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.text.BadInput;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SocketGuardsTest {
    private static final InetAddress HERE = InetAddresses.forString("127.0.0.2");
    private static final String MD5 = "peers.lyon.md5.file = key\n";

    @TempDir
    Path dir;

    private SocketGuards prepare(String rest, boolean epoll) throws Exception {
        Files.writeString(dir.resolve("key"), "shared");
        DaemonConfig config = ConfigFile.read("""
                domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
                nodes.n {}
                peers.lyon { asn = 64513, address = lyon.test, relation = peer }
                peers.nice { asn = 64514, address = absent.test, relation = peer }
                """ + rest, dir);
        return SocketGuards.prepare(config.domain().sessions(), config.security(), SocketGuardsTest::resolve, epoll);
    }

    private static InetAddress[] resolve(String host) throws UnknownHostException {
        if (host.equals("absent.test")) {
            throw new UnknownHostException(host);
        }
        return new InetAddress[] {HERE};
    }

    private void assertRefused(String rest, boolean epoll, String words) {
        assertThatThrownBy(() -> prepare(rest, epoll))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(words);
    }

    @Test
    void aPlatformThatLacksThemIsRefused() {
        assertRefused(MD5, false, "lyon has md5 or ttl-security, which need Linux");
        assertRefused("peers.nice.ttl-security = 1", false, "nice has md5 or ttl-security");
    }

    @Test
    void aKeyNeedsAnAddressThatNoOtherKeyHas() {
        assertRefused("peers.nice.md5.file = key", true, "absent.test does not resolve");
        assertRefused(MD5 + "peers.nice.address = alias.test", true, "lyon and nice are both at 127.0.0.2");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aNameThatMovesDoesNotLetAnUnsignedConnectionIn() throws Exception {
        SocketGuards guards = prepare(MD5, true);
        List<Name> lyon = List.of(Name.of("lyon"));
        assertThat(guards.signed(HERE, lyon)).isEqualTo(lyon);
        assertThat(guards.signed(InetAddresses.forString("127.0.0.3"), lyon)).isEmpty();
    }
}
