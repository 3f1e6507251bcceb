package io.idra.lab.gnpy;

import io.idra.rwa.fibre.Fibre;
import io.idra.rwa.fibre.Span;
import io.idra.server.text.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Follows the power of one channel along a line, as GNPy would set it, to find what each fibre is launched with and how
 * noisy each amplifier is at its gain.
 */
final class PowerPlan {
    /** GNPy launches the reference power into a span of this loss, and 0.3 dB more for each further decibel. */
    private static final double REFERENCE_LOSS_DB = 20;

    private static final double POWER_PER_LOSS = 0.3;

    /** How far below its least gain a design may run an amplifier that is not Raman. */
    private static final double UNDER_GAIN_DB = 3;

    /** Amplifiers that fall short of a power by nearly the same are told apart by their noise. */
    private static final double SAME_POWER_DB = 0.3;

    private record Setting(double noiseFigureDb, double outputDbm) {}

    private final Equipment equipment;
    private final Remarks remarks;
    private final Network.Chain chain;
    private final List<Stage> stages;

    private PowerPlan(Network.Chain chain, Equipment equipment, Remarks remarks) throws BadInput {
        this.equipment = equipment;
        this.remarks = remarks;
        this.chain = chain;
        this.stages = new Layout(equipment, remarks).of(chain);
    }

    static List<Span> spans(Network.Chain chain, Equipment equipment, Remarks remarks) throws BadInput {
        return chain.parts().isEmpty() ? List.of() : new PowerPlan(chain, equipment, remarks).spans();
    }

    private List<Span> spans() throws BadInput {
        List<Span> spans = new ArrayList<>();
        double dbm = equipment.egressDbm(chain.from(), chain.parts().get(0).uid());
        Span open = null;
        for (int i = 0; i < stages.size(); i++) {
            Stage stage = stages.get(i);
            if (stage instanceof Stage.Gain gain) {
                Setting setting = set(gain, i, dbm);
                Span before = open != null ? open : new Span(0, Fibre.STANDARD, dbm, 0, Span.NO_AMPLIFIER);
                double extraDb = before.extraLossDb() + before.arrivingDbm() - dbm;
                spans.add(new Span(
                        before.lengthKm(), before.fibre(), before.launchDbm(), extraDb, setting.noiseFigureDb()));
                open = null;
                dbm = setting.outputDbm();
            } else if (stage instanceof Stage.Run run) {
                Optional.ofNullable(open).ifPresent(spans::add);
                open = new Span(run.lengthKm(), run.fibre(), dbm - run.inDb(), 0, Span.NO_AMPLIFIER);
            }
            dbm -= stage.lossDb();
        }
        Optional.ofNullable(open).ifPresent(spans::add);
        if (chain.to().type() == Element.Type.ROADM && dbm < equipment.egressDbm(chain.to(), "") - 0.01) {
            remarks.add(
                    "the signal arrives below the ROADM's target power, so the OSNR is overstated beyond",
                    chain.to().uid());
        }
        return spans;
    }

    private Setting set(Stage.Gain gain, int index, double arrivingDbm) throws BadInput {
        Element given = gain.given();
        Json element = given == null ? chain.from().json().none() : given.json();
        Json operational = element.get("operational");
        if (operational.get("tilt_target").decibels(0) != 0) {
            remarks.add("left out the tilt of", gain.place());
        }
        double inVoaDb = operational.get("in_voa").number(0, 60, 0);
        double outVoaDb = operational.get("out_voa").number(0, 60, 0);
        double inputDbm = arrivingDbm - inVoaDb;
        double wantedDbm;
        if (operational.get("gain_target").present()
                && !equipment.spanRule("power_mode").flag(true)) {
            wantedDbm = inputDbm + operational.get("gain_target").decibels();
        } else if (operational.get("delta_p").present()) {
            wantedDbm = equipment.referenceDbm() + operational.get("delta_p").decibels();
        } else {
            wantedDbm = equipment.referenceDbm() + offsetDb(Layout.span(stages, index + 1)) + outVoaDb;
            if (given != null) {
                remarks.add("set the power, by the equipment's design rules, of", gain.place());
            }
        }

        Amplifier amplifier;
        double outputDbm;
        if (element.get("type_variety").string("").isEmpty()) {
            if (given != null) {
                remarks.add("chose the type, by the equipment's design rules, of", gain.place());
            }
            amplifier = choose(candidates(element, index), index, inputDbm, wantedDbm);
            outputDbm = Math.min(wantedDbm, reachDbm(amplifier, inputDbm, extendedGainDb()));
        } else {
            amplifier = equipment.amplifier(element.get("type_variety"));
            outputDbm = Math.min(wantedDbm, reachDbm(amplifier, inputDbm, Double.POSITIVE_INFINITY));
        }
        if (outputDbm < wantedDbm - 0.01) {
            remarks.add("lowered the power to what the amplifier can give on a full grid, at", gain.place());
        }
        return new Setting(amplifier.noise().figureDb(outputDbm - inputDbm, inputDbm) + inVoaDb, outputDbm - outVoaDb);
    }

