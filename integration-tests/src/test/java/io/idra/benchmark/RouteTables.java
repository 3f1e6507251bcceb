package io.idra.benchmark;

import io.idra.protocol.address.Asn;
import io.idra.protocol.bgp.AsPath;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Keepalive;
import io.idra.protocol.bgp.Message;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.Update;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Enaw;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.wire.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one peer announces: four routes to each endpoint, over four or five domains of a busy network. Every endpoint is
 * in a domain of its own, and no two routes have the same path state.
 */
final class RouteTables {
    static final int ROUTES_EACH = 4;
    static final Grid GRID = Grid.of(96, 50, 191.35);

    private static final int FIBRES = 5;
    private static final int CARRIERS = 200;
    private static final int ROWS_PER_KEEPALIVE = 300;
    private static final Impairment RECEIVER = Impairment.receiver(12, 50_000, 30);

    private final int peer;
    private final int endpoints;
    private final SplittableRandom random;

    RouteTables(int peer, int endpoints) {
        this.peer = peer;
        this.endpoints = endpoints;
        this.random = new SplittableRandom(peer);
    }

    Stream<Message> table() {
        return IntStream.range(0, ROUTES_EACH * endpoints).mapToObj(this::route);
    }

    /** A lightpath near the peer changes one channel of every route. */
    Stream<Message> oneChannelChanges() {
        int routes = ROUTES_EACH * endpoints;
        return IntStream.iterate(0, first -> first < routes, first -> first + ROWS_PER_KEEPALIVE)
                .mapToObj(first -> {
                    Wire.PathState.Builder state = onGrid();
                    for (int i = first; i < Math.min(routes, first + ROWS_PER_KEEPALIVE); i++) {
                        state.addPathId(i + 1).addSlot(2 * peer).addEnaw(1).addLoad(3 * Enaw.LOAD_UNIT + 1);
                    }
                    return new Keepalive(state.build());
                });
    }

    private Message route(int number) {
        int endpoint = number / ROUTES_EACH;
        int way = number % ROUTES_EACH;
        // By AS: the peer, one or two large carriers, one of the endpoint's four providers, and its domain.
        List<Integer> path = new ArrayList<>(List.of(OpticalPeer.FIRST_ASN + peer));
        path.add(1000 + ROUTES_EACH * random.nextInt(CARRIERS / ROUTES_EACH) + way);
        if (random.nextBoolean()) {
            path.add(2000 + random.nextInt(CARRIERS));
        }
        path.add(100_000 + ROUTES_EACH * (endpoint / 20) + way);
        path.add(1_000_000 + endpoint);

        Impairment gathered = Impairment.of(random.nextDouble(16, 22), random.nextDouble(1e4, 3e4), 8, 0);
        Wire.RouteAttribute.Builder route = Wire.RouteAttribute.newBuilder()
                .setChannels(Values.write(ChannelSet.all(GRID), GRID))
                .setReceiver(Values.write(RECEIVER))
                .setLatencyNs(random.nextInt(3_000_000, 9_000_000))
                .setIdleBudget(Values.write(RECEIVER.minus(gathered)))
                .setState(state(2 * path.size() - 1, gathered));
        route.addCrossingsBuilder()
                .setFromNode("b" + peer)
                .setTo(node(path.get(0), "edge"))
                .setToAsn(path.get(0))
                .addLinks("to" + peer);
        for (int i = 1; i < path.size(); i++) {
            route.addCrossingsBuilder()
                    .setFromNode("oxc" + path.get(i) % 6)
                    .setTo(node(path.get(i), "oxc" + path.get(i - 1) % 6))
                    .setToAsn(path.get(i))
                    .addLinks("as" + path.get(i - 1) + "-as" + path.get(i))
                    .addSrlg("duct" + (path.get(i - 1) + path.get(i)));
        }
        Wire.RouteNlri nlri = Wire.RouteNlri.newBuilder()
                .setPathId(number + 1)
                .setEndpoint(node(1_000_000 + endpoint, "site"))
                .build();
        Attributes attributes = Attributes.optical(
                        AsPath.of(path.stream().map(Asn::new).toList()),
                        OpticalPeer.routerId(peer),
                        Wire.OpticalAttribute.newBuilder().setRoute(route).build())
                .build();
        return Update.announce(Nlri.ofRoutes(List.of(nlri)), attributes);
    }

    /** Noise varies by 1 dB over the band. One channel in ten takes a detour, which changes all three budgets. */
    private Wire.PathState state(int hops, Impairment best) {
        Wire.PathState.Builder state = onGrid();
        for (int channel = 0; channel < GRID.channels(); channel++) {
            int enaw = FIBRES;
            int load = 0;
            for (int hop = 0; hop < hops; hop++) {
                int free = random.nextInt(1, FIBRES + 1);
                enaw = Math.min(enaw, free);
                load += Enaw.load(free);
            }
            double detour = random.nextInt(10) == 0 ? random.nextDouble(1, 1.05) : 1;
            double ripple = 1 + 0.26 * Math.sin(Math.PI * channel / GRID.channels());
            state.addSlot(2 * channel)
                    .addEnaw(enaw)
                    .addLoad(load)
                    .addBudgetRow(channel)
                    .addNoise(RECEIVER.noise() - (int) (best.noise() * ripple * detour))
                    .addDispersion(RECEIVER.dispersion() - (int) (best.dispersion() * detour))
                    .addPmd(RECEIVER.pmd() - (int) (best.pmd() * detour));
        }
        return state.build();
    }

    private static Wire.PathState.Builder onGrid() {
        return Wire.PathState.newBuilder().setFirstMhz(GRID.firstMhz()).setSpacingMhz(GRID.spacingMhz());
    }

    private static Wire.Endpoint node(int asn, String node) {
        return Wire.Endpoint.newBuilder().setDomain("as" + asn).setNode(node).build();
    }
}
