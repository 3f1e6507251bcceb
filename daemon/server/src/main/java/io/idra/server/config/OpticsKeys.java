package io.idra.server.config;

import io.idra.rwa.fibre.Fibre;
import io.idra.rwa.fibre.Optics;
import io.idra.rwa.fibre.Receiver;
import io.idra.rwa.fibre.Span;
import io.idra.rwa.spectrum.Grid;
import java.util.ArrayList;
import java.util.List;

/** The keys that describe fibres, amplifiers and receivers. What a block leaves out, it takes from the one around it. */
final class OpticsKeys {
    static final double MAX_LENGTH_KM = 40_000;
    static final Form<Double> OSNR = Forms.number(0, 90);

    private static final int MAX_SPANS = 1000;
    private static final double MAX_SPAN_KM = 1000;
    private static final double MAX_NOISE_FIGURE_DB = 60;
    private static final double MIN_NOISE_FIGURE_DB = -10;
    private static final Form<Double> POWER = Forms.number(-100, 30);

    private OpticsKeys() {}

    static Optics read(Section keys, Optics outer, Grid grid) {
        Optics lines = new Optics(
                keys.get("span-km", Forms.number(1, MAX_SPAN_KM), outer.spanKm()),
                fibre(keys, outer.fibre()),
                keys.get(
                        "noise-figure-db",
                        Forms.number(MIN_NOISE_FIGURE_DB, MAX_NOISE_FIGURE_DB),
                        outer.noiseFigureDb()),
                keys.get("launch-dbm", POWER, outer.launchDbm()),
                keys.get("baud-gbd", Forms.number(1, 1000), outer.baudGbd()),
                outer.nodeOsnrDb(),
                outer.receiver());
        if (keys.has("baud-gbd") && lines.baudGbd() * 1e3 > grid.spacingMhz()) {
            keys.warning("baud-gbd", "the signal is wider than grid.spacing-ghz, and the model ignores the overlap");
        }
        return ofNode(keys, lines);
    }

    /** The keys that a node may also have. */
    static Optics ofNode(Section keys, Optics outer) {
        Section receiver = keys.section("receiver");
        return outer.withNodes(
                keys.get("node-osnr-db", Forms.numberOrOff(0, 90, Optics.IDEAL_NODE), outer.nodeOsnrDb()),
                new Receiver(
                        receiver.get("min-osnr-db", OSNR, outer.receiver().minOsnrDb()),
                        receiver.get(
                                "max-cd-ps-nm",
                                Forms.number(0, 1e9),
                                outer.receiver().maxCdPsNm()),
                        receiver.get(
                                "max-pmd-ps",
                                Forms.number(0, 1e6),
                                outer.receiver().maxPmdPs())));
    }

    static List<Span> spans(Section link, String key, Optics optics) {
        if (link.has(key) && link.size(key) == 0) {
            link.error(key, "list at least one span, as in [{ length-km = 80 }], or remove the key");
        }
        Form<Double> noiseFigure = Forms.numberOrOff(MIN_NOISE_FIGURE_DB, MAX_NOISE_FIGURE_DB, Span.NO_AMPLIFIER);
        List<Span> spans = new ArrayList<>();
        double launchDbm = optics.launchDbm();
        for (Section keys : link.sections(key, MAX_SPANS)) {
            Span span = new Span(
                    keys.required("length-km", Forms.number(0, MAX_SPAN_KM), "80")
                            .orElse(0.0),
                    fibre(keys, optics.fibre()),
                    keys.get("launch-dbm", POWER, launchDbm),
                    keys.get("extra-loss-db", Forms.number(0, 100), 0.0),
                    keys.get("noise-figure-db", noiseFigure, optics.noiseFigureDb()));
            spans.add(span);
            launchDbm = span.amplified() ? optics.launchDbm() : span.arrivingDbm();
        }
        return spans;
    }

    private static Fibre fibre(Section keys, Fibre outer) {
        return new Fibre(
                keys.get("loss-db-per-km", Forms.number(0.01, 10), outer.lossDbPerKm()),
                keys.get("cd-ps-nm-km", Forms.number(-500, 500), outer.cdPsNmKm()),
                keys.get("pmd-ps-sqrt-km", Forms.number(0, 10), outer.pmdPsSqrtKm()),
                keys.get("effective-area-um2", Forms.number(5, 1000), outer.effectiveAreaUm2()));
    }
}
