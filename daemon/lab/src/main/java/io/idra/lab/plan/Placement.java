package io.idra.lab.plan;

import io.idra.server.config.HostPort;
import io.idra.server.text.BadInput;
import java.util.function.Function;

/**
 * Where a planned domain runs.
 *
 * @param listen where it listens for peers
 * @param dialled where its peers reach it, which differs from {@code listen} in a container
 * @param dataDir as it is written in the domain's file
 */
public record Placement(HostPort listen, HostPort dialled, HostPort api, String dataDir) {
    public static final String LOOPBACK = "127.0.0.1";

    /** The largest topology still ends below the ports that systems give to outgoing connections. */
    public static final int DEFAULT_BASE_PORT = 21_000;

    public static final int PORTS_PER_DOMAIN = 2;

    private static final int LAST_PORT = 65_535;

    /**
     * Each domain takes two ports in turn: one for peers, then one for its API.
     *
     * @throws BadInput if the plan's ports would not all exist
     */
    public static Function<PlannedDomain, Placement> loopback(Plan plan, int basePort) throws BadInput {
        int needed = PORTS_PER_DOMAIN * plan.domains().size();
        if (basePort < 1 || basePort > LAST_PORT + 1 - needed) {
            throw new BadInput("the lab needs " + needed + " ports, so the base port is 1 to "
                    + (LAST_PORT + 1 - needed) + ", not " + basePort);
        }
        return loopback(basePort);
    }

    static Function<PlannedDomain, Placement> loopback(int basePort) {
        return domain -> {
            HostPort listen = new HostPort(LOOPBACK, basePort + PORTS_PER_DOMAIN * domain.index());
            return new Placement(listen, listen, new HostPort(LOOPBACK, listen.port() + 1), "data/" + domain.slug());
        };
    }
}
