package io.idra.server.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** Bytes that are never printed, and are compared in a time that does not depend on where they differ. */
public final class Secret {
    private static final int MIN_TOKEN_CHARS = 16;
    private static final int MAX_TOKEN_CHARS = 512;

    /** Linux's TCP_MD5SIG_MAXKEYLEN. */
    private static final int MAX_MD5_BYTES = 80;

    private final byte[] bytes;

    Secret(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    /** Whatever a client presented. */
    public static Secret of(String text) {
        return new Secret(text.getBytes(UTF_8));
    }

    /** @throws IllegalArgumentException with the rule that the text breaks, and none of the text */
    public static Secret token(String text) {
        String token = text.strip();
        if (token.length() < MIN_TOKEN_CHARS
                || token.length() > MAX_TOKEN_CHARS
                || token.chars().anyMatch(c -> c <= ' ' || c > '~')) {
            throw new IllegalArgumentException("a token is one line of " + MIN_TOKEN_CHARS + " to " + MAX_TOKEN_CHARS
                    + " ASCII characters with no spaces, such as `openssl rand -hex 32` prints");
        }
        return of(token);
    }

    /** @throws IllegalArgumentException likewise */
    public static Secret md5Key(String text) {
        String line = text.strip();
        Secret key = of(line);
        if (line.lines().count() != 1 || key.bytes.length > MAX_MD5_BYTES) {
            throw new IllegalArgumentException("a TCP-MD5 key is one line of 1 to " + MAX_MD5_BYTES + " bytes");
        }
        return key;
    }

    /** A copy, for the one place that must use it. */
    public byte[] reveal() {
        return bytes.clone();
    }

    /** The time taken depends only on the length of this one. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Secret secret && MessageDigest.isEqual(bytes, secret.bytes);
    }

    /** Constant, since a hash code may get printed. */
    @Override
    public int hashCode() {
        return 0;
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
