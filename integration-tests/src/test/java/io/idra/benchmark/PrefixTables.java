package io.idra.benchmark;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.bgp.codec.Codec;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The UPDATEs of a router in AS 65002 that has a large table: /24 networks, ten to an AS path. */
final class PrefixTables {
    private static final int PER_PATH = 10;
    private static final int CHUNK_BYTES = 60_000;
    private static final ByteString NEXT_HOP = ByteString.fromHex("c0000202");

    private PrefixTables() {}

    static Prefix network(int number) {
        return new Prefix(false, (0x01_0000L + number) << 40, 0, 24);
    }

    static List<byte[]> chunks(int prefixes) {
        List<byte[]> chunks = new ArrayList<>();
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        for (int first = 0; first < prefixes; first += PER_PATH) {
            chunk.writeBytes(update(first, Math.min(PER_PATH, prefixes - first)));
            if (chunk.size() > CHUNK_BYTES || first + PER_PATH >= prefixes) {
                chunks.add(chunk.toByteArray());
                chunk.reset();
            }
        }
        return chunks;
    }

    static byte[] update(int first, int count) {
        List<Prefix> networks = IntStream.range(first, first + count)
                .mapToObj(PrefixTables::network)
                .toList();
        AsPath path = AsPath.of(List.of(new Asn(65002), new Asn(1 + first % 997), new Asn(100_000L + first)));
        Attributes attributes =
                Attributes.builder().asPath(path).nextHop(NEXT_HOP).build();
        return Codec.encode(Update.announce(Nlri.ofIpv4(networks), attributes), CountingRouter.DIALECT);
    }
}
