package io.idra.rwa.state;

import static io.idra.rwa.state.PathState.DISPERSION;
import static io.idra.rwa.state.PathState.ENAW;
import static io.idra.rwa.state.PathState.LOAD;
import static io.idra.rwa.state.PathState.NOISE;
import static io.idra.rwa.state.PathState.PMD;
import static io.idra.rwa.state.PathState.WIDTH;

import java.util.Arrays;

/**
 * A {@link PathState} as it is kept for a route: exactly, but with each column only as many bits wide as its values
 * need. A budget differs little from one channel to the next, so it is kept as its distance from a base.
 *
 * <p>A code of 0 stands for the value 0, which is the budget of a row that has never been given one. A value that does
 * not fit widens its column, and no column ever narrows, so a state is packed anew only a bounded number of times.
 */
public final class PackedState {
    private final int channels;
    private final int rows;
    private int rowBits;

    /** For each column its base, its place in a row and its width; then the rows. */
    private long[] words = new long[WIDTH];

    public PackedState(PathState state) {
        this.channels = state.channels();
        this.rows = state.hasRegenerated() ? 2 * channels : channels;
        pack(state.cells);
    }

    public int channels() {
        return channels;
    }

    public boolean hasRegenerated() {
        return rows > channels;
    }

    public int rows() {
        return rows;
    }

    /** Of the heap. */
    public int bytes() {
        return Long.BYTES * words.length;
    }

    public int enaw(int row) {
        return enawOf(availability(row));
    }

    public int load(int row) {
        return loadOf(availability(row));
    }

    /** A row's ENAW and load in one look, for a loop that needs both. It holds until the state is next changed. */
    public long availability(int row) {
        return window(row * rowBits);
    }

    public int enawOf(long availability) {
        return (int) (availability & mask(words[ENAW]));
    }

    public int loadOf(long availability) {
        return (int) (availability >>> width(words[ENAW]) & mask(words[LOAD]));
    }

    public int noise(int row) {
        return value(row, words[NOISE]);
    }

    public int dispersion(int row) {
        return value(row, words[DISPERSION]);
    }

    public int pmd(int row) {
        return value(row, words[PMD]);
    }

    /** Returns whether that changed the row. */
    public boolean setAvailability(int row, int enaw, int load) {
        int kept = enaw == 0 ? 0 : load;
        int enawBits = width(words[ENAW]);
        int bits = enawBits + width(words[LOAD]);
        long both = (long) kept << enawBits | enaw;
        if ((enaw | kept) < 0 || bits == Long.SIZE || (long) enaw >>> enawBits != 0 || both >>> bits != 0) {
            boolean changed = set(row, ENAW, enaw);
            return set(row, LOAD, kept) || changed;
        }
        // Nearly every row of a keepalive comes this way.
        long flips = (availability(row) ^ both) & ((1L << bits) - 1);
        flip(row * rowBits, flips);
        return flips != 0;
    }

    /** Returns whether that changed the row. */
    public boolean setBudget(int row, int noise, int dispersion, int pmd) {
        boolean changed = set(row, NOISE, noise);
        changed |= set(row, DISPERSION, dispersion);
        return set(row, PMD, pmd) || changed;
    }

    public boolean sameBudget(int row, PackedState other) {
        return noise(row) == other.noise(row) && dispersion(row) == other.dispersion(row) && pmd(row) == other.pmd(row);
    }

    /** Copies the rows from {@code first} up to {@code end} into the same rows of a plain state's cells. */
    void unpack(int first, int end, int[] cells) {
        long enaw = words[ENAW];
        long load = words[LOAD];
        long noise = words[NOISE];
        long dispersion = words[DISPERSION];
        long pmd = words[PMD];
        for (int row = first; row < end; row++) {
            // The ENAW and the load fit in one window, as do the last two budgets.
            long front = window(row * rowBits);
            long back = window(row * rowBits + place(dispersion));
            int at = row * WIDTH;
            cells[at + ENAW] = (int) (front & mask(enaw));
            cells[at + LOAD] = (int) (front >>> width(enaw) & mask(load));
            cells[at + NOISE] = value(row, noise);
            cells[at + DISPERSION] = decode((int) (back & mask(dispersion)), dispersion);
            cells[at + PMD] = decode((int) (back >>> width(dispersion) & mask(pmd)), pmd);
        }
    }

