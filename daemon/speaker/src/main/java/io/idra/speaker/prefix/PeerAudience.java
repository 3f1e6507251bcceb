package io.idra.speaker.prefix;

import io.idra.protocol.address.Prefix;
import io.idra.protocol.bgp.Attributes;
import io.idra.protocol.bgp.Nlri;
import io.idra.protocol.bgp.codec.UpdateSize;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.PeerConfig;
import io.idra.speaker.plant.Neighbour;
import io.idra.speaker.plant.Node;
import io.idra.speaker.plant.Plant;
import io.idra.speaker.policy.Lineage;
import io.idra.speaker.policy.Policy;
import io.idra.speaker.wire.Values;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A neighbouring domain, which gets prefixes in the optical family with the endpoint that they sit behind. */
public record PeerAudience(Plant plant, Neighbour neighbour) implements Audience {
    @Override
    public PeerConfig config() {
        return neighbour.config();
    }

    @Override
    public boolean listens() {
        return true;
    }

    @Override
    public @Nullable Attributes attributes(Announcement announcement, Lineage lineage, int prepends, boolean ipv6) {
        if (announcement.domains().isEmpty()
                ? !advertised(announcement.endpoint())
                : announcement.domains().contains(neighbour.name())) {
            return null;
        }
        Wire.OpticalAttribute.Builder optical = Wire.OpticalAttribute.newBuilder()
                .setPrefix(Wire.PrefixAttribute.newBuilder()
                        .setEndpoint(Values.write(announcement.endpoint()))
                        .addDomainPath(plant.domain().toString())
                        .addAllDomainPath(Values.texts(announcement.domains())));
        Attributes ours = Policy.attributes(plant.config(), config(), lineage, prepends, optical);
        boolean internal = config().asn().equals(plant.config().asn());
        return Propagation.passOn(announcement.attributes(), ours.toBuilder(), internal)
                .build();
    }

    private boolean advertised(Endpoint own) {
        Node node = plant.node(own.node());
        return node != null && node.config().advertise();
    }

    @Override
    public Nlri nlri(List<Prefix> prefixes) {
        return Nlri.ofPrefixes(prefixes);
    }

    @Override
    public int bytes(Prefix prefix) {
        return UpdateSize.ofPrefix(prefix);
    }

    @Override
    public List<Object> terms() {
        Set<Name> hidden = plant.nodes().stream()
                .filter(node -> !node.config().advertise())
                .map(Node::name)
                .collect(Collectors.toSet());
        return List.of(
                config().relation(),
                config().policy().exports(),
                config().policy().prepend(),
                hidden);
    }
}
