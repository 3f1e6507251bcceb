package io.idra.rwa.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

class PackedStateTest {
    private static final int[] EDGES = {0, 1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, -Integer.MAX_VALUE};

    private final SplittableRandom random = new SplittableRandom(1);

    /** Values near one another, with now and then one at the end of the range. */
    private IntSupplier column() {
        int centre = random.nextBoolean() ? random.nextInt() : EDGES[random.nextInt(EDGES.length)];
        long spread = 1L << random.nextInt(33);
        int rarity = 1 << random.nextInt(1, 12);
        return () -> random.nextInt(rarity) == 0
                ? EDGES[random.nextInt(EDGES.length)]
                : (int) (centre + random.nextLong(spread) - spread / 2);
    }

    @Test
    void itHoldsWhatAPlainStateWouldAndKnowsWhenARowChanges() {
        for (int trial = 0; trial < 1000; trial++) {
            PathState plain = new PathState(random.nextInt(1, 20), random.nextBoolean());
            int rows = plain.cells.length / PathState.WIDTH;
            IntSupplier[] next = {column(), column(), column(), column(), column()};
            for (int i = random.nextInt(2 * rows); i > 0; i--) {
                plain.setAvailability(random.nextInt(rows), next[0].getAsInt(), next[1].getAsInt());
                plain.setBudget(random.nextInt(rows), next[2].getAsInt(), next[3].getAsInt(), next[4].getAsInt());
            }
            PackedState packed = new PackedState(plain);
            for (int step = 0; step < 30; step++) {
                int row = random.nextInt(rows);
                int[] before = plain.cells.clone();
                int[] v = Arrays.stream(next).mapToInt(IntSupplier::getAsInt).toArray();
                plain.setAvailability(row, v[0], v[1]);
                plain.setBudget(row, v[2], v[3], v[4]);
                boolean availability = packed.setAvailability(row, v[0], v[1]);
                boolean budget = packed.setBudget(row, v[2], v[3], v[4]);

                assertThat(availability || budget).isEqualTo(!Arrays.equals(before, plain.cells));
                int[] unpacked = new int[plain.cells.length];
                packed.unpack(0, rows, unpacked);
                assertThat(unpacked).isEqualTo(plain.cells);
                assertThat(new int[] {
                            packed.enaw(row),
                            packed.load(row),
                            packed.noise(row),
                            packed.dispersion(row),
                            packed.pmd(row)
                        })
                        .containsExactly(v[0], v[0] == 0 ? 0 : v[1], v[2], v[3], v[4]);
            }
        }
    }

    @Test
    void aRowTakesOnlyTheBitsThatItsColumnsNeed() {
        PathState plain = new PathState(96, false);
        for (int channel = 0; channel < 96; channel++) {
            plain.setAvailability(channel, 1 + channel % 7, 4_000_000 - channel);
            plain.setBudget(channel, 30_000_000 + 10_000 * channel, 5_000_000, 90_000_000);
        }
        int bits = 3 + 22 + 20 + 1 + 1;
        assertThat(new PackedState(plain).bytes()).isBetween(96 * bits / 8, 96 * bits / 8 + 64);
    }
}
