package io.idra.rwa.budget;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A budget that was overrun: its limit and what was gathered, in the units of {@link Impairment}. */
public record Excess(Impairment.Part part, int limit, int gathered) {
    /** Of two overruns, the one that came nearer to fitting. */
    public static @Nullable Excess nearer(@Nullable Excess a, @Nullable Excess b) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        return (long) b.gathered * a.limit < (long) a.gathered * b.limit ? b : a;
    }

    /** Says which budget failed and by how much. */
    public String describe() {
        Impairment got = Impairment.NONE.with(part, gathered);
        Impairment max = Impairment.NONE.with(part, limit);
        return switch (part) {
            case NOISE ->
                String.format(
                        Locale.ROOT,
                        "OSNR budget exceeded by %.2f dB (%.2f dB, and %.2f dB is needed)",
                        max.osnrDb() - got.osnrDb(),
                        got.osnrDb(),
                        max.osnrDb());
            case DISPERSION -> over("chromatic dispersion", got.cdPsNm(), max.cdPsNm(), "%.0f ps/nm");
            case PMD -> over("PMD", got.pmdPs(), max.pmdPs(), "%.2f ps");
            case LATENCY -> over("latency", got.latencyMs(), max.latencyMs(), "%.3f ms");
        };
    }

    private static String over(String what, double got, double max, String unit) {
        String format = what + " budget exceeded by " + unit + " (" + unit + ", and the limit is " + unit + ")";
        return String.format(Locale.ROOT, format, got - max, got, max);
    }
}
