package io.idra.protocol.pcep;

/**
 * An element of a route (RFC 3209, RFC 3473, RFC 3477, RFC 7897) or of an exclusion (RFC 5521, RFC 8779).
 *
 * <p>Its first bit makes a hop loose, and an exclusion a wish.
 */
public sealed interface Subobject {
    boolean loose();

    /** What an exclusion means by a place: the interface, its node, or its risk groups. */
    int INTERFACE = 0;

    int NODE = 1;
    int SRLG = 2;

    /** @param attribute zero in a route */
    record At(boolean loose, Place place, int attribute) implements Subobject {}

    record As(boolean loose, long asn) implements Subobject {}

    record Risk(boolean loose, int id) implements Subobject {}

    /** On the link before it. */
    record Label(boolean loose, boolean upstream, Lambda lambda) implements Subobject {}

    /** RFC 8780's form of a label on the link before it, for a client that allocates labels itself. */
    record Allocation(Place link, LabelSet labels) implements Subobject {
        @Override
        public boolean loose() {
            return false;
        }
    }

    record Unknown(boolean loose, int type) implements Subobject {}
}
