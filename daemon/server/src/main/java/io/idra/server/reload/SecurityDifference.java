package io.idra.server.reload;

import com.google.common.collect.Sets;
import io.idra.rwa.route.Name;
import io.idra.server.security.PeerSecurity;
import io.idra.server.security.SecurityConfig;
import io.idra.server.security.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Says which certificates, keys and tokens a reload changes, and never what they hold. */
final class SecurityDifference {
    private final List<String> lines = new ArrayList<>();

    private SecurityDifference() {}

    static List<String> between(SecurityConfig now, SecurityConfig next) {
        SecurityDifference difference = new SecurityDifference();
        difference.compare("tls", now.identity(), next.identity());
        for (Name name : either(now.sessions(), next.sessions())) {
            PeerSecurity before = now.of(name);
            PeerSecurity after = next.of(name);
            difference.compare("tls of " + name, before.tls(), after.tls());
            difference.compare("md5 of " + name, before.md5(), after.md5());
            difference.compare("ttl-security of " + name, hops(before), hops(after));
        }
        difference.compare("api.tls", now.api().tls(), next.api().tls());
        difference.compare(
                "api.insecure",
                Optional.of(now.api().insecure()),
                Optional.of(next.api().insecure()));
        Map<Name, Token> before = tokens(now);
        Map<Name, Token> after = tokens(next);
        for (Name name : either(before, after)) {
            difference.compare(
                    "api.tokens." + name, Optional.ofNullable(before.get(name)), Optional.ofNullable(after.get(name)));
        }
        return difference.lines;
    }

    private <T> void compare(String what, Optional<T> before, Optional<T> after) {
        if (!before.equals(after)) {
            lines.add(what + (before.isEmpty() ? ": added" : after.isEmpty() ? ": removed" : ": changed"));
        }
    }

    private static Set<Name> either(Map<Name, ?> one, Map<Name, ?> other) {
        return new TreeSet<>(Sets.union(one.keySet(), other.keySet()));
    }

    private static Optional<Integer> hops(PeerSecurity peer) {
        return peer.maxHops().stream().boxed().findFirst();
    }

    private static Map<Name, Token> tokens(SecurityConfig config) {
        return config.api().tokens().stream().collect(Collectors.toMap(Token::name, token -> token));
    }
}
