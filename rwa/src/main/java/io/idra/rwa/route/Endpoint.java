package io.idra.rwa.route;

/** A node of a domain, written {@code domain:node}. */
public record Endpoint(Name domain, Name node) implements Comparable<Endpoint> {
    /** @throws IllegalArgumentException if the text is not two names and a colon */
    public static Endpoint parse(String text) {
        int colon = text.indexOf(':');
        if (colon < 0) {
            throw new IllegalArgumentException("an endpoint is written domain:node");
        }
        return new Endpoint(Name.of(text.substring(0, colon)), Name.of(text.substring(colon + 1)));
    }

    @Override
    public int compareTo(Endpoint other) {
        int order = domain.compareTo(other.domain);
        return order != 0 ? order : node.compareTo(other.node);
    }

    @Override
    public String toString() {
        return domain + ":" + node;
    }
}
