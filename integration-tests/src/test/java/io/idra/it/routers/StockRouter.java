package io.idra.it.routers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A real router that peers with the daemon, and announces one IPv4 and one IPv6 network. */
abstract class StockRouter {
    static final long DAEMON_ASN = 64512;

    /** It sets the router's addresses and networks. The daemon is number 1. */
    final int number;

    final long asn;
    final List<String> programs;

    StockRouter(int number, long asn, String... programs) {
        this.number = number;
        this.asn = asn;
        this.programs = List.of(programs);
    }

    String name() {
        return programs.get(0) + number;
    }

    String ipv4() {
        return "192.0.2." + number;
    }

    String ipv6() {
        return "2001:db8::" + number;
    }

    List<String> networks() {
        return List.of("10." + number + ".0.0/16", "2001:db8:" + number + "::/48");
    }

    boolean twoOctetAs() {
        return false;
    }

    abstract void start(Namespace net, Path folder) throws IOException, InterruptedException;

    /** What it has accepted from the daemon, as its own command prints it. */
    abstract String learnt(Namespace net) throws IOException, InterruptedException;

    abstract void withdraw(Namespace net) throws IOException, InterruptedException;

    /** Its block in the daemon's file, but for the keys that all routers share. */
    String settings() {
        return "address = \"" + ipv4() + "\", next-hop-v6 = \"2001:db8::1\"";
    }

    @Override
    public String toString() {
        return programs.get(0) + " in AS " + asn;
    }

    static final class Bird extends StockRouter {
        enum Quirk {
            OVER_IPV6,
            TWO_OCTET_AS,
            MD5_AND_TTL
        }

        private final Quirk quirk;

        Bird(int number, long asn, Quirk quirk) {
            super(number, asn, "bird", "birdc");
            this.quirk = quirk;
        }

        @Override
        boolean twoOctetAs() {
            return quirk == Quirk.TWO_OCTET_AS;
        }

        @Override
        String settings() {
            return switch (quirk) {
                case OVER_IPV6 -> "address = \"[" + ipv6() + "]\", next-hop = \"192.0.2.1\"";
                case TWO_OCTET_AS -> super.settings();
                case MD5_AND_TTL -> super.settings() + ", md5.file = md5.key, ttl-security = true";
            };
        }

        @Override
        void start(Namespace net, Path folder) throws IOException, InterruptedException {
            boolean overIpv6 = quirk == Quirk.OVER_IPV6;
            String options = switch (quirk) {
                case OVER_IPV6 -> "multihop";
                case TWO_OCTET_AS -> "multihop; enable as4 off";
                case MD5_AND_TTL -> "multihop 1; ttl security on; password \"shared-key\"";
            };
            Files.writeString(folder.resolve("md5.key"), "shared-key\n");
            if (overIpv6) {
                // Left to itself, the kernel would have the daemon dial a local address from that same address.
                net.run("ip", "-6", "route", "del", "local", ipv6(), "dev", "lo", "table", "local");
                net.run("ip", "-6", "route", "add", "local", ipv6(), "dev", "lo", "src", "2001:db8::1");
            }
            Files.writeString(folder.resolve(name() + ".conf"), """
                    router id %s;
                    log stderr all;
                    protocol static own4 { ipv4; route %s blackhole; }
                    protocol static own6 { ipv6; route %s blackhole; }
                    protocol bgp idra {
                      local %s as %d; neighbor %s as %d;
                      strict bind; connect delay time 1; %s;
                      ipv4 { import all; export where source = RTS_STATIC; next hop address %s; };
                      ipv6 { import all; export where source = RTS_STATIC; next hop address %s; };
                    }
                    """.formatted(
                            ipv4(),
                            networks().get(0),
                            networks().get(1),
                            overIpv6 ? ipv6() : ipv4(),
                            asn,
                            overIpv6 ? "2001:db8::1" : "192.0.2.1",
                            DAEMON_ASN,
                            options,
                            ipv4(),
                            ipv6()));
            net.start("Started", "bird", "-f", "-c", name() + ".conf", "-s", name() + ".ctl");
        }

        @Override
        String learnt(Namespace net) throws IOException, InterruptedException {
            return net.run("birdc", "-s", name() + ".ctl", "show route all protocol idra");
        }

