package io.idra.cli.pcep;

import io.idra.cli.terminal.Table;
import io.idra.protocol.pcep.Place;
import io.idra.rwa.route.Endpoint;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.config.Numbering;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkConfig;
import io.idra.speaker.config.PeerConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "addresses",
        description = "List the addresses and ids that a domain's nodes and links have in PCEP.",
        footer = {"%nExample:", "  idra pcep addresses paris.conf"})
@SuppressWarnings("NullAway.Init")
final class AddressesCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The domain's file.")
    Path file;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws BadInput {
        DaemonConfig config = ConfigFile.read(file);
        Numbering numbering = config.pcep()
                .orElseThrow(() -> new BadInput(file + " does not set pcep.listen"))
                .numbering();
        DomainConfig domain = config.domain();
        Set<Endpoint> nodes = new LinkedHashSet<>();
        domain.nodes().forEach(node -> nodes.add(new Endpoint(domain.name(), node.name())));
        List<LinkConfig> links = new ArrayList<>(domain.links());
        for (PeerConfig peer : domain.peers()) {
            links.addAll(peer.links());
            peer.links().forEach(link -> nodes.add(new Endpoint(peer.name(), link.b())));
        }
        nodes.addAll(new TreeSet<>(numbering.addresses().keySet()));
        Table table = new Table("KIND", "NAME", "IN PCEP");
        nodes.forEach(node -> table.add("node", node, Place.of(numbering.address(node))));
        links.forEach(link -> table.add("link", link.name(), numbering.linkId(link.name())));
        links.stream()
                .flatMap(link -> link.srlg().stream())
                .distinct()
                .forEach(group -> table.add("srlg", group, Integer.toUnsignedString(Numbering.riskId(group))));
        table.print(spec.commandLine().getOut());
        return 0;
    }
}
