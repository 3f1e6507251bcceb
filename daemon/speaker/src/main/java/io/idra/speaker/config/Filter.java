package io.idra.speaker.config;

import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rules on what is taken from a peer or given to it. The first that matches decides; what none matches is accepted. */
public record Filter(List<Rule> rules) {
    public static final Filter NONE = new Filter(List.of());

    public Filter {
        rules = List.copyOf(rules);
    }

    /**
     * A route or a prefix.
     *
     * @param prefix null for a route
     * @param endpoint null for what a router announces
     * @param domains from the sender to the origin
     * @param asns the same; empty within one AS
     */
    public record Subject(@Nullable Prefix prefix, @Nullable Endpoint endpoint, List<Name> domains, List<Asn> asns) {}

    /**
     * It matches if each of its conditions that is given does, and a condition does if any of its items does.
     *
     * @param prefixes with any, the rule never matches a route
     * @param path a pattern for the whole domain path, in which {@link Party#ANY} stands for any run of domains
     * @param localPreference for what it accepts from a peer
     * @param prepend for what it accepts towards a peer
     */
    public record Rule(
            List<Range> prefixes,
            List<Party> origins,
            List<Party> via,
            List<Party> path,
            boolean accept,
            OptionalInt localPreference,
            OptionalInt prepend) {
        public Rule {
            prefixes = new RangeList(prefixes);
        }

        boolean matches(Subject subject) {
            Prefix prefix = subject.prefix();
            return (prefixes.isEmpty() || (prefix != null && ((RangeList) prefixes).covers(prefix)))
                    && (origins.isEmpty() || origins.stream().anyMatch(party -> party.originates(subject)))
                    && (via.isEmpty() || via.stream().anyMatch(party -> party.isOn(subject)))
                    && (path.isEmpty() || matchesPath(subject.domains()));
        }

        private boolean matchesPath(List<Name> domains) {
            // reached[i]: the pattern so far can match the first i domains.
            boolean[] reached = new boolean[domains.size() + 1];
            reached[0] = true;
            for (Party step : path) {
                boolean[] next = new boolean[reached.length];
                for (int i = 0; i < reached.length; i++) {
                    next[i] = step.equals(Party.ANY)
                            ? reached[i] || (i > 0 && next[i - 1])
                            : i > 0 && reached[i - 1] && domains.get(i - 1).equals(step.domain());
                }
                reached = next;
            }
            return reached[domains.size()];
        }
    }

    /** The networks within one whose lengths lie between two bounds. */
    public record Range(Prefix within, int shortest, int longest) {
        private static final Pattern FORM = Pattern.compile("([^/]+/\\d{1,3})(?:(\\+)|\\{(\\d{1,3}), ?(\\d{1,3})})?");

        /** Reads {@code 192.0.2.0/24} (itself), {@code 10.0.0.0/8+} (or longer) or {@code 10.0.0.0/8{16,24}}. */
        public static Range parse(String text) {
            java.util.regex.Matcher form = FORM.matcher(text.strip());
            if (!form.matches()) {
                throw new IllegalArgumentException("write 192.0.2.0/24, 10.0.0.0/8+ or 10.0.0.0/8{16,24}");
            }
            Prefix within = Prefix.parse(form.group(1));
            int most = within.ipv6() ? 128 : 32;
            if (form.group(3) == null) {
                return new Range(within, within.length(), form.group(2) == null ? within.length() : most);
            }
            Range range = new Range(within, Integer.parseInt(form.group(3)), Integer.parseInt(form.group(4)));
            if (range.shortest < within.length() || range.longest < range.shortest || range.longest > most) {
                throw new IllegalArgumentException("its lengths must rise from " + within.length() + " to " + most);
            }
            return range;
        }

        boolean contains(Prefix prefix) {
            return prefix.length() >= shortest && prefix.length() <= longest && within.contains(prefix);
        }
    }

    /** A domain, one of its endpoints, or an AS. */
    public record Party(
            @Nullable Name domain,
            @Nullable Name node,
            @Nullable Asn asn) {
        public static final Party ANY = new Party(null, null, null);

        /** A number is an AS. "AS64512" is both that AS and a domain of that name. */
        public static Party parse(String text) {
            String word = text.strip();
            if (word.contains(":")) {
                Endpoint endpoint = Endpoint.parse(word);
                return new Party(endpoint.domain(), endpoint.node(), null);
            }
            return new Party(Name.of(word), null, word.matches("(?i)(as)?\\d+(\\.\\d+)?") ? Asn.parse(word) : null);
        }

        boolean originates(Subject subject) {
            Endpoint endpoint = subject.endpoint();
            List<Asn> asns = subject.asns();
            return (endpoint != null
                            && endpoint.domain().equals(domain)
                            && (node == null || endpoint.node().equals(node)))
                    || (!asns.isEmpty() && asns.get(asns.size() - 1).equals(asn));
        }

        boolean isOn(Subject subject) {
            return (domain != null && subject.domains().contains(domain))
                    || (asn != null && subject.asns().contains(asn));
        }
    }

    /** The index of the first rule that matches, or -1. The subject is not asked for if there are no rules. */
    public int match(Supplier<Subject> subject) {
        Subject it = rules.isEmpty() ? null : subject.get();
        for (int i = 0; it != null && i < rules.size(); i++) {
            if (rules.get(i).matches(it)) {
                return i;
            }
        }
        return -1;
    }

    /** If not, all the prefixes of one announcement fare alike. */
    public boolean looksAtPrefixes() {
        return !rules.isEmpty()
                && rules.stream().anyMatch(rule -> !rule.prefixes().isEmpty());
    }
}