        @Override
        void withdraw(Namespace net) throws IOException, InterruptedException {
            net.run("birdc", "-s", name() + ".ctl", "disable \"own*\"");
        }
    }

    static final class Frr extends StockRouter {
        Frr(int number, long asn) {
            super(number, asn, "bgpd", "vtysh");
        }

        @Override
        void start(Namespace net, Path folder) throws IOException {
            Path own = Files.createDirectory(folder.resolve(name()));
            Files.writeString(own.resolve("bgpd.conf"), """
                    log stdout
                    route-map hop permit 1
                     set ipv6 next-hop global %s
                    router bgp %d
                     bgp router-id %s
                     no bgp ebgp-requires-policy
                     no bgp network import-check
                     neighbor 192.0.2.1 remote-as %d
                     neighbor 192.0.2.1 passive
                     address-family ipv4 unicast
                      network %s
                     exit-address-family
                     address-family ipv6 unicast
                      network %s
                      neighbor 192.0.2.1 activate
                      neighbor 192.0.2.1 route-map hop out
                     exit-address-family
                    """.formatted(
                            ipv6(),
                            asn,
                            ipv4(),
                            DAEMON_ASN,
                            networks().get(0),
                            networks().get(1)));
            net.start(
                    "",
                    "bgpd",
                    "-S",
                    "-Z",
                    "-P",
                    "0",
                    "-l",
                    ipv4(),
                    "-f",
                    own + "/bgpd.conf",
                    "-i",
                    own + "/pid",
                    "--vty_socket",
                    own.toString());
        }

        @Override
        String learnt(Namespace net) throws IOException, InterruptedException {
            return vtysh(
                            net,
                            "show bgp ipv4 unicast neighbors 192.0.2.1 routes json",
                            "show bgp ipv6 unicast neighbors 192.0.2.1 routes json")
                    .replace("\\/", "/");
        }

        @Override
        void withdraw(Namespace net) throws IOException, InterruptedException {
            vtysh(
                    net,
                    "configure",
                    "router bgp " + asn,
                    "no network " + networks().get(0),
                    "address-family ipv6 unicast",
                    "no network " + networks().get(1));
        }

        private String vtysh(Namespace net, String... commands) throws IOException, InterruptedException {
            Stream<String> args = Stream.of(commands).flatMap(command -> Stream.of("-c", command));
            return net.run(
                    "vtysh",
                    Stream.concat(Stream.of("--vty_socket", name(), "-d", "bgpd"), args)
                            .toArray(String[]::new));
        }
    }

    static final class GoBgp extends StockRouter {
        GoBgp(int number, long asn) {
            super(number, asn, "gobgpd", "gobgp");
        }

        @Override
        void start(Namespace net, Path folder) throws IOException, InterruptedException {
            Files.writeString(folder.resolve(name() + ".toml"), """
                    [global.config]
                    as = %d
                    router-id = "%s"
                    local-address-list = ["%s"]
                    [[neighbors]]
                    config = { neighbor-address = "192.0.2.1", peer-as = %d }
                    transport = { config = { passive-mode = true } }
                    [[neighbors.afi-safis]]
                    config = { afi-safi-name = "ipv4-unicast" }
                    [[neighbors.afi-safis]]
                    config = { afi-safi-name = "ipv6-unicast" }
                    """.formatted(asn, ipv4(), ipv4(), DAEMON_ASN));
            net.start(
                    "Add a peer",
                    "gobgpd",
                    "-p",
                    "-f",
                    name() + ".toml",
                    "--api-hosts",
                    "127.0.0.1:50051",
                    "--pprof-disable");
            net.run("gobgp", "global", "rib", "add", networks().get(0));
            net.run("gobgp", "global", "rib", "add", "-a", "ipv6", networks().get(1), "nexthop", ipv6());
        }

        @Override
        String learnt(Namespace net) throws IOException, InterruptedException {
            return net.run("gobgp", "neighbor", "192.0.2.1", "adj-in", "-a", "ipv4")
                    + net.run("gobgp", "neighbor", "192.0.2.1", "adj-in", "-a", "ipv6");
        }

        @Override
        void withdraw(Namespace net) throws IOException, InterruptedException {
            net.run("gobgp", "global", "rib", "del", networks().get(0));
            net.run("gobgp", "global", "rib", "del", "-a", "ipv6", networks().get(1));
        }
    }
}
