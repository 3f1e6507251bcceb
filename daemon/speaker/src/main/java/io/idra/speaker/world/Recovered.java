package io.idra.speaker.world;

import io.idra.protocol.driver.CrossConnect;
import java.util.List;

/**
 * What outlived the previous run.
 *
 * @param storeId chosen at random when the store was made, so that neighbours can tell when it has been lost
 * @param devices the cross-connects that the nodes have now, as far as the driver can tell
 */
public record Recovered(long storeId, List<Row> rows, List<CrossConnect> devices) {
    public Recovered {
        rows = List.copyOf(rows);
        devices = List.copyOf(devices);
    }

    public static Recovered nothing(long storeId) {
        return new Recovered(storeId, List.of(), List.of());
    }
}
