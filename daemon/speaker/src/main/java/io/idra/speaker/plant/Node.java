package io.idra.speaker.plant;

import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.NodeConfig;

/** One of our cross-connects. */
public final class Node {
    private final Endpoint endpoint;
    private int index;
    private NodeConfig config;
    private boolean border;
    boolean down;
    int convertersUsed;

    Node(NodeConfig config, Name domain) {
        this.config = config;
        this.endpoint = new Endpoint(domain, config.name());
    }

    void configure(int newIndex, NodeConfig newConfig, boolean isBorder) {
        index = newIndex;
        config = newConfig;
        border = isBorder;
    }

    public int convertersInUse() {
        return convertersUsed;
    }

    public int index() {
        return index;
    }

    public NodeConfig config() {
        return config;
    }

    public Name name() {
        return config.name();
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    public boolean border() {
        return border;
    }

    public boolean down() {
        return down;
    }

    /** Only a border node's converters can be used, since a route names no other. */
    public boolean hasPool() {
        return border && config.converters() > 0;
    }

    public int freeConverters() {
        int used = config.converters() == NodeConfig.UNLIMITED ? 0 : convertersUsed;
        return hasPool() ? Math.max(0, config.converters() - used) : 0;
    }
}
