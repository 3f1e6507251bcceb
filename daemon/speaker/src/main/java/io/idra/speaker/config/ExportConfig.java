package io.idra.speaker.config;

import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;

/**
 * What a peer may use of this domain.
 *
 * @param multiplicity the most lightpaths that it may have on any one channel; 0 for no limit
 */
public record ExportConfig(ChannelSet channels, int multiplicity) {
    public static ExportConfig everything(Grid grid) {
        return new ExportConfig(ChannelSet.all(grid), 0);
    }
}
