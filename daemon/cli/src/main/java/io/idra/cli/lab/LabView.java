package io.idra.cli.lab;

import io.idra.cli.terminal.Table;
import io.idra.lab.mesh.Launch;
import io.idra.lab.mesh.Member;
import io.idra.lab.mesh.Mesh;
import io.idra.rwa.route.Name;
import io.idra.server.text.Printable;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.PeerConfig;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** What a running lab shows. */
final class LabView {
    /** A longer list is printed as two, side by side. */
    private static final int MAX_SINGLE = 10;

    private LabView() {}

    static void printDomains(Mesh mesh, PrintWriter out) {
        List<Member> members = mesh.members();
        boolean split = members.size() > MAX_SINGLE;
        int rows = split ? (members.size() + 1) / 2 : members.size();
        Table table = new Table("DOMAIN", "API", ">PID?", "DOMAIN?", "API?", ">PID?");
        for (int i = 0; i < rows; i++) {
            List<Object> cells = new ArrayList<>(cells(mesh, members.get(i)));
            cells.addAll(i + rows < members.size() ? cells(mesh, members.get(i + rows)) : List.of("", "", ""));
            table.add(cells.toArray());
        }
        out.println();
        table.print(out);
        out.println();
        boolean logged = mesh.pidOf(members.get(0).name().toString()).isPresent();
        out.println(Printable.of("Files are in " + mesh.folder()
                + (logged ? ", and logs in " + mesh.folder().resolve(Launch.LOGS) : "")));
    }

    private static List<Object> cells(Mesh mesh, Member member) {
        OptionalLong pid = mesh.pidOf(member.name().toString());
        return List.of(member.name(), member.config().api(), pid.isPresent() ? pid.getAsLong() : "");
    }

    /** Suggests a lightpath to a neighbour, since any relation allows that. */
    static void printHints(Mesh mesh, PrintWriter out) {
        Member from = mesh.members().stream()
                .filter(member -> trip(mesh, member).isPresent())
                .findFirst()
                .orElse(mesh.members().get(0));
        String idra = "  idra -d " + from.name() + " ";
        out.println();
        out.println("Try, in another terminal:");
        out.println(idra + "peers");
        out.println(idra + "rib");
        trip(mesh, from).ifPresent(trip -> out.println(idra + "lightpath create " + trip));
        out.println("Ctrl-C stops the lab.");
    }

    private static Optional<String> trip(Mesh mesh, Member from) {
        List<Name> neighbours =
                from.config().domain().peers().stream().map(PeerConfig::name).toList();
        return endpoint(from)
                .flatMap(source -> mesh.members().stream()
                        .filter(member -> neighbours.contains(member.name()))
                        .flatMap(to -> endpoint(to).map(node -> source + " " + to.name() + ":" + node).stream())
                        .findFirst());
    }

    private static Optional<Name> endpoint(Member member) {
        return member.config().domain().nodes().stream()
                .filter(NodeConfig::advertise)
                .map(NodeConfig::name)
                .findFirst();
    }
}
