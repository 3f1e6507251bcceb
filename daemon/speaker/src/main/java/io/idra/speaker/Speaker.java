package io.idra.speaker;

import com.google.protobuf.ByteString;
import io.idra.rwa.route.Name;
import io.idra.rwa.state.Extender;
import io.idra.speaker.circuit.Circuits;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.flooding.Flooding;
import io.idra.speaker.journal.Journal;
import io.idra.speaker.lightpath.Lightpaths;
import io.idra.speaker.lightpath.Origin;
import io.idra.speaker.linkstate.Scheme;
import io.idra.speaker.peering.Peerings;
import io.idra.speaker.plant.Outages;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.reload.Reloader;
import io.idra.speaker.report.RouteListing;
import io.idra.speaker.report.TopologyListing;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.selection.Demands;
import io.idra.speaker.selection.Selector;
import io.idra.speaker.session.Sessions;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.Action;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.World;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One domain's routing. One thread calls it, and each call carries the time, in nanoseconds since 1970.
 *
 * <p>Its outputs are pulled. After every call, the host takes {@link #nextAction} until there is none, and sees to it
 * that {@link #tick} is called at {@link #nextDeadline}. The same seed and the same calls give the same outputs.
 */
public final class Speaker {
    private final World world;
    private final Journal journal;
    private final Signaller signalling;
    private final Sessions sessions;
    private final Commands commands;

    /** @throws IllegalArgumentException if a stored row is corrupt, or is another domain's */
    public Speaker(DomainConfig config, Recovered recovered, long seed, long now) {
        this.world = new World(seed, now);
        this.journal = new Journal(world);
        Plant plant = new Plant(config);
        Outages outages = new Outages(plant, world, journal, recovered.rows());
        Rib rib = new Rib(plant, world);
        PrefixTable prefixes = new PrefixTable(plant, world, seed);
        Extender extender = new Extender(plant.interior());
        this.signalling = new Signaller(plant, world, journal, recovered);
        Flooding flooding = new Flooding(plant, world);
        Scheme scheme = Schemes.start(plant, world, rib, flooding, signalling);
        Selector selector = new Selector(plant, rib, extender, scheme);
        Demands demands = new Demands(plant, rib, selector, prefixes);
        Origin origin = new Origin(plant, rib, selector, signalling, journal, world);
        Lightpaths lightpaths = new Lightpaths(origin, demands, recovered.rows());
        Circuits circuits = new Circuits(origin, lightpaths, demands, recovered.rows());
        Peerings peerings =
                new Peerings(plant, rib, prefixes, signalling, flooding, extender, world, lightpaths::prospectsChanged);
        this.sessions = new Sessions(config, world, peerings, outages::disabled);
        RouteListing routes = new RouteListing(plant, rib, origin.selector(), demands, extender);
        this.commands = new Commands(
                origin,
                demands,
                lightpaths,
                circuits,
                outages,
                prefixes,
                routes,
                new TopologyListing(plant, world, rib, flooding, scheme),
                peerings,
                sessions,
                new Reloader(origin, lightpaths, outages, extender, peerings, sessions));
        sessions.start();
    }

    /**
     * A connection has come in. Returns its id.
     *
     * @param candidates the peers whose configured address matches its source
     */
    public long accepted(long now, List<Name> candidates) {
        world.advanceTo(now);
        return sessions.accepted(candidates);
    }

    /** A connection that was asked for is open. */
    public void connected(long now, long connection) {
        world.advanceTo(now);
        sessions.connected(connection);
    }

    /** Our own address on a connection, of 4 or 16 bytes, which routers get as a next hop. Say it before any bytes. */
    public void bound(long connection, ByteString address) {
        sessions.bound(connection, address);
    }

    /** A connection has ended, or could not be opened. */
    public void closed(long now, long connection, String reason) {
        world.advanceTo(now);
        sessions.closed(connection, reason);
    }

    /** Takes the stream in pieces of any size, and keeps no reference to them. */
    public void received(long now, long connection, ByteBuffer bytes) {
        world.advanceTo(now);
        sessions.received(connection, bytes);
    }

    /** The next message for a connection that is writable. After null, wait for another {@link Action.Send}. */
    public byte @Nullable [] nextMessage(long now, long connection) {
        world.advanceTo(now);
        return sessions.nextMessage(connection);
    }

    /** The {@link Action.Commit} under way is durable, or has failed as a whole. */
    public void committed(long now, @Nullable String error) {
        world.advanceTo(now);
        journal.committed(error);
    }

    /** An {@link Action.Program} is done, or has failed. */
    public void programmed(long now, long call, @Nullable String error) {
        world.advanceTo(now);
        signalling.programmed(call, error);
    }

    /** {@link World#NEVER} if there is none. One that has passed means: once the sockets have had a turn. */
    public long nextDeadline() {
        return world.nextDeadline();
    }

    public void tick(long now) {
        world.advanceTo(now);
        world.fireDueTimers();
    }

    public @Nullable Action nextAction() {
        return world.nextAction();
    }

    /** Ends every session. Lit lightpaths stay lit. */
    public void shutdown(long now) {
        world.advanceTo(now);
        sessions.shutdown("the daemon is stopping");
        journal.shutdown();
    }

    /** For one command, at this time. */
    public Commands commands(long now) {
        world.advanceTo(now);
        return commands;
    }
}
