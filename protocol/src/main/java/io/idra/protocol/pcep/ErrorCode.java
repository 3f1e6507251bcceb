package io.idra.protocol.pcep;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The error types and values that we send. */
public enum ErrorCode {
    // RFC 5440, section 7.15.
    INVALID_OPEN(1, 1),
    NO_OPEN_IN_TIME(1, 2),
    UNACCEPTABLE_PROPOSAL(1, 6),
    NO_KEEPALIVE_IN_TIME(1, 7),
    CAPABILITY_NOT_SUPPORTED(2, 0),
    UNKNOWN_OBJECT_CLASS(3, 1),
    UNKNOWN_OBJECT_TYPE(3, 2),
    UNSUPPORTED_OBJECT_CLASS(4, 1),
    UNSUPPORTED_OBJECT_TYPE(4, 2),
    LOOSE_HOPS_NOT_ALLOWED(5, 2),
    RP_MISSING(6, 1),
    RRO_MISSING(6, 2),
    END_POINTS_MISSING(6, 3),
    SYNCHRONISED_REQUEST_MISSING(7, 0),
    UNKNOWN_REQUEST(8, 0),
    SECOND_SESSION(9, 1),
    P_FLAG_NOT_SET(10, 1),
    // RFC 5521 and RFC 5541.
    UNKNOWN_SUBOBJECT(11, 0),
    UNSUPPORTED_PARAMETER(4, 4),
    // RFC 8231 and RFC 8281.
    LSP_MISSING(6, 8),
    ERO_MISSING(6, 9),
    SRP_MISSING(6, 10),
    NAME_MISSING(10, 8),
    NOT_DELEGATED(19, 1),
    UPDATE_WITHOUT_CAPABILITY(19, 2),
    UNKNOWN_PLSP_ID(19, 3),
    REPORT_WITHOUT_CAPABILITY(19, 5),
    INITIATED_LIMIT_REACHED(19, 6),
    PLSP_ID_NOT_ZERO(19, 8),
    NOT_INITIATED(19, 9),
    NAME_IN_USE(23, 1),
    UNACCEPTABLE_PARAMETERS(24, 1),
    INTERNAL_ERROR(24, 2),
    SIGNALLING_ERROR(24, 3),
    // RFC 8253.
    START_TLS_TOO_LATE(25, 1),
    START_TLS_EXPECTED(25, 2),
    TLS_NOT_OFFERED(25, 4),
    NO_START_TLS_IN_TIME(25, 5),
    // RFC 8408.
    MALFORMED_OBJECT(10, 11),
    UNSUPPORTED_SET_UP_TYPE(21, 1),
    // RFC 8779 and RFC 8780.
    UNSUPPORTED_BANDWIDTH_TYPE(4, 6),
    UNSUPPORTED_ENDPOINT_TYPE(4, 7),
    UNSUPPORTED_ENDPOINT_TLV(4, 8),
    OLD_LABEL_WITHOUT_REOPTIMISATION(10, 28),
    OLD_LABEL_IS_LOOSE(10, 29),
    OLD_LABEL_IS_NOT_ONE(10, 30),
    GMPLS_CAPABILITY_MISSING(10, 31),
    BAD_WAVELENGTH_RESTRICTION(27, 3);

    private final int type;
    private final int value;

    ErrorCode(int type, int value) {
        this.type = type;
        this.value = value;
    }

    public PcepObject toObject(List<Tlv> tlvs) {
        return new Body().u32(type << 8 | value).tlvs(tlvs).toObject(ObjectClass.ERROR, 1);
    }

    /** Whether it is the first error of a PCErr. */
    public boolean isIn(Message error) throws PcepException {
        return (reader(error).u32() & 0xffff) == (type << 8 | value);
    }

    private static Reader reader(Message error) throws PcepException {
        return error.require(ObjectClass.ERROR, MALFORMED_OBJECT).reader();
    }

    /** The first error of a PCErr in words, with its reason if it has one. */
    public static String describe(Message error) throws PcepException {
        Reader in = reader(error);
        int bits = in.u32() & 0xffff;
        String words = Stream.of(values())
                .filter(code -> (code.type << 8 | code.value) == bits)
                .map(ErrorCode::toString)
                .findFirst()
                .orElse("error " + (bits >> 8) + "/" + (bits & 255));
        return words + Tlv.reasonIn(in.tlvs()).map(reason -> ": " + reason).orElse("");
    }

    @Override
    public String toString() {
        return "error " + type + "/" + value + " ("
                + name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
    }
}
