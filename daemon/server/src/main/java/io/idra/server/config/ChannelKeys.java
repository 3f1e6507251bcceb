package io.idra.server.config;

import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.ExportConfig;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The keys that name or count the channels of the grid.
 *
 * @param gridIsSound if not, the grid is a stand-in, and disagreeing with it is no further mistake
 */
record ChannelKeys(Grid grid, boolean gridIsSound) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,4})(?:\\s*\\p{Pd}\\s*(\\d{1,4}))?");
    private static final int MAX_MULTIPLICITY = 65535;

    private record Range(int first, int last) {}

    /** For each channel, how many of a link's fibres may carry it. */
    List<Integer> usable(Section link, int fibres) {
        List<Integer> usable = link.list("usable", Forms.whole(0, fibres), Grid.MAX_CHANNELS);
        if (link.has("usable") && link.size("usable") != grid.channels() && gridIsSound) {
            link.error(
                    "usable",
                    "give one count for each of the grid's " + grid.channels() + " channels, not "
                            + link.size("usable"));
        }
        return usable.isEmpty() ? Collections.nCopies(grid.channels(), fibres) : usable;
    }

    ExportConfig export(Section keys) {
        List<Range> ranges = keys.list("channels", this::range, Grid.MAX_CHANNELS);
        ChannelSet channels = keys.has("channels")
                ? ChannelSet.matching(
                        grid,
                        index -> ranges.stream().anyMatch(range -> range.first <= index + 1 && index < range.last))
                : ChannelSet.all(grid);
        return new ExportConfig(channels, keys.get("multiplicity", Forms.whole(1, MAX_MULTIPLICITY), 0));
    }

    private Range range(String text) {
        int channels = gridIsSound ? grid.channels() : Grid.MAX_CHANNELS;
        Matcher form = RANGE.matcher(text.strip());
        if (form.matches()) {
            int first = Integer.parseInt(form.group(1));
            int last = form.group(2) == null ? first : Integer.parseInt(form.group(2));
            if (first >= 1 && first <= last && last <= channels) {
                return new Range(first, last);
            }
        }
        throw new IllegalArgumentException(
                "write a channel from 1 to " + channels + ", or a rising range like \"5-8\"");
    }
}
