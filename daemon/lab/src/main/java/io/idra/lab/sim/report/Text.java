package io.idra.lab.sim.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;

/** Numbers and markup, the same in every locale. */
final class Text {
    private Text() {}

    /** To six digits, without an exponent or trailing zeros. */
    static String plain(double value) {
        return rounded(value, 6).toPlainString();
    }

    static BigDecimal rounded(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.setScale(0) : rounded;
    }

    /** Empty for a figure that does not exist. */
    static String fixed(double value, int decimals) {
        return Double.isNaN(value)
                ? ""
                : Double.isInfinite(value) ? "inf" : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    static double seconds(Duration time) {
        return (double) time.toMillis() / 1e3;
    }

    static String time(Duration time) {
        return rounded(seconds(time), 12).toPlainString() + "s";
    }

    static String escaped(String text) {
        return io.idra.server.text.Printable.of(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
