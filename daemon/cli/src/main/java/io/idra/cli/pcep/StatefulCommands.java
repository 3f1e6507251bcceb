package io.idra.cli.pcep;

import io.idra.cli.terminal.Table;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Lsp;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Srp;
import io.idra.protocol.pcep.Subobject;
import io.idra.rwa.route.Name;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The verbs that play an upper-layer PCE. */
final class StatefulCommands {
    private StatefulCommands() {}

    private static Lsp lsp(Message report) throws PcepException {
        return Lsp.read(report.require(ObjectClass.LSP, ErrorCode.LSP_MISSING));
    }

    private static List<Subobject> route(Message report) throws PcepException {
        return Routes.read(report.require(ObjectClass.ERO, ErrorCode.ERO_MISSING));
    }

    /** The reports with which every stateful session starts. */
    private static List<Message> synchronise(Client client) throws PcepException {
        List<Message> reports = new ArrayList<>();
        while (reports.size() <= Lsp.MAX_ID) {
            Message report = client.await(Message.REPORT, any -> true, false);
            if (lsp(report).id() == 0) {
                break;
            }
            reports.add(report);
        }
        return reports;
    }

    private static Message command(Client client, boolean remove, Lsp lsp, List<PcepObject> rest) {
        List<PcepObject> objects =
                new ArrayList<>(List.of(new Srp(remove, 1, Open.SIGNALLED).toObject(), lsp.toObject()));
        objects.addAll(rest);
        client.send(new Message(Message.INITIATE, objects));
        return client.await(
                Message.REPORT, report -> report.first(ObjectClass.SRP).isPresent(), false);
    }

    private static String state(Lsp lsp) {
        return switch (lsp.flags() & Lsp.STATE) {
            case Lsp.DOWN -> lsp.has(Lsp.REMOVED) ? "REMOVED" : "DOWN";
            case Lsp.ACTIVE -> "ACTIVE";
            case Lsp.GOING_UP -> "GOING-UP";
            case Lsp.GOING_DOWN -> "GOING-DOWN";
            default -> "UP";
        };
    }

    private static String summary(Lsp lsp) {
        return Printable.of(lsp.name().orElse("")) + " (id " + lsp.id() + ") is " + state(lsp) + ".";
    }

    private static Name name(String text) throws BadInput {
        try {
            return Name.of(text.strip());
        } catch (IllegalArgumentException e) {
            throw new BadInput(String.valueOf(e.getMessage()));
        }
    }

    @Command(
            name = "initiate",
            description = "Have a lightpath lit.",
            sortOptions = false,
            footer = {"%nExample:", "  idra pcep initiate 203.0.113.1 198.51.100.1 --name ip-link-1"})
    @SuppressWarnings("NullAway.Init")
    static final class Initiate implements Callable<Integer> {
        @Option(names = "--name", paramLabel = "NAME", required = true, description = "The lightpath's name.")
        String name;

        @Mixin
        Terms terms;

        @Mixin
        Connection connection;

        @Spec
        CommandSpec spec;

        @Override
        public Integer call() throws BadInput, PcepException {
            Lsp asked = new Lsp(0, Lsp.WANTED_UP, List.of(Lsp.name(name(name).toString())));
            List<PcepObject> rest = terms.objects(true);
            try (Client client = connection.open(true)) {
                synchronise(client);
                Message report = command(client, false, asked, rest);
                PrintWriter out = spec.commandLine().getOut();
                out.println(summary(lsp(report)));
                RouteView.print(route(report), out);
            }
            return 0;
        }
    }

    @Command(name = "list", description = "List the lightpaths that the daemon reports.", sortOptions = false)
    @SuppressWarnings("NullAway.Init")
    static final class Listing implements Callable<Integer> {
        @Option(names = "--follow", description = "Then print each change, until Ctrl-C.")
        boolean follow;

        @Mixin
        Connection connection;

        @Spec
        CommandSpec spec;

        @Override
        public Integer call() throws BadInput, PcepException {
            PrintWriter out = spec.commandLine().getOut();
            try (Client client = connection.open(true)) {
                Table table = new Table("ID", "NAME", "STATE", "INITIATED BY", "LABEL");
                for (Message report : synchronise(client)) {
                    Lsp lsp = lsp(report);
                    String by =
                            lsp.has(Lsp.DELEGATED) ? "this PCE" : lsp.has(Lsp.INITIATED) ? "another PCE" : "the API";
                    String label = route(report).stream()
                            .flatMap(hop ->
                                    hop instanceof Subobject.Label first ? Stream.of(first.lambda()) : Stream.of())
                            .findFirst()
                            .map(RouteView::label)
                            .orElse("");
                    table.add(lsp.id(), lsp.name().orElse(""), state(lsp), by, label);
                }
                table.print(out);
                // Looking for an error flushes.
                while (follow && !out.checkError()) {
                    out.println(summary(lsp(client.await(Message.REPORT, any -> true, true))));
                }
            }
            return 0;
        }
    }

    @Command(
            name = "delete",
            description = "Have a lightpath that this address initiated released.",
            sortOptions = false)
    @SuppressWarnings("NullAway.Init")
    static final class Delete implements Callable<Integer> {
        @Parameters(paramLabel = "NAME", description = "The lightpath's name.")
        String name;

        @Mixin
        Connection connection;

        @Spec
        CommandSpec spec;

        @Override
        public Integer call() throws BadInput, PcepException {
            Name wanted = name(name);
            try (Client client = connection.open(true)) {
                for (Message report : synchronise(client)) {
                    Lsp lsp = lsp(report);
                    if (lsp.name().orElse("").toLowerCase(Locale.ROOT).equals(wanted.key())) {
                        Message answer = command(client, true, new Lsp(lsp.id(), 0, List.of()), List.of());
                        spec.commandLine().getOut().println(summary(lsp(answer)));
                        return 0;
                    }
                }
            }
            throw new BadInput("there is no lightpath " + wanted);
        }
    }
}
