package io.idra.rwa.spectrum;

/** A fixed grid of equally spaced channels. Frequencies are whole megahertz, so that two grids compare exactly. */
public record Grid(int channels, int spacingMhz, int firstMhz) {
    public static final int MAX_CHANNELS = 1024;

    public Grid {
        if (channels < 1 || channels > MAX_CHANNELS) {
            throw new IllegalArgumentException("a grid has 1 to " + MAX_CHANNELS + " channels, not " + channels);
        }
        if (spacingMhz < 1 || firstMhz < 1 || firstMhz + (long) channels * spacingMhz > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("the grid's frequencies are out of range");
        }
    }

    public static Grid of(int channels, double spacingGhz, double firstThz) {
        return new Grid(channels, (int) Math.round(spacingGhz * 1e3), (int) Math.round(firstThz * 1e6));
    }

    public int frequencyMhz(int channel) {
        return firstMhz + channel * spacingMhz;
    }

    public double frequencyThz(int channel) {
        return frequencyMhz(channel) / 1e6;
    }

    /** Returns the channel centred on a frequency, or -1 if this grid has none. */
    public int channelAt(long frequencyMhz) {
        long offset = frequencyMhz - firstMhz;
        if (offset < 0 || offset % spacingMhz != 0 || offset / spacingMhz >= channels) {
            return -1;
        }
        return (int) (offset / spacingMhz);
    }
}
