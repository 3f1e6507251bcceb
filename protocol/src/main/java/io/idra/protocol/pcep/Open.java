package io.idra.protocol.pcep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * RFC 5440, section 7.3.
 *
 * @param stateful the flags of RFC 8231's capability, if it is there
 * @param setUpTypes RFC 8408's list; empty stands for signalled paths alone
 * @param reasons whether the sender reads {@link Tlv#reason}
 */
public record Open(
        int keepaliveSeconds,
        int deadSeconds,
        int sessionId,
        OptionalInt stateful,
        boolean gmpls,
        List<Integer> setUpTypes,
        boolean reasons) {
    /** The stateful flags. */
    public static final int UPDATES = 1;

    public static final int INITIATES = 4;

    /** The set-up type of a path that is signalled hop by hop. Segment routing is 1. */
    public static final int SIGNALLED = 0;

    private static final int STATEFUL = 16;
    private static final int SET_UP_TYPES = 34;
    private static final int GMPLS = 45;

    public static Open read(PcepObject object) throws PcepException {
        Reader in = object.typeOne();
        if (in.u8() >> 5 != Message.VERSION) {
            throw new PcepException(ErrorCode.INVALID_OPEN, "this is not version 1 of PCEP");
        }
        int keepalive = in.u8();
        int dead = in.u8();
        int session = in.u8();
        List<Tlv> tlvs = in.tlvs();
        Optional<Tlv> types = Tlv.first(tlvs, SET_UP_TYPES);
        return new Open(
                keepalive,
                dead,
                session,
                Tlv.first(tlvs, STATEFUL).isPresent() ? OptionalInt.of(Tlv.word(tlvs, STATEFUL)) : OptionalInt.empty(),
                Tlv.first(tlvs, GMPLS).isPresent(),
                types.isPresent() ? setUpTypes(types.get().reader()) : List.of(),
                Tlv.reasonIn(tlvs).isPresent());
    }

    private static List<Integer> setUpTypes(Reader in) throws PcepException {
        int count = in.u32() & 255;
        PcepException.require(count > 0, "the list of set-up types is empty");
        List<Integer> types = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            types.add(in.u8());
        }
        in.take(Math.min(in.remaining(), -count & 3));
        in.tlvs();
        return types;
    }

    public boolean offers(int statefulFlag) {
        return (stateful.orElse(0) & statefulFlag) != 0;
    }

    public boolean signals() {
        return setUpTypes.isEmpty() || setUpTypes.contains(SIGNALLED);
    }

    public Open withTimers(int keepalive, int dead) {
        return new Open(keepalive, dead, sessionId, stateful, gmpls, setUpTypes, reasons);
    }

    public PcepObject toObject() {
        List<Tlv> tlvs = new ArrayList<>();
        stateful.ifPresent(flags -> tlvs.add(Tlv.of(STATEFUL, flags)));
        if (!setUpTypes.isEmpty()) {
            Body list = new Body().u32(setUpTypes.size());
            setUpTypes.forEach(list::u8);
            tlvs.add(list.toTlv(SET_UP_TYPES));
        }
        if (gmpls) {
            tlvs.add(Tlv.of(GMPLS, 0));
        }
        if (reasons) {
            tlvs.add(Tlv.reason(""));
        }
        return new Body()
                .u8(Message.VERSION << 5)
                .u8(keepaliveSeconds)
                .u8(deadSeconds)
                .u8(sessionId)
                .tlvs(tlvs)
                .toObject(ObjectClass.OPEN, 1);
    }
}
