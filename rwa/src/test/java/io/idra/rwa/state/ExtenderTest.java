package io.idra.rwa.state;

import static io.idra.rwa.interior.RandomInterior.CHANNELS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.interior.Exclusion;
import io.idra.rwa.interior.Interior;
import io.idra.rwa.interior.RandomInterior;
import io.idra.rwa.spectrum.Enaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Checks against the formulas of docs/routing.md, worked in floating point over listed paths. */
class ExtenderTest {
    private static final Impairment RECEIVER = new Impairment(300, 1000, 1000, Impairment.MAX);

    private record Row(int enaw, double load, long budget) {
        Row after(int hopEnaw, int noise) {
            return new Row(
                    Math.min(enaw, hopEnaw), load + (hopEnaw == Enaw.UNBOUNDED ? 0 : 1.0 / hopEnaw), budget - noise);
        }

        Row through(Interior.Node node) {
            return after(Enaw.UNBOUNDED, node.noise());
        }
    }

    private record Hop(List<Integer> counts, int noise) implements Border {
        @Override
        public int free(int channel) {
            return counts.get(channel);
        }

        @Override
        public Impairment floor(int channel) {
            return Impairment.ofNoise(noise);
        }
    }

    private final Random random = new Random(1);

    /** The transparent rows, then the regenerated ones. */
    private Row[] randomRows(PathState into) {
        Row[] rows = new Row[2 * CHANNELS];
        for (int i = 0; i < rows.length; i++) {
            boolean held = i < CHANNELS || into.hasRegenerated();
            int quarters = random.nextInt(9);
            rows[i] = new Row(held ? random.nextInt(5) : 0, quarters / 4.0, random.nextInt(300));
            if (held) {
                int row = into.row(i % CHANNELS, i >= CHANNELS);
                into.setAvailability(row, rows[i].enaw, quarters * Enaw.LOAD_UNIT / 4);
                into.setBudget(row, (int) rows[i].budget, 1000, 1000);
            }
        }
        return rows;
    }

    private static void convert(Row[] rows, Interior interior, int at) {
        Interior.Node node = interior.node(at);
        int stricter = Math.max(0, RECEIVER.noise() - node.receiver().noise());
        List<Row> onward = new ArrayList<>();
        for (int channel = 0; channel < CHANNELS; channel++) {
            Row regenerated = rows[CHANNELS + channel];
            if (rows[channel].enaw > 0 && rows[channel].budget >= stricter) {
                onward.add(rows[channel]);
            } else if (regenerated.enaw > 0 && regenerated.budget >= 0) {
                onward.add(regenerated);
            }
        }
        int k = interior.freeConverters(at);
        if (k > 0 && !onward.isEmpty()) {
            int enaw = Math.min(k, onward.stream().mapToInt(Row::enaw).sum());
            double load = 1.0 / k + onward.stream().mapToDouble(Row::load).min().orElseThrow();
            Arrays.fill(
                    rows,
                    CHANNELS,
                    rows.length,
                    new Row(enaw, load, node.receiver().noise()).through(node));
        }
    }

    private static void pass(Row[] rows, RandomInterior domain, int from) {
        for (int i = 0; i < rows.length; i++) {
            List<RandomInterior.Walk> walks = domain.walks(from, 0, i % CHANNELS, Exclusion.NONE);
            rows[i] = rows[i].after(
                            RandomInterior.widest(walks),
                            RandomInterior.floor(walks).noise())
                    .through(domain.interior.node(from));
        }
    }

    private static void assertRow(PathState state, int channel, boolean regenerated, Row expected) {
        int row = state.row(channel, regenerated);
        assertThat(state.enaw(row)).isEqualTo(expected.enaw);
        if (expected.enaw > 0) {
            assertThat(Enaw.cost(7, state.load(row))).isCloseTo(7 * expected.load, within(1e-9));
            assertThat((long) state.noise(row)).isEqualTo(expected.budget);
        }
    }

    @Test
    void bothStatesFollowTheFormulasThroughTheCrossingTheInteriorAndEitherPool() {
        for (int trial = 0; trial < 3000; trial++) {
            RandomInterior domain = new RandomInterior(random, trial % 3 > 0);
            Interior interior = domain.interior;
            int from = random.nextInt(3);
            boolean source = random.nextBoolean();
            PathState received = new PathState(CHANNELS, random.nextBoolean());
            Row[] rows = randomRows(received);
            Hop hop = new Hop(random.ints(CHANNELS, 0, 6).boxed().toList(), random.nextInt(50));
            Onward onward = new Onward.Remote(0, RECEIVER, hop, new PackedState(received));

            Arrays.setAll(
                    rows, i -> rows[i].after(hop.free(i % CHANNELS), hop.noise).through(interior.node(0)));
            if (from != 0 || !source) {
                convert(rows, interior, 0);
            }
            if (from != 0) {
                pass(rows, domain, from);
            }
            if (from != 0 && !source) {
                convert(rows, interior, from);
            }

            Extender extender = new Extender(interior);
            PathState state = extender.extend(onward, from, source);
            for (int channel = 0; channel < CHANNELS; channel++) {
                assertRow(state, channel, false, rows[channel]);
                if (extender.converts(onward, from, source)) {
                    assertRow(state, channel, true, rows[CHANNELS + channel]);
                } else {
                    assertThat(rows[CHANNELS + channel].enaw).isZero();
                }
            }
        }
    }

    @Test
    void aRouteThatEndsHereStartsFromTheReceiverAndCanBeRedoneOneChannelAtATime() {
        for (int trial = 0; trial < 300; trial++) {
            RandomInterior domain = new RandomInterior(random, false);
            int from = random.nextInt(3);
            Row[] rows = new Row[CHANNELS];
            Arrays.fill(rows, new Row(Enaw.UNBOUNDED, 0, RECEIVER.noise()).through(domain.interior.node(0)));
            if (from != 0) {
                pass(rows, domain, from);
            }
            int channel = random.nextInt(CHANNELS);

            assertRow(
                    new Extender(domain.interior).extendChannel(new Onward.Local(0, RECEIVER), from, channel),
                    channel,
                    false,
                    rows[channel]);
        }
    }
}
