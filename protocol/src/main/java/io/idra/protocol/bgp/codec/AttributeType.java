package io.idra.protocol.bgp.codec;

import org.jspecify.annotations.Nullable;

/** Every attribute that the codec knows: its code, its flags, its lengths, and what a malformed one costs. */
enum AttributeType {
    ORIGIN(1, Flags.WELL_KNOWN, Penalty.WITHDRAW, 1, 0),
    AS_PATH(2, Flags.WELL_KNOWN, Penalty.WITHDRAW, 0, 1),
    NEXT_HOP(3, Flags.WELL_KNOWN, Penalty.WITHDRAW, 4, 0),
    MULTI_EXIT_DISC(4, Flags.OPTIONAL, Penalty.WITHDRAW, 4, 0),
    LOCAL_PREF(5, Flags.WELL_KNOWN, Penalty.WITHDRAW, 4, 0),
    ATOMIC_AGGREGATE(6, Flags.WELL_KNOWN, Penalty.DISCARD, 0, 0),
    AGGREGATOR(7, Flags.OPTIONAL_TRANSITIVE, Penalty.DISCARD, 6, 2),
    COMMUNITIES(8, Flags.OPTIONAL_TRANSITIVE, Penalty.WITHDRAW, 4, 4),
    ORIGINATOR_ID(9, Flags.OPTIONAL, Penalty.WITHDRAW, 4, 0),
    CLUSTER_LIST(10, Flags.OPTIONAL, Penalty.WITHDRAW, 4, 4),
    MP_REACH_NLRI(14, Flags.OPTIONAL, Penalty.RESET, 5, 1),
    MP_UNREACH_NLRI(15, Flags.OPTIONAL, Penalty.RESET, 3, 1),
    EXTENDED_COMMUNITIES(16, Flags.OPTIONAL_TRANSITIVE, Penalty.WITHDRAW, 8, 8),
    AS4_PATH(17, Flags.OPTIONAL_TRANSITIVE, Penalty.DISCARD, 6, 2),
    AS4_AGGREGATOR(18, Flags.OPTIONAL_TRANSITIVE, Penalty.DISCARD, 8, 0),
    IPV6_EXTENDED_COMMUNITIES(25, Flags.OPTIONAL_TRANSITIVE, Penalty.WITHDRAW, 20, 20),
    LARGE_COMMUNITIES(32, Flags.OPTIONAL_TRANSITIVE, Penalty.WITHDRAW, 12, 12),
    ONLY_TO_CUSTOMER(35, Flags.OPTIONAL_TRANSITIVE, Penalty.WITHDRAW, 4, 0),
    OPTICAL(255, Flags.OPTIONAL, Penalty.WITHDRAW, 4, 1);

    /** RFC 7606, section 2. */
    enum Penalty {
        DISCARD,
        WITHDRAW,
        RESET
    }

    /** RFC 4271, section 4.3. */
    static final class Flags {
        static final int OPTIONAL = 0x80;
        static final int TRANSITIVE = 0x40;
        static final int PARTIAL = 0x20;
        static final int EXTENDED_LENGTH = 0x10;
        static final int WELL_KNOWN = TRANSITIVE;
        static final int OPTIONAL_TRANSITIVE = OPTIONAL | TRANSITIVE;

        private Flags() {}
    }

    private static final @Nullable AttributeType[] BY_CODE = new AttributeType[256];

    static {
        for (AttributeType type : values()) {
            BY_CODE[type.code] = type;
        }
    }

    final int code;
    final int flags;
    final Penalty penalty;
    private final int leastBytes;
    private final int stepBytes;

    /** The value has {@code leastBytes}, and any number of further steps. */
    AttributeType(int code, int flags, Penalty penalty, int leastBytes, int stepBytes) {
        this.code = code;
        this.flags = flags;
        this.penalty = penalty;
        this.leastBytes = leastBytes;
        this.stepBytes = stepBytes;
    }

    static @Nullable AttributeType of(int code) {
        return BY_CODE[code];
    }

    boolean allowsLength(int length) {
        return length == leastBytes || (length > leastBytes && stepBytes > 0 && (length - leastBytes) % stepBytes == 0);
    }
}
