package io.idra.speaker.rib;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;
import io.idra.speaker.wire.Pool;
import io.idra.speaker.wire.Values;
import java.util.List;

/**
 * What a route promises, apart from its hops and its path state. Traffic never changes it.
 *
 * @param multiplicity the most fibres offered on one channel; 0 for no limit
 * @param receiver the limits at the endpoint
 * @param idleBudget at least what is left of them on the best channel of an empty network
 * @param converts whether a pool lies on the route
 */
public record Terms(
        ChannelSet channels,
        int multiplicity,
        List<Name> services,
        Impairment receiver,
        int latencyNanos,
        Impairment idleBudget,
        boolean converts) {
    private static final Pool<ChannelSet> CHANNELS = new Pool<>(ChannelSet::equals);
    private static final Pool<Impairment> RECEIVERS = new Pool<>(Impairment::equals);

    static Terms read(Wire.RouteAttribute wire, Grid grid) {
        Values.require(wire.getMultiplicity() >= 0 && wire.getLatencyNs() >= 0, "a route's terms are out of range");
        return new Terms(
                CHANNELS.share(Values.read(wire.getChannels(), grid)),
                wire.getMultiplicity(),
                Values.names(wire.getServicesList()),
                RECEIVERS.share(Values.read(wire.getReceiver()).with(Impairment.Part.LATENCY, Impairment.MAX)),
                wire.getLatencyNs(),
                Values.read(wire.getIdleBudget()),
                wire.getConverts());
    }

    Wire.RouteAttribute.Builder write(Route route, Grid grid) {
        return Wire.RouteAttribute.newBuilder()
                .addAllCrossings(Values.crossings(route))
                .setChannels(Values.write(channels, grid))
                .setMultiplicity(multiplicity)
                .addAllServices(Values.texts(services))
                .setReceiver(Values.write(receiver.with(Impairment.Part.LATENCY, 0)))
                .setLatencyNs(latencyNanos)
                .setIdleBudget(Values.write(idleBudget))
                .setConverts(converts);
    }
}
