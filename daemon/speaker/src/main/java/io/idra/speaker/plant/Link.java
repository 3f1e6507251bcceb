package io.idra.speaker.plant;

import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.config.LinkConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An interior link, or our end of an inter-domain one. Fibres are numbered from 1. */
public final class Link {

    private final Node a;
    private final @Nullable Node b;
    private final @Nullable Neighbour neighbour;
    private final int[] usable;
    private final int[] free;
    private final Map<Integer, String> owners = new HashMap<>();
    private LinkConfig config;
    private int index;
    private LinkImpairment impairment;
    private List<Name> srlg;
    boolean down;
    boolean remoteDown;
    boolean drained;
    boolean remoteDrained;

    @Nullable
    String mismatch;

    Link(LinkConfig config, Node a, @Nullable Node b, @Nullable Neighbour neighbour) {
        this.config = config;

        this.a = a;
        this.b = b;
        this.neighbour = neighbour;
        this.usable = config.usable().stream().mapToInt(Integer::intValue).toArray();
        this.free = usable.clone();
        this.impairment = config.impairment();
        this.srlg = config.srlg();
    }

    /** Whether it is still this link under a new configuration: between the same nodes, and to the same peer. */
    boolean survivesAs(LinkConfig next, @Nullable Name peer) {
        boolean sameWay = next.a().equals(config.a()) && next.b().equals(config.b());
        boolean reversed = next.a().equals(config.b()) && next.b().equals(config.a());
        return neighbour == null
                ? peer == null && (sameWay || reversed)
                : neighbour.name().equals(peer) && sameWay;
    }

    /** Goes back to our own figures, until the two ends are compared again. */
    void configure(LinkConfig next, int interiorIndex) {
        config = next;
        index = interiorIndex;
        agree(next.usable().stream().mapToInt(Integer::intValue).toArray(), next.impairment(), next.srlg());
    }

    /** Whether either end wants it emptied. */
    public boolean drained() {
        return drained || remoteDrained;
    }

    public int lightpaths() {
        return owners.size();
    }

    public LinkConfig config() {
        return config;
    }

    public Name name() {
        return config.name();
    }

    /** Its place in the interior. */
    public int index() {
        return index;
    }

    Node local() {
        return a;
    }

    /** Null for an interior link. */
    public @Nullable Neighbour neighbour() {
        return neighbour;
    }

    public LinkImpairment impairment() {
        return impairment;
    }

    public List<Name> srlg() {
        return srlg;
    }

    boolean downHere() {
        return down || a.down || (b != null && b.down);
    }

    /** Whether the light on it is out. */
    public boolean cut() {
        return remoteDown || downHere();
    }

    /** Whether new lightpaths may use it. */
    public boolean working() {
        return mismatch == null && !cut() && !drained();
    }

    /** Why it is not working, or null. */
    public @Nullable String problem() {
        if (downHere()) {
            return down ? "reported down" : "node " + (a.down || b == null ? a : b).name() + " is down";
        }
        if (neighbour != null && (remoteDown || remoteDrained)) {
            return (remoteDown ? "reported down by " : "drained by ") + neighbour.name();
        }
        return drained ? "drained" : mismatch;
    }

    public @Nullable String mismatch() {
        return mismatch;
    }

    public int usable(int channel) {
        return usable[channel];
    }

    /** Unbooked fibres, whether or not the link works. */
    public int free(int channel) {
        return free[channel];
    }

    public int available(int channel) {
        return working() ? free[channel] : 0;
    }

    public boolean isFree(int fibre, int channel) {
        return fibre >= 1 && fibre <= usable[channel] && owner(fibre, channel) == null;
    }

    /** The id of the cross-connect that has booked it. */
    public @Nullable String owner(int fibre, int channel) {
        return owners.get(unit(fibre, channel));
    }

    /**
     * Returns a free fibre that passes the test, or 0. The two ends of an inter-domain link search from opposite
     * sides, so that opposing requests meet only on the last fibre.
     */
    public int pickFibre(int channel, IntPredicate allowed) {
        boolean downwards = neighbour != null && neighbour.countsDown();
        for (int i = 0; i < usable[channel]; i++) {
            int fibre = downwards ? usable[channel] - i : i + 1;
            if (isFree(fibre, channel) && allowed.test(fibre)) {
                return fibre;
            }
        }
        return 0;
    }

    void book(int fibre, int channel, String owner) {
        String previous = owners.putIfAbsent(unit(fibre, channel), owner);
        if (previous != null) {
            throw new IllegalStateException(owner + " would share a channel of " + name() + " with " + previous);
        }
        free[channel] -= fibre <= usable[channel] ? 1 : 0;
    }

    void unbook(int fibre, int channel) {
        owners.remove(unit(fibre, channel));
        free[channel] += fibre <= usable[channel] ? 1 : 0;
    }

    /** Takes on the figures that both ends can stand by. */
    void agree(int[] agreedUsable, LinkImpairment agreedImpairment, List<Name> agreedSrlg) {
        System.arraycopy(agreedUsable, 0, usable, 0, usable.length);
        System.arraycopy(agreedUsable, 0, free, 0, free.length);
        for (int unit : owners.keySet()) {
            int channel = unit % Grid.MAX_CHANNELS;
            free[channel] -= unit / Grid.MAX_CHANNELS <= usable[channel] ? 1 : 0;
        }
        impairment = agreedImpairment;
        srlg = agreedSrlg;
    }

    private static int unit(int fibre, int channel) {
        return fibre * Grid.MAX_CHANNELS + channel;
    }
}
