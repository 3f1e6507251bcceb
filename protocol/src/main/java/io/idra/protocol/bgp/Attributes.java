package io.idra.protocol.bgp;

import com.google.protobuf.ByteString;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.protocol.wire.Wire;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The path attributes of an UPDATE.
 *
 * @param nextHop for IPv4 unicast: 4 bytes
 * @param multiprotocolNextHop for IPv6 unicast 16 bytes, or 32 with a link-local address; for the optical family the 4
 *     bytes of the sender's router id
 * @param localPreference never read from a peer in another AS
 * @param onlyToCustomer RFC 9234
 * @param others transitive attributes that are passed on unread, and within an AS those of route reflection (RFC 4456),
 *     in the order of their types
 */
public record Attributes(
        Origin origin,
        AsPath asPath,
        ByteString nextHop,
        ByteString multiprotocolNextHop,
        OptionalLong med,
        OptionalLong localPreference,
        List<Integer> communities,
        @Nullable Asn onlyToCustomer,
        Wire.@Nullable OpticalAttribute optical,
        List<Other> others) {
    /** Those of a message that announces nothing. */
    public static final Attributes NONE = builder().build();

    public Attributes {
        communities = List.copyOf(communities);
        others = List.copyOf(others);
    }

    /** The order is that of the codes, and of preference. */
    public enum Origin {
        IGP,
        EGP,
        INCOMPLETE
    }

    /**
     * An attribute as it stands on the wire.
     *
     * @param flags the optional, transitive and partial bits
     */
    public record Other(int flags, int type, ByteString value) {}

    /** A builder that starts with origin IGP, an empty path and nothing else. */
    public static Builder builder() {
        return new Builder();
    }

    /** A builder that holds all that an optical announcement needs. */
    public static Builder optical(AsPath asPath, RouterId sender, Wire.OpticalAttribute optical) {
        return builder()
                .asPath(asPath)
                .multiprotocolNextHop(ByteString.copyFrom(
                        ByteBuffer.allocate(4).putInt(sender.bits()).array()))
                .optical(optical);
    }

    public Builder toBuilder() {
        return builder()
                .origin(origin)
                .asPath(asPath)
                .nextHop(nextHop)
                .multiprotocolNextHop(multiprotocolNextHop)
                .med(med)
                .localPreference(localPreference)
                .communities(communities)
                .onlyToCustomer(onlyToCustomer)
                .optical(optical)
                .others(others);
    }

    /** Collects attributes. */
    public static final class Builder {
        private Origin origin = Origin.IGP;
        private AsPath asPath = AsPath.EMPTY;
        private ByteString nextHop = ByteString.EMPTY;
        private ByteString multiprotocolNextHop = ByteString.EMPTY;
        private OptionalLong med = OptionalLong.empty();
        private OptionalLong localPreference = OptionalLong.empty();
        private List<Integer> communities = List.of();
        private @Nullable Asn onlyToCustomer;
        private Wire.@Nullable OpticalAttribute optical;
        private List<Other> others = List.of();

        private Builder() {}

        public Builder origin(Origin origin) {
            this.origin = origin;
            return this;
        }

        public Builder asPath(AsPath asPath) {
            this.asPath = asPath;
            return this;
        }

        public Builder nextHop(ByteString nextHop) {
            this.nextHop = nextHop;
            return this;
        }

        public Builder multiprotocolNextHop(ByteString multiprotocolNextHop) {
            this.multiprotocolNextHop = multiprotocolNextHop;
            return this;
        }

        public Builder med(OptionalLong med) {
            this.med = med;
            return this;
        }

        public Builder localPreference(OptionalLong localPreference) {
            this.localPreference = localPreference;
            return this;
        }

        public Builder communities(List<Integer> communities) {
            this.communities = communities;
            return this;
        }

        public Builder onlyToCustomer(@Nullable Asn onlyToCustomer) {
            this.onlyToCustomer = onlyToCustomer;
            return this;
        }

        public Builder optical(Wire.@Nullable OpticalAttribute optical) {
            this.optical = optical;
            return this;
        }

        public Builder others(List<Other> others) {
            this.others = others;
            return this;
        }

        public Attributes build() {
            return new Attributes(
                    origin,
                    asPath,
                    nextHop,
                    multiprotocolNextHop,
                    med,
                    localPreference,
                    communities,
                    onlyToCustomer,
                    optical,
                    others);
        }
    }
}
