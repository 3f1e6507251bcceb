package io.idra.server.security;

import io.idra.rwa.route.Name;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Who gets in. It holds what the files held when they were read, so a replaced key makes an unequal value.
 *
 * @param identity ours, towards peers; present if any session uses TLS
 * @param sessions by name, without those that ask for nothing
 */
public record SecurityConfig(Optional<Identity> identity, Map<Name, PeerSecurity> sessions, ApiSecurity api) {
    public static final SecurityConfig NONE = new SecurityConfig(Optional.empty(), Map.of(), ApiSecurity.NONE);

    public SecurityConfig {
        sessions = Map.copyOf(sessions);
    }

    public PeerSecurity of(Name session) {
        return sessions.getOrDefault(session, PeerSecurity.NONE);
    }

    /** The sessions whose connections, made under the earlier settings, cannot stay up. */
    public Set<Name> resetsSince(SecurityConfig earlier) {
        return Stream.concat(sessions.keySet().stream(), earlier.sessions.keySet().stream())
                .filter(name -> !of(name).keeps(earlier.of(name)))
                .collect(Collectors.toSet());
    }
}
