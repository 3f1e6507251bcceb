package io.idra.lab.sim;

import java.time.Duration;

/**
 * One point of an experiment.
 *
 * @param load in Erlangs, for the whole network
 * @param converters at each border node
 */
public record Setting(Contender contender, double load, Duration keepalive, int converters) {
    public Setting with(Contender other) {
        return new Setting(other, load, keepalive, converters);
    }
}
