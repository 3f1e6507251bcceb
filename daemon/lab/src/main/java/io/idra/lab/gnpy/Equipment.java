package io.idra.lab.gnpy;

import io.idra.rwa.fibre.Fibre;
import io.idra.rwa.spectrum.Grid;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An equipment file. An entry is checked only when the network uses it. */
final class Equipment {
    private static final String DEFAULT = "default";

    /** 2 pi n2 / 1550 nm, which turns a fibre's gamma in 1/(W m) into its effective area in square metres. */
    private static final double GAMMA_TIMES_AREA = 2 * Math.PI * 2.6e-20 / 1550e-9;

    private final Json root;
    private final Remarks remarks;
    private final Json signal;
    private final Json spanRules;
    private final Grid grid;
    private final Map<String, Amplifier> amplifiers = new HashMap<>();

    Equipment(Json root, Remarks remarks) throws BadInput {
        this.root = root;
        this.remarks = remarks;
        if (root.get("SI").items().isEmpty()) {
            throw root.error("a GNPy equipment file has a list \"SI\", with the channel plan");
        }
        this.signal = find("SI", DEFAULT).orElse(root.get("SI").items().get(0));
        this.spanRules = find("Span", DEFAULT)
                .orElse(root.get("Span").items().stream().findFirst().orElse(root.none()));
        if (root.get("SI").items().size() > 1) {
            remarks.add("a domain has one grid, so only the channel plan on line " + signal.line()
                    + " of the equipment is used");
        }
        double lowest = signal.get("f_min").number(150e12, 249e12);
        double spacing = signal.get("spacing").number(1e9, 1e12);
        int channels = (int) ((signal.get("f_max").number(150e12, 300e12) - lowest) / spacing);
        if (channels < 1 || channels > Grid.MAX_CHANNELS) {
            throw signal.error("f_min, f_max and spacing must give 1 to " + Grid.MAX_CHANNELS + " channels");
        }
        // GNPy puts its first channel one spacing above f_min.
        this.grid = Grid.of(channels, spacing / 1e9, (lowest + spacing) / 1e12);
    }

    Grid grid() {
        return grid;
    }

    double baudGbd() throws BadInput {
        return signal.get("baud_rate").number(1e9, 1e12) / 1e9;
    }

    /** The power of one channel that {@code delta_p} counts from. */
    double referenceDbm() throws BadInput {
        return signal.get("power_dbm").decibels(0);
    }

    double marginDb() throws BadInput {
        return signal.get("sys_margins").decibels(0);
    }

    Json spanRule(String name) throws BadInput {
        return spanRules.get(name);
    }

    /** An element's own parameter, or else its type's. */
    Json param(Element element, String name) throws BadInput {
        return element.param(name).or(typeOf(element).get(name));
    }

    private Json typeOf(Element element) throws BadInput {
        Json variety = element.json().get("type_variety");
        String name = variety.string(DEFAULT);
        if (element.type() == Element.Type.RAMAN_FIBRE
                && find("RamanFiber", name).isPresent()) {
            return entry("RamanFiber", name, variety);
        }
        return entry(element.isFibre() ? "Fiber" : "Roadm", name, variety);
    }

    /**
     * GNPy counts transmitter and add/drop noise once a route, and the daemon counts every node. Half at each node is
     * exact for one link, and on the safe side for more.
     */
    double nodeOsnrDb(Element node) throws BadInput {
        double noise = Decibels.linear(-signal.get("tx_osnr").decibels(45));
        if (node.type() == Element.Type.ROADM) {
            noise += Decibels.linear(-param(node, "add_drop_osnr").decibels());
            if (param(node, "pmd").number(0, 1, 0) > 0 || param(node, "pdl").decibels(0) > 0) {
                remarks.add("left out the PMD and PDL of ROADMs", node.uid());
            }
            if (!param(node, "roadm-path-impairments").items().isEmpty()) {
                remarks.add("used add_drop_osnr in place of roadm-path-impairments", node.uid());
            }
        }
        return Math.min(90, -Decibels.of(noise / 2));
    }

