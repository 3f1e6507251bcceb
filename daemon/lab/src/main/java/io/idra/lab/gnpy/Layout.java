package io.idra.lab.gnpy;

import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Completes a line by the rules of GNPy's automatic design: long fibres are cut into spans, amplifiers go wherever a
 * fibre meets a ROADM or another fibre, and short spans are padded. A designed line comes out as it went in.
 */
final class Layout {
    private static final double IDEAL_SPAN_KM = 90;
    private static final double MAX_FIBRE_KM = 40_000;
    private static final double MAX_LOSS_DB = 60;

    private final Equipment equipment;
    private final Remarks remarks;

    Layout(Equipment equipment, Remarks remarks) {
        this.equipment = equipment;
        this.remarks = remarks;
    }

    List<Stage> of(Network.Chain chain) throws BadInput {
        List<Stage> stages = new ArrayList<>();
        Element previous = chain.from();
        for (int i = 0; i < chain.parts().size(); i++) {
            Element part = chain.parts().get(i);
            Element next = i + 1 < chain.parts().size() ? chain.parts().get(i + 1) : chain.to();
            if (part.isFibre()) {
                if (previous.isFibre() || previous.type() == Element.Type.ROADM) {
                    stages.add(missingAmplifier(part));
                }
                addFibre(part, next.type() == Element.Type.SPLICE, stages);
                if (next.type() == Element.Type.ROADM) {
                    stages.add(missingAmplifier(part));
                }
            } else if (part.type() == Element.Type.SPLICE) {
                stages.add(new Stage.Splice(part.param("loss").number(0, MAX_LOSS_DB, 1)));
            } else {
                stages.add(new Stage.Gain(part, part.uid()));
            }
            previous = part;
        }
        pad(stages, chain);
        return stages;
    }

    /** The passive stages from an index up to the next amplifier. */
    static List<Stage> span(List<Stage> stages, int from) {
        return stages.subList(from, stages.size()).stream()
                .takeWhile(stage -> !(stage instanceof Stage.Gain))
                .toList();
    }

    static double lossDb(List<Stage> span) {
        return span.stream().mapToDouble(Stage::lossDb).sum();
    }

    private Stage missingAmplifier(Element fibre) {
        remarks.add("assumed amplifiers where the network has none, by the equipment's design rules, on", fibre.uid());
        return new Stage.Gain(null, fibre.uid());
    }

    private void addFibre(Element element, boolean splicedOn, List<Stage> stages) throws BadInput {
        if (element.type() == Element.Type.RAMAN_FIBRE) {
            remarks.add("left out Raman pumps, so the OSNR is understated on", element.uid());
        }
        double perKm = unitsPerKm(element.param("length_units"));
        double lengthKm = element.param("length").number(0, MAX_FIBRE_KM * perKm) / perKm;
        double inDb = element.param("att_in").number(0, MAX_LOSS_DB, 0) + connectorDb(element, "con_in");
        double ageingDb = splicedOn ? 0 : equipment.spanRule("EOL").number(0, MAX_LOSS_DB, 0);
        if (ageingDb > 0) {
            remarks.add("added the equipment's end-of-life margin to the loss of every span");
        }
        double lumpedDb = 0;
        for (Json lumped : element.param("lumped_losses").items()) {
            remarks.add("moved lumped losses to the end of their span, on", element.uid());
            lumpedDb += lumped.get("loss").number(0, MAX_LOSS_DB);
        }
        int count = spanCount(lengthKm);
        double outDb = connectorDb(element, "con_out") + ageingDb + lumpedDb / count;
        Stage run = new Stage.Run(lengthKm / count, equipment.fibre(element), inDb, outDb);
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                stages.add(missingAmplifier(element));
            }
            stages.add(run);
        }
    }

    private double connectorDb(Element fibre, String name) throws BadInput {
        return fibre.param(name).or(equipment.spanRule(name)).number(0, MAX_LOSS_DB, 0);
    }

    private static double unitsPerKm(Json units) throws BadInput {
        return switch (units.string().strip().toLowerCase(Locale.ROOT)) {
            case "km" -> 1;
            case "m" -> 1e3;
            default -> throw units.error("length_units must be km or m, not " + Printable.quoted(units.string()));
        };
    }

    /** A fibre that is too long becomes equal spans, as near the ideal as the limit allows. */
    private int spanCount(double lengthKm) throws BadInput {
        Json units = equipment.spanRule("length_units");
        double perKm = units.present() ? unitsPerKm(units) : 1;
        double maxKm = equipment.spanRule("max_length").number(10 * perKm, 1000 * perKm, 150 * perKm) / perKm;
        if (lengthKm < maxKm) {
            return 1;
        }
        int fewer = Math.max(1, (int) (lengthKm / IDEAL_SPAN_KM));
        int nearest = lengthKm / fewer - IDEAL_SPAN_KM <= IDEAL_SPAN_KM - lengthKm / (fewer + 1) ? fewer : fewer + 1;
        return Math.max(nearest, (int) Math.ceil(lengthKm / maxKm));
    }

    private void pad(List<Stage> stages, Network.Chain chain) throws BadInput {
        double leastDb = equipment.spanRule("padding").number(0, MAX_LOSS_DB, 10);
        for (int i = 0; i < stages.size(); i++) {
            if ((i == 0 || stages.get(i - 1) instanceof Stage.Gain) && stages.get(i) instanceof Stage.Run run) {
                List<Stage> span = span(stages, i);
                double lackingDb = leastDb - lossDb(span);
                if (lackingDb > 1e-3 && span.get(span.size() - 1) instanceof Stage.Run) {
                    remarks.add(
                            "padded short spans up to the equipment's least loss, after",
                            chain.from().uid());
                    stages.set(i, new Stage.Run(run.lengthKm(), run.fibre(), run.inDb() + lackingDb, run.outDb()));
                }
            }
        }
    }
}