    /** The launch power that suits a span, against the reference. */
    private double offsetDb(List<Stage> span) throws BadInput {
        Json rule = equipment.spanRule("delta_power_range_db");
        if (span.isEmpty() || !rule.present()) {
            return 0;
        }
        List<Json> range = rule.items();
        if (range.size() != 3) {
            throw rule.error("delta_power_range_db must be [lowest, highest, step]");
        }
        double step = Math.max(0.01, range.get(2).decibels());
        double offsetDb = Math.rint((Layout.lossDb(span) - REFERENCE_LOSS_DB) * POWER_PER_LOSS / step) * step;
        return Math.min(range.get(1).decibels(), Math.max(range.get(0).decibels(), offsetDb));
    }

    private List<Amplifier> candidates(Json element, int index) throws BadInput {
        List<Json> names = element.get("variety_list").items();
        if (names.isEmpty() && index == 0) {
            names = restriction(chain.from(), "booster_variety_list");
        }
        if (names.isEmpty() && index == stages.size() - 1) {
            names = restriction(chain.to(), "preamp_variety_list");
        }
        List<Amplifier> candidates = new ArrayList<>();
        for (Json name : names.isEmpty() ? equipment.allowedForDesign() : names) {
            candidates.add(equipment.amplifier(name));
        }
        return candidates;
    }

    private List<Json> restriction(Element node, String list) throws BadInput {
        return node.type() == Element.Type.ROADM
                ? equipment.param(node, "restrictions").get(list).items()
                : List.of();
    }

    /** The quietest of those that suit the gain and reach the power, or come nearest to it. */
    private Amplifier choose(List<Amplifier> candidates, int index, double inputDbm, double wantedDbm) throws BadInput {
        double gainDb = wantedDbm - inputDbm;
        double extendedDb = extendedGainDb();
        double ramanLimit =
                equipment.spanRule("max_fiber_lineic_loss_for_raman").number(0, 10, 0.25);
        boolean ramanFits = index > 0
                && stages.get(index - 1) instanceof Stage.Run run
                && run.fibre().lossDbPerKm() < ramanLimit;
        List<Amplifier> possible = prefer(candidates, one -> !one.raman() || (ramanFits && gainDb > one.minGainDb()));
        List<Amplifier> suited = prefer(possible, one -> gainDb + UNDER_GAIN_DB > one.minGainDb());
        double furthestDbm = suited.stream()
                .mapToDouble(one -> reachDbm(one, inputDbm, extendedDb))
                .max()
                .orElseThrow();
        double enoughDbm = furthestDbm > wantedDbm ? wantedDbm : furthestDbm - SAME_POWER_DB;
        return Collections.min(
                prefer(suited, one -> reachDbm(one, inputDbm, extendedDb) > enoughDbm),
                Comparator.comparingDouble(one -> one.noise().figureDb(gainDb, inputDbm)));
    }

    /** Those that pass, or all if none does. */
    private static List<Amplifier> prefer(List<Amplifier> all, Predicate<Amplifier> test) {
        List<Amplifier> passing = all.stream().filter(test).toList();
        return passing.isEmpty() ? all : passing;
    }

    /** The most power that an amplifier can give one channel of a full grid. */
    private double reachDbm(Amplifier amplifier, double inputDbm, double extendedGainDb) {
        return Math.min(
                inputDbm + amplifier.maxGainDb() + extendedGainDb,
                amplifier.maxTotalDbm() - Decibels.of(equipment.grid().channels()));
    }

    private double extendedGainDb() throws BadInput {
        return equipment.spanRule("target_extended_gain").decibels(2.5);
    }
}
