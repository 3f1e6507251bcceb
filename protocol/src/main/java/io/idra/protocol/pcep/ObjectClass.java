package io.idra.protocol.pcep;

import java.util.List;

/** The classes of object that we know. */
public enum ObjectClass {
    OPEN(1),
    RP(2),
    NO_PATH(3),
    END_POINTS(4),
    BANDWIDTH(5),
    METRIC(6),
    ERO(7),
    RRO(8),
    LSPA(9),
    IRO(10),
    SVEC(11),
    NOTIFICATION(12),
    ERROR(13),
    LOAD_BALANCING(14),
    CLOSE(15),
    XRO(17),
    OBJECTIVE(21),
    LSP(32),
    SRP(33),
    WAVELENGTH_ASSIGNMENT(42),
    UNKNOWN(-1);

    private static final List<ObjectClass> ALL = List.of(values());

    final int code;

    ObjectClass(int code) {
        this.code = code;
    }

    static ObjectClass of(int code) {
        for (ObjectClass each : ALL) {
            if (each.code == code) {
                return each;
            }
        }
        return UNKNOWN;
    }
}
