package io.idra.lab.gnpy;

import static java.util.Objects.requireNonNull;

import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A network file, with its connections followed from each ROADM to the next.
 *
 * @param nodes the ROADMs, and the transceivers that sit straight on a line
 */
record Network(List<Element> nodes, List<Chain> chains) {
    /** One direction of a line, with the fibres, splices and amplifiers on it in order. */
    record Chain(Element from, Element to, List<Element> parts) {}

    static Network read(Json root, Remarks remarks) throws BadInput {
        if (!root.get("elements").present() || !root.get("connections").present()) {
            throw root.error(
                    root.get("Edfa").present()
                            ? "this is an equipment file; give it with --equipment, and name the network first"
                            : "a GNPy network has the lists \"elements\" and \"connections\"");
        }
        Map<String, Element> elements = new LinkedHashMap<>();
        for (Json json : root.get("elements").items()) {
            Element element = Element.of(json);
            Element first = elements.putIfAbsent(element.uid(), element);
            if (first != null) {
                throw json.error("the uid " + Printable.quoted(element.uid()) + " is also on line "
                        + first.json().line() + "; each element needs its own");
            }
        }
        Map<String, Set<String>> next = new HashMap<>();
        for (Json connection : root.get("connections").items()) {
            next.computeIfAbsent(uid(connection.get("from_node"), elements), uid -> new LinkedHashSet<>())
                    .add(uid(connection.get("to_node"), elements));
        }

        List<Chain> chains = new ArrayList<>();
        Set<String> reached = new HashSet<>();
        for (Element from : elements.values()) {
            for (String first : from.isTerminal() ? next.getOrDefault(from.uid(), Set.of()) : Set.<String>of()) {
                follow(from, first, elements, next, reached, remarks)
                        .filter(chain -> isLine(chain, remarks))
                        .ifPresent(chains::add);
            }
        }
        Set<String> ends = new HashSet<>();
        chains.forEach(
                chain -> ends.addAll(List.of(chain.from().uid(), chain.to().uid())));
        List<Element> nodes = new ArrayList<>();
        for (Element element : elements.values()) {
            if (element.type() == Element.Type.ROADM || ends.contains(element.uid())) {
                nodes.add(element);
            } else if (!element.isTerminal() && !reached.contains(element.uid())) {
                remarks.add("left out, since no ROADM leads to them", element.uid());
            }
        }
        if (nodes.isEmpty()) {
            throw root.get("elements").error("there is no ROADM, and no line between transceivers, to import");
        }
        return new Network(nodes, chains);
    }

    private static String uid(Json reference, Map<String, Element> elements) throws BadInput {
        if (!elements.containsKey(reference.string())) {
            throw reference.error(
                    reference.key() + " " + Printable.quoted(reference.string()) + " is no element's uid");
        }
        return reference.string();
    }

    private static Optional<Chain> follow(
            Element from,
            String first,
            Map<String, Element> elements,
            Map<String, Set<String>> next,
            Set<String> reached,
            Remarks remarks)
            throws BadInput {
        List<Element> parts = new ArrayList<>();
        Element at = requireNonNull(elements.get(first));
        while (!at.isTerminal()) {
            Set<String> onward = next.getOrDefault(at.uid(), Set.of());
            if (!reached.add(at.uid()) || onward.size() > 1) {
                throw at.json()
                        .error(Printable.quoted(at.uid()) + " has more than one connection "
                                + (onward.size() > 1 ? "out of" : "into") + " it; lines may meet only at a ROADM");
            }
            if (onward.isEmpty()) {
                remarks.add("left out the lines that stop short of a ROADM, at", at.uid());
                return Optional.empty();
            }
            parts.add(at);
            at = requireNonNull(elements.get(onward.iterator().next()));
        }
        return Optional.of(new Chain(from, at, parts));
    }

    private static boolean isLine(Chain chain, Remarks remarks) {
        boolean addDrop =
                chain.from().type() == Element.Type.TRANSCEIVER || chain.to().type() == Element.Type.TRANSCEIVER;
        if (addDrop && chain.parts().stream().noneMatch(Element::isFibre)) {
            chain.parts()
                    .forEach(part -> remarks.add("left out what is between a transceiver and its ROADM", part.uid()));
            return false;
        }
        if (chain.from().uid().equals(chain.to().uid())) {
            remarks.add(
                    "left out the lines that return to where they start, at",
                    chain.from().uid());
            return false;
        }
        Optional<Element> unsupported = chain.parts().stream()
                .filter(part -> part.type() == Element.Type.UNSUPPORTED)
                .findFirst();
        unsupported.ifPresent(part -> remarks.add(
                "left out the lines with an element other than Fiber, RamanFiber, Fused or Edfa", part.uid()));
        return unsupported.isEmpty();
    }
}
