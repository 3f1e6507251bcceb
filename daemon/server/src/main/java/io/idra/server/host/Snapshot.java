package io.idra.server.host;

import io.idra.protocol.api.Domain;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.Peer;
import io.idra.speaker.circuit.CircuitCensus;
import io.idra.speaker.report.Census;
import io.idra.speaker.report.Statistics;
import java.util.List;

/** A daemon's figures at one instant. */
public record Snapshot(
        Domain domain,
        List<Peer> peers,
        List<Link> links,
        Statistics statistics,
        Census census,
        CircuitCensus circuits,
        Activity store,
        Activity driver) {}
