package io.idra.speaker.report;

import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.speaker.lightpath.OwnLightpath;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;

/**
 * The lightpaths that start in this domain, counted.
 *
 * @param unprotected those that are lit and lack the backup that they asked for
 */
public record Census(Map<Lightpath.State, Integer> byState, int unprotected) {
    static Census of(Collection<OwnLightpath> lightpaths) {
        Map<Lightpath.State, Integer> byState = new EnumMap<>(Lightpath.State.class);
        int unprotected = 0;
        for (OwnLightpath lightpath : lightpaths) {
            Lightpath.State state = lightpath.state();
            byState.merge(state, 1, Integer::sum);
            if (state == Lightpath.State.ACTIVE
                    && lightpath.record().getRequest().getProtection() == Protection.DEDICATED
                    && lightpath.backup() == null) {
                unprotected++;
            }
        }
        return new Census(byState, unprotected);
    }
}
