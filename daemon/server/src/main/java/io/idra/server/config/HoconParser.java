package io.idra.server.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigResolver;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.idra.server.config.Sources.Place;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import io.idra.server.text.TextFile;
import java.io.File;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns text into a resolved tree. It reads the local files that the text includes, and nothing from anywhere else. */
final class HoconParser {
    static final int MAX_BYTES = 16 << 20;

    private static final int MAX_FILES = 1000;
    private static final int MAX_INCLUDE_DEPTH = 10;
    private static final int MAX_MESSAGE = 200;

    /** A value with a character that HOCON reserves, as addresses and URLs have, and no quotes round it. */
    private static final Pattern UNQUOTED = Pattern.compile("=\\s*\\[?\\s*([\\w.\\[\\]/-]*+[:+@\\\\][^\\s,}\"]*+)");

    private final Sources sources;
    private final Map<String, String> environment;
    private final List<BadInput.Problem> problems = new ArrayList<>();
    private int charsLeft = MAX_BYTES;
    private int appends;

    HoconParser(Sources sources, Map<String, String> environment) {
        this.sources = sources;
        this.environment = environment;
    }

    ConfigObject parse(String name, String text, Path folder) throws BadInput {
        try {
            Config parsed = parse(name, text, folder, 0);
            if (!parsed.isResolved() && Expansion.characters(parsed.root(), appends) > 2.0 * MAX_BYTES) {
                problems.add(
                        sources.problem(
                                Place.NOWHERE,
                                "substitutions could expand this to more than " + (MAX_BYTES >> 19)
                                        + " MiB; look for ${...} values that repeat each other, and write += to add to a list"));
            }
            if (problems.isEmpty()) {
                return parsed.resolve(ConfigResolveOptions.noSystem().appendResolver(new Variables()))
                        .root();
            }
        } catch (ConfigException e) {
            problems.add(explain(e));
        } catch (StackOverflowError e) {
            // The library recurses, and has no limit of its own.
            problems.add(sources.problem(Place.NOWHERE, "blocks, lists or substitutions are nested too deeply"));
        }
        throw new BadInput(problems.stream().distinct().toList());
    }

    private Config parse(String name, String text, Path folder, int depth) {
        int source = sources.add(name, text);
        charsLeft -= text.length();
        appends += (text.length() - text.replace("+=", "+").length());
        return ConfigFactory.parseString(
                text,
                ConfigParseOptions.defaults()
                        .setSyntax(ConfigSyntax.CONF)
                        .setOriginDescription(Sources.tag(new Place(source, 0)))
                        .setIncluder(new Includes(source, folder, depth)));
    }

    private BadInput.Problem explain(ConfigException e) {
        Place place = Sources.place(e.origin(), Place.NOWHERE);
        String message = String.valueOf(e.getMessage());
        if (e.origin() != null) {
            message = message.replace(e.origin().description() + ": ", "");
        }
        // The library's advice, in brackets, is about other formats.
        message = message.replaceFirst("(?s) \\((if you intended|or you may|in JSON).*", "");
        message = message.substring(0, Math.min(message.length(), MAX_MESSAGE));
        String line = sources.line(place);
        Matcher unquoted = UNQUOTED.matcher(line).region(0, Math.min(line.length(), 10 * MAX_MESSAGE));
        if (e instanceof ConfigException.UnresolvedSubstitution) {
            message += "; set that variable, or write ${?NAME} to make it optional";
        } else if (message.startsWith("Cannot concatenate")) {
            // The library would print the whole block, with any secret in it.
            message = "a block or list follows other text; a key just above may lack its value, or a comma is missing";
        } else if (message.contains("end of file")) {
            message += "; a { or [ above is not closed, or a key has no value";
        } else if (unquoted.find()) {
            message += "; put double quotes round a value that has any of : + @ \\ in it";
        } else {
            message += "; settings are written key = value, and blocks name { ... }";
        }
        return sources.problem(place, message);
    }

    /** Gives an environment variable the place of its first use, so that a bad value is reported there. */
    private final class Variables implements ConfigResolver {
        @Override
        public @Nullable ConfigValue lookup(String path) {
            // In a file included inside a block, the library puts that block's path in front.
            String name = path.substring(path.lastIndexOf('.') + 1);
            String value = environment.get(name);
            if (value == null) {
                return null;
            }
            Predicate<String> uses = Pattern.compile("\\$\\{\\??\\s*" + Pattern.quote(name) + "\\s*}")
                    .asPredicate();
            return IntStream.range(0, sources.count())
                    .mapToObj(source -> sources.find(source, uses))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .map(place -> ConfigValueFactory.fromAnyRef(value, Sources.tag(place)))
                    .orElse(null);
        }

        @Override
        public ConfigResolver withFallback(ConfigResolver fallback) {
            return this;
        }
    }

    /** Unlike the library's own, a missing file is an error: skipping it would silently drop peers or links. */
    private final class Includes
            implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
        private final int source;
        private final Path folder;
        private final int depth;

        Includes(int source, Path folder, int depth) {
            this.source = source;
            this.folder = folder;
            this.depth = depth;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String what) {
            if (what.matches("(?is)([a-z][a-z0-9+.-]*://|file:|jar:).*")) {
                return notLocal(what);
            }
            if (depth >= MAX_INCLUDE_DEPTH) {
                return refuse(
                        what, "includes nest at most " + MAX_INCLUDE_DEPTH + " deep; does a file include itself?");
            }
            if (sources.count() >= MAX_FILES || charsLeft <= 0) {
                return refuse(what, "the limit is " + MAX_FILES + " files and " + (MAX_BYTES >> 20) + " MiB in all");
            }
            try {
                Path file = folder.resolve(what);
                if (!Files.exists(file) && Files.exists(folder.resolve(what + ".conf"))) {
                    file = folder.resolve(what + ".conf");
                }
                String text = TextFile.read(file, MAX_BYTES);
                return parse(file.toString(), text, file.resolveSibling(""), depth + 1)
                        .root();
            } catch (BadInput e) {
                return refuse(what, e.problems().get(0).message());
            } catch (InvalidPathException e) {
                return refuse(what, "this is not a file name");
            }
        }

        @Override
        public ConfigObject includeFile(ConfigIncludeContext context, File what) {
            return include(context, what.getPath());
        }

        @Override
        public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
            return notLocal(what.toString());
        }

        @Override
        public ConfigObject includeResources(ConfigIncludeContext context, String what) {
            return notLocal(what);
        }

        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        private ConfigObject notLocal(String what) {
            return refuse(what, "only local files can be included, by their path");
        }

        private ConfigObject refuse(String what, String why) {
            Place place = sources.find(source, line -> line.contains("include") && line.contains(what))
                    .orElse(new Place(source, 0));
            problems.add(sources.problem(place, "cannot include " + Printable.quoted(what) + ": " + why));
            return ConfigFactory.empty().root();
        }
    }
}
