package io.idra.benchmark;

import static io.idra.it.Daemons.patiently;

import com.google.gson.JsonObject;
import io.idra.it.Api;
import io.idra.it.Idra;
import io.idra.it.LabFiles;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.codec.Codec;
import io.idra.protocol.bgp.codec.MalformedMessageException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One daemon with a heap of 512 MB and the default limits. Each of four customers announces four routes to every
 * endpoint, on 96 channels, and is offered four of the others'. Then one channel changes on every route, and then one
 * customer goes. The arguments are the numbers of endpoints.
 */
public final class EndpointsBenchmark {
    private static final int PEERS = 4;
    private static final Duration QUIET = Duration.ofSeconds(4);

    /** Keepalives are due every second. */
    private static final double LATE_SECONDS = 1.5;

    private final int endpoints;
    private final long routes;
    private final Path folder;
    private final List<OpticalPeer> peers = new ArrayList<>();
    private double idleGap;

    private EndpointsBenchmark(int endpoints, Path folder) {
        this.endpoints = endpoints;
        this.routes = (long) PEERS * RouteTables.ROUTES_EACH * endpoints;
        this.folder = folder;
    }

    public static void main(String[] args) throws Exception {
        for (String size : args.length > 0 ? args : new String[] {"1000", "10000"}) {
            try (Workshop workshop = new Workshop()) {
                new EndpointsBenchmark(Integer.parseInt(size), workshop.folder).run();
            }
        }
    }

    private static String config(int port) {
        StringBuilder text = new StringBuilder("""
                domain { name = hub, asn = 64512, router-id = "192.0.2.1" }
                listen = "127.0.0.1:%d", api.listen = "127.0.0.1:%d"
                grid.channels = %d
                """.formatted(port, port + 1, RouteTables.GRID.channels()));
        for (int i = 0; i < PEERS; i++) {
            text.append("""
                    nodes.b%1$d.advertise = false
                    links.ring%1$d { between = [b%1$d, b%2$d], fibres = 5, length-km = 40 }
                    peers.as%3$d { asn = %3$d, address = "127.0.0.1:1", passive = true, relation = customer
                      links.to%1$d { local = b%1$d, remote = edge, fibres = 5, length-km = 160 } }
                    """.formatted(i, (i + 1) % PEERS, OpticalPeer.FIRST_ASN + i));
        }
        return text.toString();
    }

    private void run() throws Exception {
        System.out.printf(Locale.ROOT, "%,d endpoints, %,d routes in and as many out%n", endpoints, routes);
        for (int i = 0; i < PEERS; i++) {
            RouteTables tables = new RouteTables(i, endpoints);
            write("table" + i, tables.table());
            write("change" + i, tables.oneChannelChanges());
        }
        int port = LabFiles.freePorts(2);
        Files.writeString(folder.resolve("hub.conf"), config(port));
        try (Idra daemon = Idra.start(folder, Map.of("IDRA_JAVA_OPTS", "-Xmx512m"), "daemon", "--config", "hub.conf")) {
            try {
                for (int i = 0; i < PEERS; i++) {
                    int number = i;
                    peers.add(patiently()
                            .ignoreExceptions()
                            .until(() -> new OpticalPeer(number, port), Objects::nonNull));
                }
                measure(new Usage(daemon.process()), new Api("127.0.0.1:" + (port + 1)));
            } catch (RuntimeException e) {
                throw new IllegalStateException(daemon.err(), e);
            } finally {
                for (OpticalPeer peer : peers) {
                    peer.close();
                }
            }
        }
    }

