package io.idra.server.config;

import com.google.common.collect.ImmutableSet;
import io.idra.server.security.Certificates;
import io.idra.server.security.Identity;
import io.idra.server.security.Pem;
import io.idra.server.security.Secret;
import io.idra.server.security.Trust;
import io.idra.server.text.BadInput;
import io.idra.server.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the certificates and secrets that keys point to. No message repeats such a key's value, because the commonest
 * mistake is to put the secret itself there.
 */
final class Credentials {
    private static final Duration EXPIRY_NOTICE = Duration.ofDays(30);

    private final Path folder;
    private final Map<String, String> environment;

    Credentials(Path folder, Map<String, String> environment) {
        this.folder = folder;
        this.environment = environment;
    }

    /** From a block with {@code file} or {@code env}. Empty only after an error. */
    Optional<Secret> secret(Section keys, Form<Secret> form) {
        if (keys.has("file") == keys.has("env")) {
            keys.error("say where the secret is kept, with either file = \"PATH\" or env = VARIABLE");
            return Optional.empty();
        }
        return privateFile(keys, "file", form).or(() -> keys.secret("env", name -> form.read(variable(name))));
    }

    /** From a block with {@code certificate-file} and {@code key-file}. Empty only after an error. */
    Optional<Identity> identity(Section keys) {
        keys.require("certificate-file", "\"paris.crt\"");
        keys.require("key-file", "\"paris.key\"");
        List<X509Certificate> chain = certificates(keys, "certificate-file");
        return chain.isEmpty() ? Optional.empty() : privateFile(keys, "key-file", text -> Identity.of(chain, text));
    }

    /** From a block that may have {@code md5}. Empty if it has none, or after an error. */
    Optional<Secret> md5(Section keys) {
        return keys.has("md5") ? secret(keys.section("md5"), Secret::md5Key) : Optional.empty();
    }

    /** From a block with {@code ca-file}, {@code pinned-file} or both. */
    Trust trust(Section keys) {
        if (!keys.has("ca-file") && !keys.has("pinned-file")) {
            keys.error("say whom to trust, with ca-file = \"PATH\" or pinned-file = \"PATH\"");
        }
        return new Trust(
                ImmutableSet.copyOf(certificates(keys, "ca-file")),
                ImmutableSet.copyOf(certificates(keys, "pinned-file")));
    }

    /** Empty if the key is absent, or after an error. */
    private List<X509Certificate> certificates(Section keys, String key) {
        List<X509Certificate> certificates =
                keys.secret(key, path -> Pem.certificates(contents(path))).orElse(List.of());
        for (X509Certificate certificate : certificates) {
            // Not an error, which would also keep down the sessions that do not need it.
            Certificates.lapse(certificate, Instant.now(), EXPIRY_NOTICE)
                    .ifPresent(lapse ->
                            keys.warning(key, "the certificate for " + Certificates.names(certificate) + " " + lapse));
        }
        return certificates;
    }

    private <T> Optional<T> privateFile(Section keys, String key, Form<T> form) {
        return keys.secret(key, path -> {
            T value = form.read(contents(path));
            if (isPublic(Forms.path(folder).read(path))) {
                keys.warning(key, "every user of this machine may read the file; use chmod o-r");
            }
            return value;
        });
    }

    private static boolean isPublic(Path file) {
        try {
            return Files.getPosixFilePermissions(file).contains(PosixFilePermission.OTHERS_READ);
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    private String contents(String path) {
        try {
            return TextFile.read(Forms.path(folder).read(path), Pem.MAX_BYTES);
        } catch (BadInput e) {
            throw new IllegalArgumentException(e.problems().get(0).message());
        }
    }

    private String variable(String name) {
        String value = environment.get(name.strip());
        if (value == null) {
            throw new IllegalArgumentException("no such variable is set; give its name alone, without $");
        }
        return value;
    }
}
