package io.idra.rwa.fibre;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.spectrum.Grid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Computes what links do to the channels of one grid. The grid is taken as fully lit, so that a new lightpath never
 * harms an old one.
 *
 * <p>Keep one model for all the links of a network: it remembers its work on each type of fibre. It is not thread-safe.
 */
public final class LinkModel {
    private static final double PLANCK = 6.62607015e-34;
    private static final double GROUP_INDEX = 1.468;

    /** The 0.1 nm in which an OSNR is quoted. */
    private static final double REFERENCE_GHZ = 12.5;

    private static final int MAX_REMEMBERED = 256;

    private record Signal(Fibre fibre, double baudGbd) {}

    private final Grid grid;
    private final Map<Signal, Interference> remembered = new HashMap<>();

    public LinkModel(Grid grid) {
        this.grid = grid;
    }

    /** A link of equal spans, each followed by an amplifier that makes up its loss. With no length it adds nothing. */
    public LinkImpairment ofLength(Optics optics, double lengthKm) {
        if (lengthKm == 0) {
            return LinkImpairment.uniform(grid, Impairment.NONE);
        }
        int count = optics.spanCount(lengthKm);
        Span span = new Span(lengthKm / count, optics.fibre(), optics.launchDbm(), 0, optics.noiseFigureDb());
        return repeated(List.of(span), count, optics.baudGbd());
    }

    /** A link as it was built. */
    public LinkImpairment ofSpans(List<Span> spans, double baudGbd) {
        return repeated(spans, 1, baudGbd);
    }

    /** A link whose OSNR was measured: that replaces its noise, and its dispersion and latency stand. */
    public static LinkImpairment measured(LinkImpairment modelled, double osnrDb) {
        int noise = Impairment.noiseOf(osnrDb);
        return new LinkImpairment(modelled.channels().stream()
                .map(channel -> channel.with(Impairment.Part.NOISE, noise))
                .toList());
    }

    /** What a two-way lightpath must allow for on a link whose directions differ. */
    public static LinkImpairment worseOf(LinkImpairment there, LinkImpairment back) {
        return new LinkImpairment(IntStream.range(0, there.channels().size())
                .mapToObj(channel -> there.on(channel).max(back.on(channel)))
                .toList());
    }

    private LinkImpairment repeated(List<Span> spans, int times, double baudGbd) {
        double[] noise = new double[grid.channels()];
        double km = 0;
        double cdPsNm = 0;
        double pmdPs2 = 0;
        for (Span span : spans) {
            addNoise(span, baudGbd, noise);
            km += span.lengthKm();
            cdPsNm += span.lengthKm() * span.fibre().cdPsNmKm();
            pmdPs2 +=
                    span.lengthKm() * span.fibre().pmdPsSqrtKm() * span.fibre().pmdPsSqrtKm();
        }
        double latencyMs = times * km * 1e6 * GROUP_INDEX / Interference.LIGHT_M_PER_S;
        List<Impairment> channels = new ArrayList<>(noise.length);
        for (double ratio : noise) {
            double osnrDb = -10 * Math.log10(times * ratio);
            channels.add(Impairment.of(osnrDb, times * cdPsNm, Math.sqrt(times * pmdPs2), latencyMs));
        }
        return new LinkImpairment(channels);
    }

    /** Adds the span's 1/OSNR to each channel. */
    private void addNoise(Span span, double baudGbd, double[] noise) {
        Interference interference = interference(new Signal(span.fibre(), baudGbd));
        double drive = interference.drive(span.lengthKm(), linear(span.launchDbm()) / 1e3) * REFERENCE_GHZ / baudGbd;
        double asePerHertz = PLANCK * REFERENCE_GHZ * 1e9 * linear(span.noiseFigureDb() - span.arrivingDbm()) * 1e3;
        for (int channel = 0; channel < noise.length; channel++) {
            noise[channel] += asePerHertz * grid.frequencyMhz(channel) * 1e6 + drive * interference.efficiency(channel);
        }
    }

    private Interference interference(Signal signal) {
        if (remembered.size() >= MAX_REMEMBERED) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(signal, key -> new Interference(grid, key.fibre(), key.baudGbd()));
    }

    private static double linear(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }
}
