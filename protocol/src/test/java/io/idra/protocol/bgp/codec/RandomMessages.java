package io.idra.protocol.bgp.codec;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Capabilities;
import io.idra.protocol.bgp.Family;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Notification;
import io.idra.protocol.bgp.Open;
import io.idra.protocol.bgp.RouteRefresh;
import io.idra.protocol.bgp.Signalling;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Valid messages of every kind, from a seed. */
final class RandomMessages {
    final SplittableRandom random;
    final Dialect dialect;

    RandomMessages(long seed) {
        random = new SplittableRandom(seed);
        dialect = new Dialect(EnumSet.allOf(Family.class), random.nextBoolean(), false, random.nextBoolean());
    }

    Message message() {
        return switch (random.nextInt(10)) {
            case 0 -> open();
            case 1 ->
                new Keepalive(
                        random.nextBoolean()
                                ? null
                                : Wire.PathState.newBuilder()
                                        .setFirstMhz(193_100_000)
                                        .addAllEnaw(list(0, 200, random::nextInt))
                                        .build());
            case 2 -> new Notification(random.nextInt(256), random.nextInt(256), bytes(random.nextInt(40)));
            case 3 -> new Signalling(random.nextBoolean(), bytes(random.nextInt(Signalling.MAX_PART_BYTES + 1)));
            case 4 -> random.nextBoolean() ? RouteRefresh.of(family()) : Update.endOfRib(family());
            case 5 -> Update.withdraw(nlri(family()));
            default -> announcement(family());
        };
    }

    private Open open() {
        Asn asn = asn();
        return new Open(
                asn,
                random.nextInt(65536),
                new RouterId(random.nextInt()),
                new Capabilities(
                        families(),
                        asn.value() > 0xffff || random.nextBoolean(),
                        random.nextBoolean(),
                        random.nextBoolean(),
                        maybe(new Capabilities.GracefulRestart(
                                random.nextBoolean(), random.nextInt(4096), families(), Set.of())),
                        maybe(Capabilities.Role.values()[random.nextInt(5)]),
                        maybe(Capabilities.Optical.of("d".repeat(random.nextInt(240))))));
    }

    Update announcement(Family family) {
        Attributes.Builder attributes = Attributes.builder()
                .origin(Attributes.Origin.values()[random.nextInt(3)])
                .asPath(AsPath.of(list(0, random.nextInt(8) == 0 ? 300 : 5, this::asn)))
                .med(number())
                .localPreference(dialect.internal() ? number() : OptionalLong.empty())
                .communities(list(0, 70, random::nextInt))
                .onlyToCustomer(maybe(asn()))
                .others(list(
                        0, 1, () -> new Attributes.Other(0xe0, 100 + random.nextInt(100), bytes(random.nextInt(300)))));
        switch (family) {
            case IPV4_UNICAST -> attributes.nextHop(bytes(4));
            case IPV6_UNICAST -> attributes.multiprotocolNextHop(bytes(random.nextBoolean() ? 16 : 32));
            case OPTICAL ->
                attributes
                        .multiprotocolNextHop(bytes(4))
                        .optical(Wire.OpticalAttribute.newBuilder()
                                .setPrefix(Wire.PrefixAttribute.newBuilder()
                                        .addAllDomainPath(list(0, 40, () -> "d" + random.nextInt(9999))))
                                .build());
        }
        return Update.announce(nlri(family), attributes.build());
    }

    Nlri nlri(Family family) {
        return switch (family) {
            case IPV4_UNICAST -> Nlri.ofIpv4(list(1, 30, () -> prefix(false)));
            case IPV6_UNICAST -> Nlri.ofIpv6(list(1, 30, () -> prefix(true)));
            case OPTICAL ->
                Nlri.optical(
                        list(
                                1,
                                10,
                                () -> Wire.RouteNlri.newBuilder()
                                        .setPathId(random.nextInt())
                                        .build()),
                        list(0, 10, () -> prefix(random.nextBoolean())));
        };
    }

    private Prefix prefix(boolean ipv6) {
        return new Prefix(ipv6, random.nextLong(), random.nextLong(), random.nextInt(ipv6 ? 129 : 33));
    }

    Family family() {
        return Family.values()[random.nextInt(3)];
    }

    private Set<Family> families() {
        return Set.copyOf(list(1, 3, this::family));
    }

    private Asn asn() {
        return new Asn(1 + random.nextLong(random.nextBoolean() ? 0xffff : Asn.MAX));
    }

    private OptionalLong number() {
        return random.nextBoolean() ? OptionalLong.empty() : OptionalLong.of(random.nextLong(1L << 32));
    }

    private ByteString bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return ByteString.copyFrom(bytes);
    }

    private <T> T maybe(T value) {
        return random.nextBoolean() ? value : null;
    }

    <T> List<T> list(int least, int most, Supplier<T> element) {
        return Stream.generate(element).limit(random.nextInt(least, most + 1)).toList();
    }
}
