package io.idra.protocol.bgp;

import org.jspecify.annotations.Nullable;

/**
 * An UPDATE. One that is received may both withdraw and announce, in that order; one that is sent should do only one
 * of the two, for one family (RFC 7606, section 5.1).
 *
 * @param attributes those of everything announced
 * @param endOfRib the family whose first routes are now complete (RFC 4724); the rest of the message is then empty
 * @param fault what was wrong with a received message whose announcements have been moved to {@code withdrawn}
 *     (RFC 7606's "treat-as-withdraw")
 */
public record Update(
        Nlri withdrawn,
        Nlri announced,
        Attributes attributes,
        @Nullable Family endOfRib,
        @Nullable String fault) implements Message {
    public static Update announce(Nlri announced, Attributes attributes) {
        return new Update(Nlri.NONE, announced, attributes, null, null);
    }

    public static Update withdraw(Nlri withdrawn) {
        return new Update(withdrawn, Nlri.NONE, Attributes.NONE, null, null);
    }

    public static Update endOfRib(Family family) {
        return new Update(Nlri.NONE, Nlri.NONE, Attributes.NONE, family, null);
    }

    /** This message with its announcements turned into withdrawals. */
    public Update treatAsWithdraw(String why) {
        return new Update(withdrawn.plus(announced), Nlri.NONE, Attributes.NONE, null, why);
    }
}