    /** The power of one channel as it leaves a node towards an element. */
    double egressDbm(Element node, String towards) throws BadInput {
        if (node.type() == Element.Type.TRANSCEIVER) {
            return signal.get("tx_power_dbm").decibels(referenceDbm());
        }
        Json own = node.json().get("params");
        Json type = typeOf(node);
        List<List<Json>> targets = new ArrayList<>();
        targets.add(List.of(
                own.get("per_degree_pch_out_db").get(towards),
                own.get("per_degree_psd_out_mWperGHz").get(towards),
                own.get("per_degree_psd_out_mWperSlotWidth").get(towards)));
        for (Json from : List.of(own, type)) {
            targets.add(List.of(
                    from.get("target_pch_out_db"),
                    from.get("target_psd_out_mWperGHz"),
                    from.get("target_out_mWperSlotWidth")));
        }
        for (List<Json> target : targets) {
            if (target.get(0).present()) {
                return target.get(0).decibels();
            } else if (target.get(1).present()) {
                return Decibels.of(target.get(1).number(1e-9, 1) * baudGbd());
            } else if (target.get(2).present()) {
                return Decibels.of(target.get(2).number(1e-9, 1) * grid.spacingMhz() / 1e3);
            }
        }
        throw type.error("target_pch_out_db is missing");
    }

    Fibre fibre(Element element) throws BadInput {
        Json loss = element.param("loss_coef");
        double lossDbPerKm = 0;
        if (loss.kind() == Json.Kind.OBJECT && !loss.get("value").items().isEmpty()) {
            remarks.add("took the highest loss of the fibres whose loss varies with frequency", element.uid());
            for (Json value : loss.get("value").items()) {
                lossDbPerKm = Math.max(lossDbPerKm, value.number(0.01, 10));
            }
        } else {
            lossDbPerKm = loss.number(0.01, 10);
        }
        if (param(element, "dispersion_slope").present()
                || param(element, "dispersion_per_frequency").present()) {
            remarks.add("left out how dispersion varies with frequency", element.uid());
        }
        Json area =
                element.param("gamma").present() ? element.param("effective_area") : param(element, "effective_area");
        Json gamma = param(element, "gamma");
        double areaM2 = !area.present() && gamma.present()
                ? GAMMA_TIMES_AREA / gamma.number(1.1e-4, 2e-2)
                : area.number(5e-12, 1e-9, Fibre.STANDARD.effectiveAreaUm2() / 1e12);
        return new Fibre(
                lossDbPerKm,
                param(element, "dispersion").number(-5e-4, 5e-4) * 1e6,
                param(element, "pmd_coef").number(0, 3e-13) * 1e12 * Math.sqrt(1e3),
                areaM2 * 1e12);
    }

    /** @param name a value that names an entry of {@code Edfa} */
    Amplifier amplifier(Json name) throws BadInput {
        Amplifier amplifier = amplifiers.get(name.string());
        if (amplifier == null) {
            amplifier = Amplifier.of(amplifierEntry(name), this, remarks);
            amplifiers.put(name.string(), amplifier);
        }
        return amplifier;
    }

    Json amplifierEntry(Json name) throws BadInput {
        return entry("Edfa", name.string(), name);
    }

    /** The names of the amplifiers that a design may choose. */
    List<Json> allowedForDesign() throws BadInput {
        List<Json> names = new ArrayList<>();
        for (Json entry : root.get("Edfa").items()) {
            if (entry.get("allowed_for_design").flag(false)
                    && !entry.get("type_def").word("").equals("multi_band")) {
                names.add(entry.get("type_variety"));
            }
        }
        if (names.isEmpty()) {
            throw root.get("Edfa").error("the network needs amplifiers chosen, and no Edfa is allowed_for_design");
        }
        return names;
    }

    private Json entry(String list, String name, Json usedAt) throws BadInput {
        return find(list, name)
                .orElseThrow(() -> usedAt.error("type_variety " + Printable.quoted(name) + " is not among the " + list
                        + " entries of " + root.file() + "; add it there, or name one that is"));
    }

    /** An exact match, or else one in any letter case. */
    private Optional<Json> find(String list, String name) throws BadInput {
        Json loose = null;
        for (Json entry : root.get(list).items()) {
            String variety = entry.get("type_variety").string(DEFAULT);
            if (variety.equals(name)) {
                return Optional.of(entry);
            }
            loose = loose == null && variety.strip().equalsIgnoreCase(name.strip()) ? entry : loose;
        }
        return Optional.ofNullable(loose);
    }
}