    private boolean set(int row, int column, int value) {
        long layout = words[column];
        if (value(row, layout) == value) {
            return false;
        }
        if (fits(value, layout)) {
            put(row, layout, value);
        } else {
            int[] cells = new int[rows * WIDTH];
            unpack(0, rows, cells);
            cells[row * WIDTH + column] = value;
            pack(cells);
        }
        return true;
    }

    private void pack(int[] cells) {
        long[] layouts = new long[WIDTH];
        rowBits = 0;
        for (int column = 0; column < WIDTH; column++) {
            long layout = widened(cells, column);
            layouts[column] = layout(base(layout), rowBits, width(layout));
            rowBits += width(layout);
        }
        // A window may start at the very end, and reads two words.
        words = Arrays.copyOf(layouts, WIDTH + rows * rowBits / Long.SIZE + 2);
        for (int column = 0; column < WIDTH; column++) {
            for (int row = 0; row < rows; row++) {
                put(row, layouts[column], cells[row * WIDTH + column]);
            }
        }
    }

    /** A column's present base and width if they still do, or else new ones with room to spare on both sides. */
    private long widened(int[] cells, int column) {
        long least = Integer.MAX_VALUE;
        long most = Integer.MIN_VALUE;
        for (int at = column; at < cells.length; at += WIDTH) {
            if (cells[at] != 0) {
                least = Math.min(least, cells[at]);
                most = Math.max(most, cells[at]);
            }
        }
        long present = words[column];
        if (least > most || (fits((int) least, present) && fits((int) most, present))) {
            return present;
        }
        boolean budget = column >= NOISE;
        long span = budget ? most - least + 1 : least < 0 ? -1 : most;
        int width = Math.max(width(present) + 1, Long.SIZE - Long.numberOfLeadingZeros(span));
        if (width >= Integer.SIZE) {
            return layout(0, 0, Integer.SIZE);
        }
        long spare = (1L << width) - 1 - span;
        long base = budget ? least - 1 - spare / 2 : 0;
        return base < Integer.MIN_VALUE ? layout(0, 0, Integer.SIZE) : layout((int) base, 0, width);
    }

    private static boolean fits(int value, long layout) {
        long code = (long) value - base(layout);
        return value == 0 || width(layout) == Integer.SIZE || (code > 0 && code <= mask(layout));
    }

    private void put(int row, long layout, int value) {
        long code = value == 0 ? 0 : Integer.toUnsignedLong(value - base(layout));
        int bit = row * rowBits + place(layout);
        flip(bit, (window(bit) ^ code) & mask(layout));
    }

    /** Inverts some of the 64 bits from this one on. */
    private void flip(int bit, long flips) {
        int word = WIDTH + (bit >>> 6);
        words[word] ^= flips << bit;
        words[word + 1] ^= flips >>> 1 >>> ~bit;
    }

    private int value(int row, long layout) {
        return decode((int) (window(row * rowBits + place(layout)) & mask(layout)), layout);
    }

    /** The 64 bits from this one on. Java takes a shift's distance modulo 64. */
    private long window(int bit) {
        int word = WIDTH + (bit >>> 6);
        return words[word] >>> bit | words[word + 1] << 1 << ~bit;
    }

    private static int decode(int code, long layout) {
        return code == 0 ? 0 : base(layout) + code;
    }

    private static long layout(int base, int place, int width) {
        return (long) base << 32 | (long) place << 8 | width;
    }

    private static int base(long layout) {
        return (int) (layout >> 32);
    }

    private static int place(long layout) {
        return (int) layout >>> 8;
    }

    private static int width(long layout) {
        return (int) layout & 0xff;
    }

    private static long mask(long layout) {
        return (1L << width(layout)) - 1;
    }
}
