package io.idra.lab.mesh;

import io.idra.lab.plan.Placement;
import io.idra.server.config.HostPort;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Finds and checks the ports of a lab before any of it starts. */
final class Ports {
    /**
     * Below the ports that systems give to outgoing connections, since the first domains dial while the last have yet
     * to listen; and below those of {@code lab init}, whose labs may start later.
     */
    private static final int FIRST = 10_000;

    private static final int END = Placement.DEFAULT_BASE_PORT;
    private static final int TRIES = 50;

    private Ports() {}

    /** Returns the first of a run of free ports, at a random place so that labs started together seldom meet. */
    static int freeRun(int count) throws IOException {
        for (int i = 0; i < TRIES; i++) {
            int base = ThreadLocalRandom.current().nextInt(FIRST, END - count);
            try {
                for (int port = base; port < base + count; port++) {
                    tryOut(new HostPort(Placement.LOOPBACK, port));
                }
                return base;
            } catch (IOException taken) {
                // Another place may be free.
            }
        }
        throw new IOException("found no " + count + " free ports in a row between " + FIRST + " and " + END + " on "
                + Placement.LOOPBACK + "; name the first with --base-port");
    }

    static void checkFree(List<Member> members, String advice) throws IOException {
        for (Member member : members) {
            for (HostPort address :
                    List.of(member.config().listen(), member.config().api())) {
                try {
                    tryOut(address);
                } catch (IOException e) {
                    throw new IOException(
                            member.name() + " cannot listen on " + address + ": " + e.getMessage() + "; " + advice, e);
                }
            }
        }
    }

    private static void tryOut(HostPort address) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(address.host(), address.port()));
        }
    }
}
