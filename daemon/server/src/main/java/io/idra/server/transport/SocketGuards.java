package io.idra.server.transport;

import com.google.common.net.InetAddresses;
import io.idra.rwa.route.Name;
import io.idra.server.security.PeerSecurity;
import io.idra.server.security.Secret;
import io.idra.server.security.SecurityConfig;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.SessionConfig;
import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.channel.unix.RawUnixChannelOption;
import io.netty.channel.unix.Socket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Security settings that this machine has been shown to support, and the socket options of RFC 2385 and RFC 5082. */
public final class SocketGuards {
    static final SocketGuards NONE = new SocketGuards(SecurityConfig.NONE, Map.of());

    private static final int MAX_TTL = 255;
    private static final ChannelOption<Integer> TTL = new IntegerUnixChannelOption("IP_TTL", 0, 2);
    private static final ChannelOption<Integer> MIN_TTL = new IntegerUnixChannelOption("IP_MINTTL", 0, 21);
    private static final ChannelOption<Integer> HOPS = new IntegerUnixChannelOption("IPV6_UNICAST_HOPS", 41, 16);
    private static final ChannelOption<Integer> MIN_HOPS = new IntegerUnixChannelOption("IPV6_MINHOPCOUNT", 41, 73);
    private static final ChannelOption<Integer> SAVE_SYN = new IntegerUnixChannelOption("TCP_SAVE_SYN", 6, 27);
    private static final ChannelOption<ByteBuffer> SAVED_SYN = new RawUnixChannelOption("TCP_SAVED_SYN", 6, 28, 512);

    private final SecurityConfig security;
    private final Map<InetAddress, Secret> keys;

    private SocketGuards(SecurityConfig security, Map<InetAddress, Secret> keys) {
        this.security = security;
        this.keys = keys;
    }

    /**
     * It may look up names, so it is called off the loop.
     *
     * @throws BadInput if the settings cannot work here
     */
    public static SocketGuards prepare(List<SessionConfig> peers, SecurityConfig security) throws BadInput {
        return prepare(peers, security, InetAddress::getAllByName, Epoll.isAvailable());
    }

    static SocketGuards prepare(
            List<SessionConfig> peers, SecurityConfig security, PeerAddresses.Resolver resolver, boolean epoll)
            throws BadInput {
        Optional<Name> asking = peers.stream()
                .map(SessionConfig::name)
                .filter(name -> security.of(name).needsKernel())
                .findFirst();
        if (asking.isEmpty()) {
            return new SocketGuards(security, Map.of());
        }
        if (!epoll) {
            throw new BadInput(asking.get() + " has md5 or ttl-security, which need Linux and Netty's epoll library,"
                    + " and that does not load here; remove them, or use tls");
        }
        SocketGuards guards = new SocketGuards(security, keys(peers, security, resolver));
        Channel trial = new EpollServerSocketChannel();
        try {
            guards.listening(trial);
        } catch (ChannelException e) {
            throw new BadInput("this kernel refuses md5 or ttl-security: " + SocketErrors.describe(e));
        } finally {
            trial.unsafe().closeForcibly();
        }
        return guards;
    }

    /** The kernel needs a key before the first packet from its address, and has one key for each. */
    private static Map<InetAddress, Secret> keys(
            List<SessionConfig> peers, SecurityConfig security, PeerAddresses.Resolver resolver) throws BadInput {
        Map<InetAddress, Secret> keys = new HashMap<>();
        if (security.sessions().values().stream().allMatch(peer -> peer.md5().isEmpty())) {
            return keys;
        }
        Map<InetAddress, Name> first = new HashMap<>();
        for (SessionConfig peer : peers) {
            Optional<Secret> key = security.of(peer.name()).md5();
            for (InetAddress address : addresses(peer, key.isPresent(), resolver)) {
                Name other = first.putIfAbsent(address, peer.name());
                if (other != null && !security.of(other).md5().equals(key)) {
                    throw new BadInput(other + " and " + peer.name() + " are both at "
                            + InetAddresses.toAddrString(address) + ", so they need the same md5 key");
                }
                key.ifPresent(secret -> keys.put(address, secret));
            }
        }
        return keys;
    }

