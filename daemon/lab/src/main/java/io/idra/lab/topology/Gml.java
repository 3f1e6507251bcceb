package io.idra.lab.topology;

import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GML, as Topology Zoo, networkx and igraph write it: keys, each with a value or a list in brackets. */
final class Gml {
    private static final Pattern TOKEN = Pattern.compile("#[^\\n]*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\h\\[\\]\"]++");
    private static final Pattern KEY = Pattern.compile("[\\p{L}_][\\p{L}\\d_.-]*+");
    private static final Pattern ENTITY = Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|(\\w{2,4}));");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "quot", "\"", "apos", "'", "lt", "<", "gt", ">");
    private static final int MAX_DEPTH = 32;

    private final String text;
    private final Draft draft;
    private final Matcher tokens;
    private int line = 1;
    private int counted;
    private boolean graphSeen;

    private Gml(String text, Draft draft) {
        this.text = text;
        this.draft = draft;
        this.tokens = TOKEN.matcher(text);
    }

    static void read(String text, Draft draft) throws BadInput {
        new Gml(text, draft).list("", 0);
    }

    /** Reads up to the bracket that closes the list at a path such as {@code /graph/node}. */
    private Fields list(String path, int depth) throws BadInput {
        int opened = line;
        if (depth > MAX_DEPTH) {
            throw draft.error(line, "lists are nested deeper than the limit of " + MAX_DEPTH);
        }
        Fields fields = new Fields(draft, opened);
        for (String key = next(); !key.equals(depth == 0 ? "" : "]"); key = next()) {
            if (key.isEmpty()) {
                throw draft.error(opened, "this [ is never closed; is the file cut short?");
            }
            if (!KEY.matcher(key).matches()) {
                throw draft.error(line, "expected a key such as node or label, not " + Printable.quoted(key));
            }
            String value = next();
            if (value.isEmpty() || value.equals("]")) {
                throw draft.error(line, Printable.quoted(key) + " has no value");
            } else if (value.equals("[")) {
                child(path + "/" + key.toLowerCase(Locale.ROOT), depth + 1);
            } else if (path.equals("/graph") && key.equalsIgnoreCase("directed") && value.equals("1")) {
                draft.directed();
            } else {
                fields.put(line, key, unquote(value));
            }
        }
        return fields;
    }

    private void child(String path, int depth) throws BadInput {
        if (path.equals("/graph") && graphSeen) {
            throw draft.error(line, "a second graph starts here; keep one in each file");
        }
        graphSeen |= path.equals("/graph");
        Fields fields = list(path, depth);
        if (path.equals("/graph/node")) {
            fields.addNode();
        } else if (path.equals("/graph/edge")) {
            fields.addEdge();
        }
    }

    /** Empty at the end of the text. */
    private String next() {
        while (tokens.find()) {
            for (; counted < tokens.start(); counted++) {
                line += text.charAt(counted) == '\n' ? 1 : 0;
            }
            if (text.charAt(counted) != '#') {
                return tokens.group();
            }
        }
        return "";
    }

    private String unquote(String value) throws BadInput {
        if (!value.startsWith("\"")) {
            return value;
        }
        if (value.length() < 2 || !value.endsWith("\"")) {
            throw draft.error(line, "this quote is never closed");
        }
        return ENTITY.matcher(value.substring(1, value.length() - 1))
                .replaceAll(entity -> Matcher.quoteReplacement(decode(entity)));
    }

    private static String decode(MatchResult entity) {
        if (entity.group(3) != null) {
            return NAMED.getOrDefault(entity.group(3), entity.group());
        }
        return Character.toString(
                entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16));
    }
}
