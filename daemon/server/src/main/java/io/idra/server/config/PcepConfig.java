package io.idra.server.config;

import io.idra.protocol.address.Prefix;
import io.idra.server.security.MutualTls;
import io.idra.server.security.Secret;
import io.idra.server.text.BadInput;
import io.netty.channel.epoll.Epoll;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The {@code pcep} block.
 *
 * @param allow who may ask for paths
 * @param initiate who may also see, create and delete lightpaths
 * @param connect PCEs that we dial, which may do all of that
 * @param stateTimeout after which a lightpath that no PCE answers for is released; empty for never
 */
public record PcepConfig(
        HostPort listen,
        List<Prefix> allow,
        List<Prefix> initiate,
        List<HostPort> connect,
        Optional<Secret> md5,
        Optional<MutualTls> tls,
        int keepaliveSeconds,
        int deadSeconds,
        int maxLightpaths,
        Optional<Duration> stateTimeout,
        Numbering numbering) {

    public boolean allows(Prefix address) {
        return mayInitiate(address) || allow.stream().anyMatch(range -> range.contains(address));
    }

    public boolean mayInitiate(Prefix address) {
        return initiators().anyMatch(range -> range.contains(address));
    }

    public Stream<Prefix> initiators() {
        return Stream.concat(initiate.stream(), connect.stream().map(pce -> Prefix.parse(pce.host())));
    }

    /** @throws BadInput if the settings cannot work on this machine */
    public void checkSupported() throws BadInput {
        if (md5.isPresent() && !Epoll.isAvailable()) {
            throw new BadInput("pcep.md5 needs Linux and Netty's epoll library, and that does not load here;"
                    + " remove it, or use pcep.tls");
        }
    }
}