    private static List<InetAddress> addresses(SessionConfig peer, boolean needed, PeerAddresses.Resolver resolver)
            throws BadInput {
        try {
            return List.of(resolver.resolve(peer.host()));
        } catch (UnknownHostException e) {
            if (needed) {
                throw new BadInput(peer.name() + " has md5, which is tied to an address, but " + peer.host()
                        + " does not resolve; give its IP address");
            }
            return List.of();
        }
    }

    SecurityConfig security() {
        return security;
    }

    /** Accepted sockets inherit these. A peer that checks TTLs checks that of our answer to its SYN too. */
    void listening(Channel listener) {
        if (listener instanceof EpollServerSocketChannel) {
            Map<InetAddress, byte[]> revealed = new HashMap<>();
            keys.forEach((address, key) -> revealed.put(address, key.reveal()));
            set(listener, EpollChannelOption.TCP_MD5SIG, revealed);
        }
        if (security.sessions().values().stream()
                .anyMatch(peer -> peer.maxHops().isPresent())) {
            set(listener, SAVE_SYN, 1);
            set(listener, TTL, MAX_TTL);
            if (Socket.isIPv6Preferred()) {
                set(listener, HOPS, MAX_TTL);
            }
        }
    }

    void dialling(Channel channel, Name peer, InetAddress remote) {
        PeerSecurity wanted = security.of(peer);
        wanted.md5().ifPresent(key -> set(channel, EpollChannelOption.TCP_MD5SIG, Map.of(remote, key.reveal())));
        wanted.maxHops().ifPresent(hops -> limit(channel, remote, hops));
    }

    /** The kernel drops what fails these checks without a word, so all that a dial sees is a timeout. */
    String hint(Name peer, Throwable failure) {
        return failure instanceof ConnectTimeoutException && security.of(peer).needsKernel()
                ? "; md5 and ttl-security must match at both ends"
                : "";
    }

    /** Those whose key signed the connection. A name that has moved points to an address that has no key. */
    List<Name> signed(InetAddress source, List<Name> candidates) {
        return candidates.stream()
                .filter(peer -> security.of(peer).md5().equals(Optional.ofNullable(keys.get(source))))
                .toList();
    }

    /**
     * Those for whom the caller is near enough; its later packets are held to the strictest of their limits. A limit
     * set now does not cover what has already arrived, which is why the SYN is looked at.
     */
    List<Name> near(Channel channel, InetAddress source, List<Name> candidates) {
        if (strictest(candidates).isEmpty()) {
            return candidates;
        }
        int hops = MAX_TTL + 1 - ttlOfSyn(channel);
        List<Name> near = candidates.stream()
                .filter(peer -> hops <= security.of(peer).maxHops().orElse(hops))
                .toList();
        strictest(near).ifPresent(limit -> limit(channel, source, limit));
        return near;
    }

    private OptionalInt strictest(List<Name> peers) {
        return peers.stream()
                .flatMapToInt(peer -> security.of(peer).maxHops().stream())
                .min();
    }

    /** Zero where the kernel kept none, as under a SYN flood: such a peer is then reached by our own dial. */
    private static int ttlOfSyn(Channel channel) {
        ByteBuffer header = channel.config().getOption(SAVED_SYN);
        return switch (header.get(0) >> 4) {
            case 4 -> Byte.toUnsignedInt(header.get(8));
            case 6 -> Byte.toUnsignedInt(header.get(7));
            default -> 0;
        };
    }

    private static void limit(Channel channel, InetAddress remote, int hops) {
        boolean six = remote instanceof Inet6Address;
        set(channel, six ? HOPS : TTL, MAX_TTL);
        set(channel, six ? MIN_HOPS : MIN_TTL, MAX_TTL + 1 - hops);
    }

    private static <T> void set(Channel channel, ChannelOption<T> option, T value) {
        if (!channel.config().setOption(option, value)) {
            throw new ChannelException("this transport has no " + option.name());
        }
    }
}
