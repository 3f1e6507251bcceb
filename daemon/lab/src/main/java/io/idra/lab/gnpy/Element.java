package io.idra.lab.gnpy;

import io.idra.server.text.BadInput;
import java.util.Locale;

/** One entry of a network's {@code elements}. */
record Element(String uid, Type type, Json json) {
    enum Type {
        ROADM,
        TRANSCEIVER,
        FIBRE,
        RAMAN_FIBRE,
        AMPLIFIER,
        SPLICE,
        UNSUPPORTED
    }

    static Element of(Json json) throws BadInput {
        Type type = switch (json.get("type").string().strip().toLowerCase(Locale.ROOT)) {
            case "roadm" -> Type.ROADM;
            case "transceiver" -> Type.TRANSCEIVER;
            case "fiber", "fibre" -> Type.FIBRE;
            case "ramanfiber" -> Type.RAMAN_FIBRE;
            case "edfa" -> Type.AMPLIFIER;
            case "fused" -> Type.SPLICE;
            default -> Type.UNSUPPORTED;
        };
        return new Element(json.get("uid").string(), type, json);
    }

    boolean isFibre() {
        return type == Type.FIBRE || type == Type.RAMAN_FIBRE;
    }

    /** Whether lines start and end here. */
    boolean isTerminal() {
        return type == Type.ROADM || type == Type.TRANSCEIVER;
    }

    Json param(String name) throws BadInput {
        return json.get("params").get(name);
    }
}
