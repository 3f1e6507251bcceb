package io.idra.speaker.peering;

import static java.util.Objects.requireNonNull;

import io.idra.protocol.api.Peer;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.state.Extender;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Agreement;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.prefix.PrefixTable;
import io.idra.speaker.rib.Rib;
import io.idra.speaker.session.Session;
import io.idra.speaker.session.SessionHandler;
import io.idra.speaker.session.SessionListener;
import io.idra.speaker.signalling.Signaller;
import io.idra.speaker.world.World;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All the neighbours. It passes each change in the plant, the RIB and the prefixes on to their sessions. */
public final class Peerings implements SessionListener, Plant.Listener, Rib.Listener {
    final Plant plant;
    final Rib rib;
    final PrefixTable prefixes;
    final Signaller signalling;
    final Extender extender;
    final Agreement agreement;
    final World world;
    final Runnable prospectsChanged;
    private final Map<Name, Peering> byName = new LinkedHashMap<>();
    private final List<Conversation> live = new ArrayList<>();

    /** @param prospectsChanged called when a request that failed might now succeed */
    public Peerings(
            Plant plant,
            Rib rib,
            PrefixTable prefixes,
            Signaller signalling,
            Extender extender,
            World world,
            Runnable prospectsChanged) {
        this.plant = plant;
        this.rib = rib;
        this.prefixes = prefixes;
        this.signalling = signalling;
        this.extender = extender;
        this.agreement = new Agreement(plant, world);
        this.world = world;
        this.prospectsChanged = prospectsChanged;
        plant.neighbours()
                .forEach(
                        neighbour -> byName.put(neighbour.name(), new Peering(plant, rib, prefixes, world, neighbour)));
        plant.listen(this);
        rib.listen(this);
        prefixes.listen(prefix -> live.forEach(conversation -> conversation.prefixes.changed(prefix)));
    }

    @Override
    public SessionHandler established(Session session) {
        Conversation conversation = new Conversation(this, requireNonNull(byName.get(session.name())), session);
        live.add(conversation);
        return conversation;
    }

    void ended(Conversation conversation) {
        live.remove(conversation);
    }

    /** Whether every neighbour but one has sent its first routes. */
    boolean heardFromAllBut(Peering one) {
        return byName.values().stream().allMatch(peering -> peering == one || peering.importer.complete());
    }

    public Peer describe(Session session) {
        Peering peering = requireNonNull(byName.get(session.name()));
        PeerConfig config = peering.neighbour.config();
        Peer.Builder peer = Peer.newBuilder()
                .setName(config.name().toString())
                .setAsn(config.asn().bits())
                .setAddress(config.address())
                .setRelation(config.relation().toString())
                .setDescription(config.description())
                .setRoutesReceived(peering.importer.routes())
                .setReady(signalling.ready(peering.neighbour))
                .setRestarting(peering.restarting());
        session.describe(peer);
        live.stream()
                .filter(conversation -> conversation.peering == peering)
                .forEach(conversation -> peer.setRoutesAdvertised(conversation.routes.routes()));
        return peer.build();
    }

    @Override
    public void occupancyChanged(int channel, boolean exhausted) {
        for (int i = 0; i < live.size(); i++) {
            live.get(i).routes.occupancyChanged(channel, exhausted);
        }
    }

    @Override
    public void convertersChanged() {
        live.forEach(conversation -> conversation.routes.convertersChanged());
    }

    @Override
    public void linksChanged() {
        live.forEach(Conversation::linksChanged);
        signalling.linksChanged();
        prospectsChanged.run();
    }

    @Override
    public void routesChanged(Endpoint destination) {
        live.forEach(conversation -> conversation.routes.routesChanged(destination));
        prospectsChanged.run();
    }

    @Override
    public void stateChanged(Endpoint destination) {
        for (int i = 0; i < live.size(); i++) {
            live.get(i).routes.stateChanged(destination);
        }
    }

    @Override
    public void settled() {
        live.forEach(conversation -> conversation.routes.settled());
    }
}
