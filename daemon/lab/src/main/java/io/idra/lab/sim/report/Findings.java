package io.idra.lab.sim.report;

import io.idra.lab.sim.Experiment;
import java.util.List;
import java.util.Map;

/**
 * Everything that there is to say about an experiment.
 *
 * @param records for programs: the same keys in each, with text, a number, or a map of numbers
 */
public record Findings(
        Experiment experiment,
        List<Map<String, Object>> records,
        List<Sheet> sheets,
        List<Plot> plots,
        List<String> notes) {}
