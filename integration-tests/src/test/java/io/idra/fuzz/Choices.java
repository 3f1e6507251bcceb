package io.idra.fuzz;

import java.nio.ByteBuffer;
import java.util.List;

/** Reads a fuzzer's input as a row of decisions. Past its end, each is the first alternative. */
final class Choices {
    private final ByteBuffer input;

    Choices(byte[] input) {
        this.input = ByteBuffer.wrap(input);
    }

    boolean remain() {
        return input.hasRemaining();
    }

    /** From 0 up to a bound of at most 256. */
    int below(int bound) {
        return remain() ? Byte.toUnsignedInt(input.get()) % bound : 0;
    }

    boolean flag() {
        return below(2) == 1;
    }

    <T> T among(List<T> alternatives) {
        return alternatives.get(below(alternatives.size()));
    }

    byte[] bytes(int most) {
        byte[] bytes = new byte[Math.min(most, input.remaining())];
        input.get(bytes);
        return bytes;
    }

    byte[] rest() {
        return bytes(Integer.MAX_VALUE);
    }
}
