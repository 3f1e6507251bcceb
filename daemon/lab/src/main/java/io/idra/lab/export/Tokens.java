package io.idra.lab.export;

import java.security.SecureRandom;
import java.util.HexFormat;

/** One lab's API tokens: one that may do everything, and one that may only read. */
final class Tokens {
    /** The client reads this variable too, so commands work as they are inside a container. */
    static final String ADMIN_VARIABLE = "IDRA_TOKEN";

    static final String METRICS_VARIABLE = "IDRA_METRICS_TOKEN";

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int TOKEN_BYTES = 32;

    final String admin = draw();
    final String metrics = draw();

    private static String draw() {
        byte[] bytes = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
