package io.idra.server.config;

import static java.util.Objects.requireNonNull;

import io.idra.rwa.route.Name;
import io.idra.server.security.ApiSecurity;
import io.idra.server.security.Certificates;
import io.idra.server.security.Identity;
import io.idra.server.security.PeerSecurity;
import io.idra.server.security.Secret;
import io.idra.server.security.SecurityConfig;
import io.idra.server.security.Token;
import io.idra.server.security.Trust;
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** The keys that say who gets in. It is shown each session's block, and then the whole file. */
final class SecurityKeys {
    private static final int MAX_TOKENS = 256;
    private static final int MAX_HOPS = 254;
    private static final Form<Token.Access> ACCESS = Forms.oneOf(List.of(Token.Access.values()));

    private final Credentials credentials;
    private final Map<Name, PeerSecurity> sessions = new HashMap<>();
    private final Map<Object, Name> firstAtHost = new HashMap<>();

    SecurityKeys(Credentials credentials) {
        this.credentials = credentials;
    }

    /** Reads {@code tls}, {@code md5} and {@code ttl-security} of an idra peer. */
    void peer(Name name, Section keys, Optional<HostPort> address) {
        session(
                name,
                keys,
                address,
                keys.has("tls") ? Optional.of(trust(name, keys.section("tls"))) : Optional.empty());
    }

    /** Reads {@code md5} and {@code ttl-security} of a session that has no TLS. */
    void plain(Name name, Section keys, Optional<HostPort> address) {
        session(name, keys, address, Optional.empty());
    }

    private void session(Name name, Section keys, Optional<HostPort> address, Optional<Trust> trust) {
        Optional<Secret> md5 = credentials.md5(keys);
        OptionalInt hops = keys.optional("ttl-security", SecurityKeys::hops).orElse(OptionalInt.empty());
        if (keys.has("md5") && md5.isEmpty()) {
            return;
        }
        sessions.put(name, new PeerSecurity(trust, md5, hops));
        address.map(at -> firstAtHost.putIfAbsent(at.machine(), name))
                .filter(other -> !requireNonNull(sessions.get(other)).md5().equals(md5))
                .ifPresent(other -> keys.error(
                        "md5",
                        other + " is at the same address, and TCP-MD5 has one key for an address; give both the same"
                                + " key, or different addresses"));
    }

    private static OptionalInt hops(String text) {
        try {
            return Forms.FLAG.read(text) ? OptionalInt.of(1) : OptionalInt.empty();
        } catch (IllegalArgumentException notAFlag) {
            return OptionalInt.of(Forms.whole(1, MAX_HOPS).read(text));
        }
    }

    private Trust trust(Name peer, Section keys) {
        Trust trust = credentials.trust(keys);
        Set<X509Certificate> pinned = trust.pinned();
        if (!pinned.isEmpty() && pinned.stream().noneMatch(certificate -> Certificates.isFor(certificate, peer))) {
            keys.error("pinned-file", misnamed(pinned.iterator().next(), peer));
        }
        return trust;
    }

    private static String misnamed(X509Certificate certificate, Name domain) {
        return "the certificate names " + Certificates.names(certificate) + "; it needs the DNS name " + domain;
    }

    SecurityConfig read(Section top, Optional<Name> ourName, Section apiKeys, HostPort api) {
        sessions.values().removeIf(PeerSecurity.NONE::equals);
        return new SecurityConfig(identity(top, ourName), sessions, api(apiKeys, api));
    }

    private Optional<Identity> identity(Section top, Optional<Name> ourName) {
        boolean needed = sessions.values().stream().anyMatch(peer -> peer.tls().isPresent());
        if (!top.has("tls") && !needed) {
            return Optional.empty();
        }
        Section keys = top.section("tls");
        Optional<Identity> identity = credentials.identity(keys);
        identity.map(Identity::certificate).ifPresent(certificate -> {
            ourName.filter(name -> !Certificates.isFor(certificate, name))
                    .ifPresent(name -> keys.error("certificate-file", misnamed(certificate, name)));
            if (!Certificates.servesBothEnds(certificate)) {
                keys.error("certificate-file", "either side may dial, so it must allow both serverAuth and clientAuth");
            }
            if (!needed) {
                top.warning("tls", "no session uses it; give each peer that should a tls block");
            }
        });
        return identity;
    }

    private ApiSecurity api(Section keys, HostPort address) {
        int errors = keys.errorCount();
        ApiSecurity api = new ApiSecurity(
                keys.has("tls") ? credentials.identity(keys.section("tls")) : Optional.empty(),
                tokens(keys),
                keys.get("insecure", Forms.FLAG, false));
        if (keys.errorCount() == errors && !address.isLoopback() && !api.mayLeaveLoopback()) {
            keys.error("listen", ApiSecurity.RULE);
        }
        return api;
    }

    private List<Token> tokens(Section api) {
        Map<Secret, Token> tokens = new LinkedHashMap<>();
        api.named("tokens", MAX_TOKENS).forEach((name, keys) -> {
            Token.Access access = keys.secret("access", ACCESS).orElse(Token.Access.READ_ONLY);
            credentials
                    .secret(keys, Secret::token)
                    .map(secret -> tokens.putIfAbsent(secret, new Token(name, access, secret)))
                    .ifPresent(other -> keys.error("it is the same token as " + other.name() + "; make another"));
        });
        return List.copyOf(tokens.values());
    }
}
