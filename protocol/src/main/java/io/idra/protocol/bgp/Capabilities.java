package io.idra.protocol.bgp;

import com.google.common.collect.Sets;
import io.idra.protocol.wire.Wire;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an OPEN offers (RFC 5492). Capabilities and families that the codec does not know are left out.
 *
 * @param families IPv4 unicast alone, for a speaker that sent no multiprotocol capability at all
 */
public record Capabilities(
        Set<Family> families,
        boolean fourOctetAs,
        boolean routeRefresh,
        boolean extendedMessages,
        @Nullable GracefulRestart gracefulRestart,
        @Nullable Role role,
        @Nullable Optical optical) {
    public Capabilities {
        families = Sets.immutableEnumSet(families);
    }

    /**
     * RFC 4724, section 3.
     *
     * @param restarted the sender has just started
     * @param seconds how long its routes should outlive the session
     * @param families those whose routes should be kept
     * @param forwarding those among them that kept forwarding while the session was down
     */
    public record GracefulRestart(boolean restarted, int seconds, Set<Family> families, Set<Family> forwarding) {
        public static final int MAX_SECONDS = 0xfff;

        public GracefulRestart {
            if (seconds < 0 || seconds > MAX_SECONDS) {
                throw new IllegalArgumentException("a restart time is at most " + MAX_SECONDS + " seconds");
            }
            families = Sets.immutableEnumSet(families);
            forwarding = Sets.immutableEnumSet(forwarding);
        }
    }

    /** The sender's own role (RFC 9234). The order is that of the codes. */
    public enum Role {
        PROVIDER,
        ROUTE_SERVER,
        ROUTE_SERVER_CLIENT,
        CUSTOMER,
        PEER;

        /** The only role that the other end may have. */
        public Role counterpart() {
            return switch (this) {
                case PROVIDER -> CUSTOMER;
                case CUSTOMER -> PROVIDER;
                case ROUTE_SERVER -> ROUTE_SERVER_CLIENT;
                case ROUTE_SERVER_CLIENT -> ROUTE_SERVER;
                case PEER -> PEER;
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * The optical capability.
     *
     * @param version the highest that the sender speaks; the lower of the two ends' versions is used
     */
    public record Optical(int version, Wire.Capability body) {
        public static final int VERSION = 1;

        public static Optical of(String domain) {
            return new Optical(
                    VERSION, Wire.Capability.newBuilder().setDomain(domain).build());
        }
    }
}
