package io.idra.lab.gnpy;

import io.idra.rwa.fibre.Span;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A type of amplifier, with the noise models of GNPy's equipment files.
 *
 * @param maxGainDb the highest gain that is flat over the band
 * @param maxTotalDbm the highest output power, of all channels together
 */
record Amplifier(double minGainDb, double maxGainDb, double maxTotalDbm, boolean raman, Noise noise) {
    /** Of an input of 0 dBm with a noise figure of 0 dB, in 0.1 nm. */
    private static final double QUANTUM_OSNR_DB = 58;

    @FunctionalInterface
    interface Noise {
        /** @param inputDbm the power of one channel */
        double figureDb(double gainDb, double inputDbm);
    }

    static Amplifier of(Json entry, Equipment equipment, Remarks remarks) throws BadInput {
        if (!entry.get("type_def").word("").equals("dual_stage")) {
            return stage(entry, equipment.grid(), remarks);
        }
        Amplifier first = stage(equipment.amplifierEntry(entry.get("preamp_variety")), equipment.grid(), remarks);
        Amplifier second = stage(equipment.amplifierEntry(entry.get("booster_variety")), equipment.grid(), remarks);
        // The first stage runs at full gain, which divides the second's noise (Friis).
        double firstDb = first.maxGainDb;
        Noise both = (gainDb, inputDbm) -> Decibels.of(Decibels.linear(first.noise.figureDb(firstDb, inputDbm))
                + Decibels.linear(second.noise.figureDb(gainDb - firstDb, inputDbm) - firstDb));
        return new Amplifier(
                entry.get("gain_min").decibels(),
                firstDb + second.maxGainDb,
                second.maxTotalDbm,
                entry.get("raman").flag(false),
                both);
    }

    private static Amplifier stage(Json entry, Grid grid, Remarks remarks) throws BadInput {
        Json model = entry.get("type_def");
        String name = entry.get("type_variety").string();
        double min = entry.get("gain_min").decibels();
        double max = entry.get("gain_flatmax").number(min, 100);
        // OpenROADM states its masks for channels 50 GHz apart.
        double to50Ghz = Decibels.of(50e3 / grid.spacingMhz());
        Noise inRange = switch (model.word("variable_gain")) {
            case "variable_gain" -> variable(entry, min, max);
            case "fixed_gain" -> {
                double figureDb = entry.get("nf0").decibels();
                yield (gainDb, inputDbm) -> figureDb;
            }
            case "advanced_model" -> {
                remarks.add("left out the gain and noise ripple of the amplifier types", name);
                DoubleUnaryOperator fit = polynomial(advancedModel(entry).get("nf_fit_coeff"));
                yield (gainDb, inputDbm) -> fit.applyAsDouble(Math.min(0, gainDb - max));
            }
            case "openroadm" -> mask(polynomial(entry.get("nf_coef")), to50Ghz);
            case "openroadm_preamp" -> mask(dbm -> Math.min(33, (4 * dbm + 275) / 7), to50Ghz);
            case "openroadm_booster" -> (gainDb, inputDbm) -> Span.NO_AMPLIFIER;
            default ->
                throw model.error(
                        "an amplifier of type_def " + Printable.quoted(model.string()) + " cannot be used here");
        };
        if (entry.get("pmd").number(0, 1, 0) > 0 || entry.get("pdl").decibels(0) > 0) {
            remarks.add("left out the PMD and PDL of the amplifier types", name);
        }
        if (entry.get("out_voa_auto").flag(false)) {
            remarks.add("left out the automatic output attenuation of the amplifier types", name);
        }
        // Below its least gain, an amplifier is padded at its input.
        Noise padded =
                (gainDb, inputDbm) -> inRange.figureDb(Math.max(min, gainDb), inputDbm) + Math.max(0, min - gainDb);
        return new Amplifier(
                min, max, entry.get("p_max").decibels(), entry.get("raman").flag(false), padded);
    }

    /**
     * Two coils with an attenuator between them. Each decibel of gain given up costs two before the second coil, whose
     * share of the noise grows by as much; the figures at the two ends of the range fix the line.
     */
    private static Noise variable(Json entry, double minGainDb, double maxGainDb) throws BadInput {
        double bestDb = entry.get("nf_min").decibels();
        double best = Decibels.linear(bestDb);
        double worst = Decibels.linear(entry.get("nf_max").number(bestDb, 60));
        double slope = maxGainDb > minGainDb ? (worst - best) / (Decibels.linear(2 * (maxGainDb - minGainDb)) - 1) : 0;
        return (gainDb, inputDbm) -> {
            double shortDb = maxGainDb - gainDb;
            return Decibels.of(best + slope * (Decibels.linear(shortDb + Math.max(0, shortDb)) - 1));
        };
    }

    /** From the OSNR that an amplifier alone gives at each input power. */
    private static Noise mask(DoubleUnaryOperator osnrDb, double offsetDb) {
        return (gainDb, inputDbm) -> inputDbm + offsetDb + QUANTUM_OSNR_DB - osnrDb.applyAsDouble(inputDbm + offsetDb);
    }

    private static Json advancedModel(Json entry) throws BadInput {
        Json name = entry.get("advanced_config_from_json");
        try {
            Path file = entry.file().resolveSibling(name.string());
            if (Files.isRegularFile(file)) {
                return Json.read(file);
            }
        } catch (InvalidPathException e) {
            throw name.error(Printable.quoted(name.string()) + " is not a file name");
        }
        throw name.error(
                "the amplifier's model " + Printable.quoted(name.string()) + " is missing; put it beside this file");
    }

    /** The highest power comes first. */
    private static DoubleUnaryOperator polynomial(Json coefficients) throws BadInput {
        double[] terms = new double[coefficients.items().size()];
        if (terms.length == 0 || terms.length > 10) {
            throw coefficients.error(coefficients.key() + " must be a list of 1 to 10 numbers");
        }
        for (int i = 0; i < terms.length; i++) {
            terms[i] = coefficients.items().get(i).number(-1e3, 1e3);
        }
        return x -> Arrays.stream(terms).reduce(0, (sum, term) -> sum * x + term);
    }
}
