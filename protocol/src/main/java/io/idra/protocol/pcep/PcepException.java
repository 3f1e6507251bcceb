package io.idra.protocol.pcep;

/** Something that a peer is to be told of in a PCErr. */
public final class PcepException extends Exception {
    private final ErrorCode code;

    public PcepException(ErrorCode code, String detail) {
        super(detail, null, false, false);
        this.code = code;
    }

    public PcepException(ErrorCode code) {
        this(code, code.toString());
    }

    static void require(boolean sound, String otherwise) throws PcepException {
        if (!sound) {
            throw new PcepException(ErrorCode.MALFORMED_OBJECT, otherwise);
        }
    }

    public ErrorCode code() {
        return code;
    }
}
