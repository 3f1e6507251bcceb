package io.idra.lab.sim;

/**
 * What one kind of incident costs under one setting, on average.
 *
 * @param millis from the incident until the last UPDATE arrives
 * @param unsettled the incidents after which UPDATEs had not stopped when the wait ran out; they count up to then
 */
public record ConvergenceResult(
        Setting setting, Incident incident, int incidents, Estimate millis, Estimate updates, int unsettled) {}
