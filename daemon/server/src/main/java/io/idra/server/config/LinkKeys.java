package io.idra.server.config;

import io.idra.rwa.budget.LinkImpairment;
import io.idra.rwa.fibre.LinkModel;
import io.idra.rwa.fibre.Optics;
import io.idra.rwa.fibre.Span;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.PeerConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The {@code links} blocks: the domain's own, and each peer's. */
final class LinkKeys {
    private static final int MAX_INTERIOR = 20_000;
    private static final int MAX_PARALLEL = 8;

    /** Stands in for an end that could not be read, so that the link's other keys are still checked. */
    private static final Name UNKNOWN = Name.of("unknown");

    private final ChannelKeys channels;
    private final Optics optics;
    private final Form<Name> node;
    private final LinkModel model;
    private final Map<Name, Section> taken = new HashMap<>();
    private final Set<Name> borderNodes = new HashSet<>();

    LinkKeys(ChannelKeys channels, Optics optics, Form<Name> node) {
        this.channels = channels;
        this.optics = optics;
        this.node = node;
        this.model = new LinkModel(channels.grid());
    }

    List<LinkConfig> interior(Section top) {
        List<LinkConfig> links = new ArrayList<>();
        top.named("links", MAX_INTERIOR).forEach((name, keys) -> {
            keys.require("between", "[oxc1, oxc2]");
            List<Name> ends = keys.list("between", node, Integer.MAX_VALUE);
            if (keys.has("between") && keys.size("between") != 2) {
                keys.error("between", "name two nodes, as in [oxc1, oxc2]");
            } else if (ends.size() == 2 && ends.get(0).equals(ends.get(1))) {
                keys.error("between", "both ends are " + ends.get(0) + "; name two different nodes");
            }
            links.add(
                    ends.size() == 2 ? link(name, keys, ends.get(0), ends.get(1)) : link(name, keys, UNKNOWN, UNKNOWN));
        });
        return links;
    }

    List<LinkConfig> toPeer(Section peer) {
        List<LinkConfig> links = new ArrayList<>();
        Map<List<Name>, Integer> parallel = new HashMap<>();
        peer.named("links", PeerConfig.MAX_LINKS).forEach((name, keys) -> {
            Optional<Name> local = keys.required("local", node, "oxc1 (our node)");
            Optional<Name> remote = keys.required("remote", Forms.NAME, "oxc1 (the peer's node)");
            local.ifPresent(borderNodes::add);
            if (local.isPresent()
                    && remote.isPresent()
                    && parallel.merge(List.of(local.get(), remote.get()), 1, Integer::sum) == MAX_PARALLEL + 1) {
                keys.error("at most " + MAX_PARALLEL + " links may join " + local.get() + " and " + remote.get()
                        + "; give one link more fibres instead");
            }
            links.add(link(name, keys, local.orElse(UNKNOWN), remote.orElse(UNKNOWN)));
        });
        return links;
    }

    /** Of the links read so far. */
    Map<Name, Section> sections() {
        return taken;
    }

    /** The nodes at which the peers' links read so far end. */
    Set<Name> borderNodes() {
        return borderNodes;
    }

    private LinkConfig link(Name name, Section keys, Name a, Name b) {
        Section first = taken.putIfAbsent(name, keys);
        if (first != null) {
            keys.error("this name is taken by " + first.path() + "; each link of a domain needs its own");
        }
        int errors = keys.errorCount();
        int fibres = fibres(keys);
        List<Integer> usable = channels.usable(keys, keys.errorCount() == errors ? fibres : LinkConfig.MAX_FIBRES);

        Optics own = OpticsKeys.read(keys.section("optics"), optics, channels.grid());
        if (!own.equals(own.withNodes(optics.nodeOsnrDb(), optics.receiver()))) {
            keys.warning("optics", "node-osnr-db and receiver do nothing on a link; set them on a node");
        }
        double lengthKm = keys.get("length-km", Forms.number(0, OpticsKeys.MAX_LENGTH_KM), 0.0);
        List<Span> there = OpticsKeys.spans(keys, "spans", own);
        List<Span> back = OpticsKeys.spans(keys, "reverse-spans", own);
        if (keys.has("spans") && keys.has("length-km")) {
            keys.error("length-km", "the spans already give the length; remove one of the two keys");
        }
        if (keys.has("reverse-spans")) {
            keys.require("spans", "[{ length-km = 80 }]");
        }
        LinkImpairment modelled = there.isEmpty()
                ? model.ofLength(own, lengthKm)
                : LinkModel.worseOf(model.ofSpans(there, own.baudGbd()), model.ofSpans(back, own.baudGbd()));
        LinkImpairment impairment = keys.optional("osnr-db", OpticsKeys.OSNR)
                .map(osnrDb -> LinkModel.measured(modelled, osnrDb))
                .orElse(modelled);
        lengthKm = Math.max(lengthKm, Math.max(lengthKm(there), lengthKm(back)));
        List<Name> srlg = keys.distinct("srlg", Forms.NAME, LinkConfig.MAX_SRLG);
        return new LinkConfig(name, a, b, fibres, usable, lengthKm, impairment, srlg);
    }

    private static int fibres(Section keys) {
        if (keys.has("fibres") && keys.has("fibers")) {
            keys.error("fibers", "this is another spelling of fibres, which is also set; keep one");
        }
        return keys.get(keys.has("fibers") ? "fibers" : "fibres", Forms.whole(1, LinkConfig.MAX_FIBRES), 1);
    }

    private static double lengthKm(List<Span> spans) {
        return spans.stream().mapToDouble(Span::lengthKm).sum();
    }
}
