package io.idra.server.config;

import com.google.common.net.InetAddresses;
import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.config.PeerPolicy;
import io.idra.speaker.config.RouterConfig;
import io.idra.speaker.config.SessionConfig;
import io.idra.speaker.prefix.Propagation;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code routers} block. */
final class RouterKeys {
    private static final int MAX_ROUTERS = 1024;
    private static final int BGP_PORT = 179;
    private static final int MAX_COMMUNITIES = 16;
    private static final Pattern COMMUNITY = Pattern.compile("([0-9]{1,5}):([0-9]{1,5})");
    private static final Form<ByteString> IPV4 = nextHop(4, "an IPv4 address, like 192.0.2.1");
    private static final Form<ByteString> IPV6 = nextHop(16, "an IPv6 address, like \"2001:db8::1\"");

    private final Form<HostPort> addressForm;
    private final Form<Name> nodeForm;
    private final List<SessionConfig> earlier;
    private final SecurityKeys security;

    RouterKeys(HostPort listen, Form<Name> nodeForm, List<PeerConfig> peers, SecurityKeys security) {
        this.security = security;
        this.addressForm = PeerKeys.address(BGP_PORT, listen, "router");
        this.nodeForm = nodeForm;
        this.earlier = new ArrayList<>(peers);
    }

    List<RouterConfig> read(Section top) {
        List<RouterConfig> routers = new ArrayList<>();
        top.named("routers", MAX_ROUTERS)
                .forEach((name, keys) -> router(name, keys).ifPresent(router -> {
                    compare(router, keys);
                    earlier.add(router);
                    routers.add(router);
                }));
        return routers;
    }

    private Optional<RouterConfig> router(Name name, Section keys) {
        Optional<Asn> asn = keys.required("asn", Forms.ASN, "65003");
        Optional<HostPort> address = keys.required("address", addressForm, "\"192.0.2.3\"");
        Optional<Name> node = keys.required("node", nodeForm, "oxc1 (the node that its prefixes sit behind)");
        boolean passive = keys.get("passive", Forms.FLAG, false);
        String description = keys.get("description", Forms.line(PeerKeys.MAX_DESCRIPTION), "");
        int preference =
                keys.get("local-preference", Forms.whole(0, Integer.MAX_VALUE - 1), RouterConfig.DEFAULT_PREFERENCE);
        RouterConfig.Announce announce =
                keys.get("announce", Forms.oneOf(List.of(RouterConfig.Announce.values())), RouterConfig.Announce.NONE);
        ByteString nextHop = keys.get("next-hop", IPV4, ByteString.EMPTY);
        ByteString nextHopV6 = keys.get("next-hop-v6", IPV6, ByteString.EMPTY);
        List<Integer> communities = keys.distinct("community", RouterKeys::community, MAX_COMMUNITIES);
        ByteString lightpathAddress = keys.get("lightpath-address", IPV4, literal(address, IPV4));
        ByteString lightpathAddressV6 = keys.get("lightpath-address-v6", IPV6, literal(address, IPV6));
        PeerPolicy policy = PolicyKeys.ofRouter(keys);
        security.plain(name, keys, address);
        for (String key : List.of("export", "community")) {
            if (!keys.has("announce") && keys.has(key)) {
                keys.warning(key, "the router is sent nothing; add announce = reachable, or lit");
            }
        }
        for (String key : List.of("next-hop", "next-hop-v6")) {
            if (announce == RouterConfig.Announce.LIT && keys.has(key)) {
                keys.warning(key, "with announce = lit, the next hop is the far router's lightpath-address");
            }
        }
        if (asn.isEmpty() || address.isEmpty() || node.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new RouterConfig(
                name,
                asn.get(),
                address.get().host(),
                address.get().port(),
                node.get(),
                passive,
                description,
                OptionalInt.of(preference),
                announce,
                nextHop,
                nextHopV6,
                communities,
                lightpathAddress,
                lightpathAddressV6,
                policy));
    }

    private void compare(RouterConfig router, Section keys) {
        for (SessionConfig other : earlier) {
            if (other.name().equals(router.name())) {
                keys.error("a peer has that name, and commands could not tell the two apart; rename the router");
            } else if (other instanceof RouterConfig
                    && other.host().equals(router.host())
                    && other.asn().equals(router.asn())) {
                keys.warning(
                        "address",
                        "router " + other.name()
                                + " has the same host and AS, and is taken for the caller when either dials");
            }
        }
    }

    /** RFC 1997. */
    private static int community(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (word.equals("no-export") || word.equals("no-advertise")) {
            return word.equals("no-export") ? Propagation.NO_EXPORT : Propagation.NO_ADVERTISE;
        }
        Matcher halves = COMMUNITY.matcher(word);
        if (!halves.matches() || (Integer.parseInt(halves.group(1)) | Integer.parseInt(halves.group(2))) > 0xffff) {
            throw new IllegalArgumentException(
                    "write two numbers up to 65535, like \"64512:100\", or no-export or no-advertise");
        }
        return Integer.parseInt(halves.group(1)) << 16 | Integer.parseInt(halves.group(2));
    }

    /** The router's address, if it has this form and means the same on another host; otherwise empty. */
    private static ByteString literal(Optional<HostPort> address, Form<ByteString> form) {
        try {
            String host = address.map(HostPort::host).orElse("");
            return InetAddresses.forString(host).isLoopbackAddress() ? ByteString.EMPTY : form.read(host);
        } catch (IllegalArgumentException otherForm) {
            return ByteString.EMPTY;
        }
    }

    private static Form<ByteString> nextHop(int bytes, String what) {
        return text -> {
            InetAddress address =
                    InetAddresses.isInetAddress(text.strip()) ? InetAddresses.forString(text.strip()) : null;
            if (address == null || address.getAddress().length != bytes) {
                throw new IllegalArgumentException("write " + what);
            }
            if (address.isAnyLocalAddress()
                    || address.isMulticastAddress()
                    || (bytes == 16 && address.isLinkLocalAddress())) {
                throw new IllegalArgumentException(
                        "a next hop is one host's own address, and in IPv6 not a link-local one");
            }
            return ByteString.copyFrom(address.getAddress());
        };
    }
}
