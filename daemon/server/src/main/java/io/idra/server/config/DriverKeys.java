package io.idra.server.config;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The {@code driver} block. */
final class DriverKeys {
    private static final int MAX_ARGUMENTS = 256;
    private static final DriverConfig EMULATED = new DriverConfig.Emulated();

    private DriverKeys() {}

    static DriverConfig read(Section keys, Path folder) {
        keys.allow("type", "url", "command");
        int errors = keys.errorCount();
        String type = keys.get("type", Forms.oneOf(List.of("emulated", "webhook", "command")));
        boolean typeIsSound = keys.errorCount() == errors;
        Duration timeout = keys.get("timeout", Forms.duration(Duration.ofMillis(10), Duration.ofHours(1)));
        // Left to the default type, the daemon would report circuits that no device carries.
        if (keys.has("url") || keys.has("command")) {
            keys.require("type", keys.has("url") ? "webhook" : "command");
        }
        if (typeIsSound && keys.has("type")) {
            warnIfUnused(keys, "url", "webhook", type);
            warnIfUnused(keys, "command", "command", type);
        }
        return switch (type) {
            case "webhook" -> webhook(keys, timeout);
            case "command" -> command(keys, folder, timeout);
            default -> EMULATED;
        };
    }

    private static void warnIfUnused(Section keys, String key, String user, String type) {
        if (keys.has(key) && !type.equals(user)) {
            keys.warning(key, "ignored, because the type is " + type + " and not " + user);
        }
    }

    private static DriverConfig webhook(Section keys, Duration timeout) {
        keys.require("url", "\"http://127.0.0.1:8080/cross-connects\"");
        return keys.secret("url", DriverKeys::url)
                .<DriverConfig>map(url -> new DriverConfig.Webhook(url, timeout))
                .orElse(EMULATED);
    }

    private static URI url(String text) {
        String rule = "write an http:// or https:// URL with a host, and with spaces as %20";
        try {
            URI url = new URI(text.strip());
            String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
            if (!scheme.matches("https?") || url.getHost() == null || url.getPort() == 0 || url.getPort() > 65535) {
                throw new IllegalArgumentException(rule);
            }
            return new URI(scheme + text.strip().substring(scheme.length()));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(rule, e);
        }
    }

    private static DriverConfig command(Section keys, Path folder, Duration timeout) {
        String example = "[\"./program\", \"argument\"]";
        keys.require("command", example);
        Form<String> any = text -> text;
        List<String> command = new ArrayList<>(
                keys.list("command", any.that(text -> text.indexOf(0) < 0, "it holds a NUL character"), MAX_ARGUMENTS));
        boolean blank = keys.size("command") == 0
                || (!command.isEmpty() && command.get(0).isBlank());
        if (keys.has("command") && (blank || !keys.isList("command"))) {
            keys.error("command", "no shell splits it, so list the program and its arguments, as in " + example);
        }
        return new DriverConfig.Command(command, folder.toAbsolutePath().normalize(), timeout);
    }
}
