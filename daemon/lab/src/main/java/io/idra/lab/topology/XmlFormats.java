package io.idra.lab.topology;

import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** SNDlib's XML and GraphML, streamed. A DOCTYPE is skipped unread, so nothing is fetched and no entity expands. */
final class XmlFormats {
    private static final int MAX_DEPTH = 64;

    private final XMLStreamReader xml;
    private final Draft draft;

    /** GraphML's attribute names by their key's id. */
    private final Map<String, String> keys = new HashMap<>();

    private boolean graphSeen;

    private XmlFormats(XMLStreamReader xml, Draft draft) {
        this.xml = xml;
        this.draft = draft;
    }

    static void read(String text, Draft draft) throws BadInput {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
        // The text is already decoded, and without its declaration it may start with blank lines.
        String body = text.replaceFirst("\\A(\\s*+)<\\?xml\\h[^>\\n]*+>", "$1");
        try {
            new XmlFormats(factory.createXMLStreamReader(new StringReader(body)), draft).document();
        } catch (XMLStreamException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: (JAXP\\d+: )?", "");
            throw draft.error(e.getLocation() == null ? 0 : e.getLocation().getLineNumber(), "not valid XML: " + cause);
        }
    }

    private void document() throws XMLStreamException, BadInput {
        String root = nextChild() ? xml.getLocalName() : "";
        switch (root) {
            case "network" -> sndlib();
            case "graphml" -> graphml();
            default ->
                throw draft.error(
                        line(),
                        "the root element is " + Printable.quoted(root) + "; expected SNDlib's network or graphml");
        }
        while (xml.hasNext()) {
            xml.next();
        }
    }

    private void sndlib() throws XMLStreamException, BadInput {
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "networkStructure", "links" -> sndlib();
                case "nodes" -> {
                    if (attribute("coordinatesType").equals("pixel")) {
                        draft.notGeographic();
                    }
                    sndlib();
                }
                case "node" -> {
                    Fields node = attributes("id");
                    node.put(line(), "label", attribute("id"));
                    sndlibFields(node).addNode();
                }
                case "link" -> sndlibFields(attributes()).addEdge();
                default -> text();
            }
        }
    }

    private Fields sndlibFields(Fields fields) throws XMLStreamException {
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "coordinates" -> sndlibFields(fields);
                case "x" -> fields.put(line(), "longitude", text());
                case "y" -> fields.put(line(), "latitude", text());
                default -> fields.put(line(), xml.getLocalName(), text());
            }
        }
        return fields;
    }

    private void graphml() throws XMLStreamException, BadInput {
        while (nextChild()) {
            if (xml.getLocalName().equals("graph")) {
                if (graphSeen) {
                    throw draft.error(line(), "a second graph starts here; keep one in each file");
                }
                graphSeen = true;
                graph();
            } else {
                if (xml.getLocalName().equals("key")) {
                    // yEd keeps a node's label as the only text among its graphics.
                    boolean drawn = attribute("yfiles.type").equals("nodegraphics");
                    keys.put(attribute("id"), drawn ? "name" : attribute("attr.name"));
                }
                text();
            }
        }
    }

    private void graph() throws XMLStreamException, BadInput {
        if (attribute("edgedefault").equals("directed")) {
            draft.directed();
        }
        while (nextChild()) {
            switch (xml.getLocalName()) {
                case "node" -> graphmlFields(attributes("id")).addNode();
                case "edge" -> graphmlFields(attributes("source", "target")).addEdge();
                case "hyperedge" -> throw draft.error(line(), "a link has two ends; replace the hyperedge with edges");
                default -> text();
            }
        }
    }

    /** The nodes of a nested graph join the outer one. */
    private Fields graphmlFields(Fields fields) throws XMLStreamException, BadInput {
        while (nextChild()) {
            if (xml.getLocalName().equals("graph")) {
                graph();
            } else {
                String key = attribute("key");
                String name = keys.getOrDefault(key, "");
                fields.put(line(), name.isEmpty() ? key : name, text());
            }
        }
        return fields;
    }

    /** Moves to the start of the present element's next child, or else to its end. */
    private boolean nextChild() throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                return event == XMLStreamConstants.START_ELEMENT;
            }
        }
        return false;
    }

    /** Consumes the present element, and returns all the text within it. */
    private String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> depth++;
                case XMLStreamConstants.END_ELEMENT -> depth--;
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                default -> {}
            }
        }
        return text.toString();
    }

    private Fields attributes(String... names) {
        Fields fields = new Fields(draft, line());
        for (String name : names) {
            fields.put(line(), name, attribute(name));
        }
        return fields;
    }

    private String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }
}
