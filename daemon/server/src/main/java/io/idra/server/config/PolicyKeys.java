package io.idra.server.config;

import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.speaker.config.Filter;
import io.idra.speaker.config.PeerPolicy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A peer's {@code import}, {@code export} and {@code limits} blocks, but for the channels that it may use. */
final class PolicyKeys {
    private static final int MAX_RULES = 1000;
    private static final int MAX_ITEMS = 10_000;
    private static final Form<Integer> PREPEND = Forms.whole(0, PeerPolicy.MAX_PREPEND);
    private static final Form<Integer> PREFIXES = Forms.whole(0, 100_000_000);
    private static final Form<Integer> PATH_LENGTH = Forms.whole(1, 255);
    private static final Form<Filter.Party> PARTY = Filter.Party::parse;
    private static final Form<Filter.Party> STEP =
            text -> text.strip().equals("*") ? Filter.Party.ANY : new Filter.Party(Name.of(text.strip()), null, null);

    private PolicyKeys() {}

    static PeerPolicy read(Section peer, Section export) {
        Section limits = peer.section("limits");
        return new PeerPolicy(
                filter(peer.section("import"), true),
                filter(export, false),
                export.get("prepend", PREPEND, 0),
                limits(limits),
                CircuitKeys.allowance(export, limits));
    }

    /** A router has no routes and asks for no lightpaths, so only two of the limits are its own. */
    static PeerPolicy ofRouter(Section router) {
        Section export = router.section("export");
        PeerPolicy.Limits defaults = PeerPolicy.Limits.DEFAULT;
        int prefixes = router.get("max-prefixes", PREFIXES, defaults.prefixes());
        Section limits = router.section("limits");
        int pathLength = limits.get("path-length", PATH_LENGTH, defaults.pathLength());
        return new PeerPolicy(
                filter(router.section("import"), true),
                filter(export, false),
                export.get("prepend", PREPEND, 0),
                new PeerPolicy.Limits(0, memory(limits), prefixes, 0, 0, 0, pathLength));
    }

    private static Filter filter(Section side, boolean incoming) {
        return new Filter(side.sections("filter", MAX_RULES).stream()
                .map(keys -> rule(keys, incoming))
                .toList());
    }

    private static Filter.Rule rule(Section keys, boolean incoming) {
        for (String condition : List.of("prefix", "origin", "via", "path")) {
            if (keys.has(condition) && keys.size(condition) == 0) {
                keys.error(condition, "the list is empty; leave the key out if the rule is to match everything");
            }
        }
        boolean accept = keys.required("then", Forms.oneOf(List.of("accept", "reject")), "reject")
                .equals(Optional.of("accept"));
        String actionKey = incoming ? "local-preference" : "prepend";
        OptionalInt action = keys.optional(actionKey, incoming ? Forms.whole(0, Integer.MAX_VALUE) : PREPEND).stream()
                .mapToInt(Integer::intValue)
                .findFirst();
        if (action.isPresent() && !accept && keys.has("then")) {
            keys.error(actionKey, "it has no effect on what is rejected; write then = accept, or remove it");
        }
        return new Filter.Rule(
                keys.list("prefix", Filter.Range::parse, MAX_ITEMS),
                keys.list("origin", PARTY, MAX_ITEMS),
                keys.list("via", PARTY.that(party -> party.node() == null, "give a domain or an AS"), MAX_ITEMS),
                keys.list("path", STEP, Route.MAX_DOMAINS),
                accept,
                incoming ? action : OptionalInt.empty(),
                incoming ? OptionalInt.empty() : action);
    }

    private static PeerPolicy.Limits limits(Section keys) {
        PeerPolicy.Limits defaults = PeerPolicy.Limits.DEFAULT;
        return new PeerPolicy.Limits(
                keys.get("routes", Forms.whole(0, 10_000_000), defaults.routes()),
                memory(keys),
                keys.get("prefixes", PREFIXES, defaults.prefixes()),
                keys.get("lightpaths", Forms.whole(0, 1_000_000), defaults.lightpaths()),
                keys.get("holds", Forms.whole(0, 32_768), defaults.holds()),
                keys.get("requests-per-second", Forms.whole(1, 1_000_000), defaults.requestsPerSecond()),
                keys.get("path-length", PATH_LENGTH, defaults.pathLength()));
    }

    private static int memory(Section limits) {
        return limits.get("route-memory-mb", Forms.whole(1, 1_000_000), PeerPolicy.Limits.DEFAULT.routeMemoryMb());
    }
}
