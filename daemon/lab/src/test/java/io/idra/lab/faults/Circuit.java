package io.idra.lab.faults;

import static io.idra.lab.faults.Invariant.DISJOINT;
import static io.idra.lab.faults.Invariant.WITHIN_BUDGET;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.driver.NodeSetting;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Name;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.NodeConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Where the light of one leg really goes, found by following the nodes' settings from its origin. */
record Circuit(String id, List<Step> steps) {
    record Step(Host host, NodeSetting setting) {
        String node() {
            return host.name() + ":" + setting.getNode();
        }

        NodeConfig config() {
            return host.config().nodes().stream()
                    .filter(node -> node.name().toString().equals(setting.getNode()))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** Breaks the given invariant unless the light gets from one end of the lightpath to the other. */
    static Circuit follow(Network network, Host origin, String id, Lightpath lightpath, Invariant invariant) {
        List<Step> steps = new ArrayList<>();
        Slot arriving = null;
        String expected = lightpath.getFrom();
        for (Host host = origin; host != null; ) {
            CrossConnect crossConnect = host.nodes().get(id);
            invariant.require(crossConnect != null, "%s is not on the nodes of %s", id, host.name());
            // The source is unknown if the request was lost with the store.
            expected = expected.isEmpty() ? crossConnect.getNodes(0).getNode() : expected;
            for (NodeSetting setting : crossConnect.getNodesList()) {
                Slot in = setting.hasIn() ? Slot.of(setting.getIn()) : null;
                Slot out = setting.hasOut() ? Slot.of(setting.getOut()) : null;
                boolean continuous =
                        in == null || out == null || setting.getConverter() || in.frequencyMhz() == out.frequencyMhz();
                invariant.require(
                        Objects.equals(in, arriving) && setting.getNode().equals(expected) && continuous,
                        "%s is broken at %s:%s",
                        id,
                        host.name(),
                        setting.getNode());
                steps.add(new Step(host, setting));
                arriving = out;
                if (out != null) {
                    LinkConfig link = out.linkAt(host);
                    expected = (link.a().toString().equals(expected) ? link.b() : link.a()).toString();
                }
            }
            host = arriving == null ? null : arriving.beyond(host, network);
        }
        String end = steps.get(steps.size() - 1).node();
        invariant.require(arriving == null && end.equals(lightpath.getTo()), "%s ends at %s", id, end);
        return new Circuit(id, steps);
    }

    List<Host> hosts() {
        return steps.stream().map(Step::host).distinct().toList();
    }

    /** Sums each transparent segment from the files, taking the worse where a link's two ends differ. */
    void checkBudgets(CreateLightpathRequest request) {
        double asked = request.hasMinOsnrDb() ? Math.ceil(1e9 * Math.pow(10, -request.getMinOsnrDb() / 10)) : 1e18;
        NodeConfig start = steps.get(0).config();
        long noise = start.noise();
        long latency = 0;
        for (int i = 1; i < steps.size(); i++) {
            Step step = steps.get(i);
            Slot slot = Slot.of(step.setting.getIn());
            Impairment near = impairment(slot, steps.get(i - 1).host);
            Impairment far = impairment(slot, step.host);
            NodeConfig node = step.config();
            noise += Math.max(near.noise(), far.noise()) + (long) node.noise();
            latency += Math.max(near.latencyNanos(), far.latencyNanos());
            if (step.setting.getConverter() || i == steps.size() - 1) {
                double limit = Math.min(
                        asked,
                        Math.min(start.receiver().noise(), node.receiver().noise()));
                WITHIN_BUDGET.require(noise <= limit, "%s has noise %d of %.0f at %s", id, noise, limit, step.node());
                start = node;
                noise = node.noise();
            }
        }
        WITHIN_BUDGET.require(
                !request.hasMaxLatencyMs() || latency <= request.getMaxLatencyMs() * 1e6,
                "%s takes %d ns",
                id,
                latency);
    }

    private static Impairment impairment(Slot slot, Host host) {
        return slot.linkAt(host).impairment().on(slot.channelAt(host));
    }

    void checkApartFrom(Circuit other, Disjointness disjoint) {
        Set<String> shared = risks(disjoint);
        shared.retainAll(other.risks(disjoint));
        DISJOINT.require(shared.isEmpty(), "%s and %s share %s", id, other.id, shared);
    }

    /** A risk group on an interior link is known only in its own domain; one between domains, everywhere. */
    private Set<String> risks(Disjointness disjoint) {
        Set<String> risks = new TreeSet<>();
        for (int i = 1; i < steps.size(); i++) {
            Slot slot = Slot.of(steps.get(i).setting.getIn());
            List<Host> ends = List.of(steps.get(i - 1).host, steps.get(i).host);
            risks.add("link " + slot.link());
            for (Host end : ends) {
                for (Name group : slot.linkAt(end).srlg()) {
                    ends.forEach(host -> risks.add(group + " in " + host.name()));
                    if (ends.get(0) != ends.get(1)) {
                        risks.add(group + " between domains");
                    }
                }
            }
            if (disjoint != Disjointness.LINK && i < steps.size() - 1) {
                risks.add("node " + steps.get(i).node());
            }
        }
        List<Host> hosts = hosts();
        for (int i = 1; disjoint == Disjointness.DOMAIN && i < hosts.size() - 1; i++) {
            risks.add("domain " + hosts.get(i).name());
        }
        return risks;
    }
}
