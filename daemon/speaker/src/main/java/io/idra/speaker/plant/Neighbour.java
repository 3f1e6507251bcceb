package io.idra.speaker.plant;

import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.spectrum.Enaw;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.ExportConfig;
import io.idra.speaker.config.PeerConfig;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A neighbouring domain and the links that we share with it. It outlives its sessions. */
public final class Neighbour {

    private final boolean countsDown;
    private final List<Link> links = new ArrayList<>();
    private final List<Bundle> bundles = new ArrayList<>();

    /** For each channel, the lightpaths that come in from this neighbour. */
    final int[] entering;

    private PeerConfig config;

    /** Its latest description of our shared links. */
    Wire.@Nullable Links described;

    Neighbour(PeerConfig config, DomainConfig domain) {
        this.config = config;
        this.countsDown = domain.name().compareTo(config.name()) > 0;
        this.entering = new int[domain.grid().channels()];
    }

    void configure(PeerConfig next, List<Link> shared) {
        config = next;
        links.clear();
        links.addAll(shared);
        Map<List<Name>, List<Link>> byEnds = new LinkedHashMap<>();
        for (Link link : shared) {
            byEnds.computeIfAbsent(List.of(link.config().a(), link.config().b()), ends -> new ArrayList<>())
                    .add(link);
        }
        for (Bundle bundle : bundles) {
            List<Link> parallel =
                    byEnds.remove(List.of(bundle.local().name(), bundle.remote().node()));
            bundle.setLinks(parallel == null ? List.of() : parallel);
        }
        bundles.removeIf(bundle -> bundle.links().isEmpty());
        byEnds.values().forEach(parallel -> bundles.add(new Bundle(this, parallel)));
    }

    public PeerConfig config() {
        return config;
    }

    public Name name() {
        return config.name();
    }

    public boolean countsDown() {
        return countsDown;
    }

    public List<Link> links() {
        return links;
    }

    public List<Bundle> bundles() {
        return bundles;
    }

    public @Nullable Bundle bundle(Endpoint local, Endpoint remote) {
        for (Bundle bundle : bundles) {
            if (bundle.local().endpoint().equals(local) && bundle.remote().equals(remote)) {
                return bundle;
            }
        }
        return null;
    }

    /** How many more lightpaths our export policy lets this neighbour bring in on a channel. */
    public int allowance(int channel) {
        ExportConfig export = config.export();
        if (!export.channels().contains(channel)) {
            return 0;
        }
        return export.multiplicity() == 0 ? Enaw.UNBOUNDED : Math.max(0, export.multiplicity() - entering[channel]);
    }
}
