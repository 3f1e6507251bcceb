package io.idra.lab.topology;

import io.idra.server.text.BadInput;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SNDlib's native format. Only the NODES and LINKS sections matter here. */
final class SndlibText {
    private static final String WORD = "([^\\h()]++)";
    private static final String TWO_WORDS = "\\h*+\\(\\h*+([^\\h(),]++),?\\h++" + WORD + "\\h*+\\)";
    private static final Pattern SECTION = Pattern.compile("(?i)(NODES|LINKS)\\h*+\\(");
    private static final Pattern NODE = Pattern.compile(WORD + "(?:" + TWO_WORDS + ")?");
    private static final Pattern LINK = Pattern.compile(WORD + TWO_WORDS + ".*");
    private static final Pattern COMMENT = Pattern.compile("#.*");

    private SndlibText() {}

    static void read(String text, Draft draft) throws BadInput {
        String section = "";
        int opened = 0;
        boolean linked = false;
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = EdgeRows.trim(COMMENT.matcher(lines.next()).replaceFirst(""));
            Matcher start = SECTION.matcher(line);
            if (start.matches()) {
                if (!section.isEmpty()) {
                    break;
                }
                section = start.group(1).toUpperCase(Locale.ROOT);
                opened = number;
                linked |= section.equals("LINKS");
            } else if (line.equals(")")) {
                section = "";
            } else if (!line.isEmpty() && section.equals("NODES")) {
                node(draft, number, line);
            } else if (!line.isEmpty() && section.equals("LINKS")) {
                link(draft, number, line);
            }
        }
        if (!section.isEmpty()) {
            throw draft.error(opened, "the " + section + " section has no closing ); is the file cut short?");
        }
        if (!linked) {
            throw draft.error(0, "there is no LINKS section; name an SNDlib network, not its demands or model");
        }
    }

    private static void node(Draft draft, int number, String line) throws BadInput {
        Matcher node = NODE.matcher(line);
        if (!node.matches()) {
            throw draft.error(number, "a node is written NAME ( LONGITUDE LATITUDE ), or just NAME");
        }
        Fields fields = new Fields(draft, number);
        fields.put(number, "id", node.group(1));
        fields.put(number, "label", node.group(1));
        if (node.group(2) != null) {
            fields.put(number, "longitude", node.group(2));
            fields.put(number, "latitude", node.group(3));
        }
        fields.addNode();
    }

    private static void link(Draft draft, int number, String line) throws BadInput {
        Matcher link = LINK.matcher(line);
        if (!link.matches()) {
            throw draft.error(number, "a link is written ID ( SOURCE TARGET ), and then its capacities and costs");
        }
        Fields fields = new Fields(draft, number);
        fields.put(number, "source", link.group(2));
        fields.put(number, "target", link.group(3));
        fields.addEdge();
    }
}