    private void measure(Usage usage, Api api) throws Exception {
        double idleHeap = usage.liveHeapMegabytes();
        untilQuiet();
        takeGaps();
        untilQuiet();
        idleGap = takeGaps().stream().max(Double::compare).orElseThrow();

        Duration cpu = usage.cpu();
        double seconds = play("table");
        cpu = usage.cpu().minus(cpu);
        printGaps("first exchange");
        long updates = peers.stream().mapToLong(peer -> peer.updates.get()).sum();
        long bytesOut = takeNewsBytes();
        double peak = usage.peakMegabytes();

        play("change");
        printGaps("a channel changes");
        double rowBytes = (double) takeNewsBytes() / routes;
        expectRoutes(api, routes / PEERS);
        double heap = usage.liveHeapMegabytes();

        untilQuiet();
        takeGaps();
        peers.remove(0).close();
        untilQuiet();
        printGaps("a peer goes");
        expectRoutes(api, routes / PEERS);

        double codec = codecSeconds();
        Figures.print("first exchange", seconds, "s", "decoding and encoding it", codec);
        Figures.print("  the daemon's CPU time", cpu.toMillis() / 1e3, "s", "the same", codec);
        Figures.print("  UPDATEs sent", (double) updates, "", "routes offered", (double) routes);
        Figures.print("live heap", heap, "MB", "with no routes", idleHeap);
        Figures.print(
                "  a route in and a route out",
                (heap - idleHeap) * 1e6 / routes,
                "B",
                "an UPDATE that it sends",
                (double) bytesOut / updates);
        Figures.print("peak resident", peak, "MB", "live heap", heap);
        Figures.print("a changed row, sent", rowBytes, "B", "received", (double) size("change") / routes);
    }

    /** Returns the seconds until the daemon had no more to say. */
    private double play(String name) throws InterruptedException {
        long start = System.nanoTime();
        for (int i = 0; i < PEERS; i++) {
            peers.get(i).play(folder.resolve(name + i));
        }
        return (untilQuiet() - start) / 1e9;
    }

    /** Returns when the last news came. Plain keepalives must follow it, so that a stall is not taken for the end. */
    private long untilQuiet() throws InterruptedException {
        long last;
        long heard;
        do {
            last = lastNews();
            heard = peers.get(0).gaps.size();
            Thread.sleep(QUIET.toMillis());
        } while (lastNews() != last || (peers.get(0).gaps.size() < heard + 2 && System.nanoTime() - last < 60e9));
        return last;
    }

    private long lastNews() {
        return peers.stream().mapToLong(peer -> peer.lastNewsNanos).max().orElseThrow();
    }

    private long takeNewsBytes() {
        return peers.stream().mapToLong(peer -> peer.newsBytes.getAndSet(0)).sum();
    }

    private List<Double> takeGaps() {
        return peers.stream()
                .flatMap(peer -> Stream.generate(peer.gaps::poll).takeWhile(Objects::nonNull))
                .toList();
    }

    private void printGaps(String when) {
        List<Double> gaps = takeGaps();
        long late = gaps.stream().filter(gap -> gap > LATE_SECONDS).count();
        Figures.print(
                when + ": longest keepalive gap (" + late + " late)",
                gaps.stream().max(Double::compare).orElseThrow(),
                "s",
                "when idle",
                idleGap);
    }

    private void expectRoutes(Api api, long each) {
        List<JsonObject> listed = api.list("peers");
        long whole = listed.stream()
                .filter(peer -> peer.get("routesReceived").getAsLong() == each
                        && peer.get("routesAdvertised").getAsLong() == each
                        && peer.get("routesFiltered").getAsLong() == 0)
                .count();
        if (whole != peers.size()) {
            throw new IllegalStateException("not every route came through: " + listed);
        }
    }

    private void write(String name, Stream<Message> messages) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (Message message : (Iterable<Message>) messages::iterator) {
                out.write(Codec.encode(message, OpticalPeer.DIALECT));
            }
        }
    }

    private long size(String name) throws IOException {
        long bytes = 0;
        for (int i = 0; i < PEERS; i++) {
            bytes += Files.size(folder.resolve(name + i));
        }
        return bytes;
    }

    /** The CPU time that the codec alone takes to read each UPDATE and write it again. */
    private double codecSeconds() throws IOException, MalformedMessageException {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (int i = 0; i < PEERS; i++) {
            ByteBuffer table = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("table" + i)));
            for (int at = 0; at < table.limit(); ) {
                Message message = Codec.decode(table.slice(at, table.getChar(at + 16)), OpticalPeer.DIALECT);
                at += Codec.encode(message, OpticalPeer.DIALECT).length;
            }
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }
}
