package io.idra.rwa.budget;

import io.idra.rwa.spectrum.Grid;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one link does to each channel of a grid. Only the noise differs between channels. */
public final class LinkImpairment {
    private final List<Impairment> channels;
    private final Impairment best;

    public LinkImpairment(List<Impairment> channels) {
        this.channels = List.copyOf(channels);
        this.best = channels.stream().reduce(Impairment.UNLIMITED, Impairment::min);
    }

    public static LinkImpairment uniform(Grid grid, Impairment impairment) {
        return new LinkImpairment(Collections.nCopies(grid.channels(), impairment));
    }

    public List<Impairment> channels() {
        return channels;
    }

    public Impairment on(int channel) {
        return channels.get(channel);
    }

    public Impairment worst() {
        return channels.stream().reduce(Impairment.NONE, Impairment::max);
    }

    public Impairment best() {
        return best;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinkImpairment link && channels.equals(link.channels);
    }

    @Override
    public int hashCode() {
        return channels.hashCode();
    }

    @Override
    public String toString() {
        return channels.toString();
    }
}
