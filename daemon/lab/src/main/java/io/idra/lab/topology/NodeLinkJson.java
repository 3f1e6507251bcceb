package io.idra.lab.topology;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The node-link JSON of networkx, TopoHub and D3: a list of {@code nodes} and one of {@code links} or {@code edges}. */
final class NodeLinkJson {
    /** Python writes NaN for a missing number, and people leave comments and last commas. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private static final String SHAPE =
            "node-link JSON is one object, with a list of \"nodes\" and a list of \"links\"";

    private final JsonParser parser;
    private final Draft draft;

    private NodeLinkJson(JsonParser parser, Draft draft) {
        this.parser = parser;
        this.draft = draft;
    }

    static void read(String text, Draft draft) throws BadInput {
        try (JsonParser parser = JSON.createParser(text)) {
            NodeLinkJson reader = new NodeLinkJson(parser, draft);
            try {
                reader.graph();
            } catch (JsonProcessingException e) {
                String cause =
                        e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ starting|\\d+, from).*", "");
                throw draft.error(parser.currentLocation().getLineNr(), "not valid JSON: " + cause);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void graph() throws IOException, BadInput {
        parser.nextToken();
        expect(JsonToken.START_OBJECT, SHAPE);
        boolean linked = false;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = Fields.key(parser.currentName());
            parser.nextToken();
            if (key.equals("nodes")) {
                nodes();
            } else if (key.equals("links") || key.equals("edges")) {
                links();
                linked = true;
            } else if (key.equals("directed") && parser.getValueAsBoolean()) {
                draft.directed();
            } else {
                parser.skipChildren();
            }
        }
        if (parser.nextToken() != null) {
            throw draft.error(line(), "more follows the graph; keep one in each file");
        }
        if (!linked) {
            throw draft.error(0, SHAPE);
        }
    }

    private void nodes() throws IOException, BadInput {
        expect(JsonToken.START_ARRAY, SHAPE);
        for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            fields("a node is an object such as {\"id\": \"Paris\"}").addNode(Integer.toString(index));
        }
    }

    private void links() throws IOException, BadInput {
        expect(JsonToken.START_ARRAY, SHAPE);
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            fields("a link is an object such as {\"source\": \"Paris\", \"target\": \"Lyon\"}")
                    .addEdge();
        }
    }

    private Fields fields(String shape) throws IOException, BadInput {
        expect(JsonToken.START_OBJECT, shape);
        Fields fields = new Fields(draft, line());
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            JsonToken value = parser.nextToken();
            int line = line();
            if (value == JsonToken.START_ARRAY) {
                List<String> items = firstItems();
                if (Fields.key(name).equals("pos") && items.size() >= 2) {
                    fields.put(line, "longitude", items.get(0));
                    fields.put(line, "latitude", items.get(1));
                } else {
                    // networkx writes a tuple, such as a grid node's id, as a list.
                    fields.put(line, name, String.join("_", items));
                }
            } else if (value.isScalarValue() && value != JsonToken.VALUE_NULL) {
                fields.put(line, name, parser.getText());
            } else {
                parser.skipChildren();
            }
        }
        return fields;
    }

    private List<String> firstItems() throws IOException {
        List<String> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (parser.currentToken().isScalarValue() && items.size() < 16) {
                items.add(parser.getText());
            }
            parser.skipChildren();
        }
        return items;
    }

    private void expect(JsonToken token, String shape) throws BadInput {
        if (parser.currentToken() != token) {
            throw draft.error(line(), shape);
        }
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
