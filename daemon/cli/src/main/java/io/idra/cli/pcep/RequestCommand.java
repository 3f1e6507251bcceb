package io.idra.cli.pcep;

import io.idra.cli.terminal.Failure;
import io.idra.cli.terminal.Figures;
import io.idra.protocol.pcep.ErrorCode;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.Metric;
import io.idra.protocol.pcep.NoPath;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.Open;
import io.idra.protocol.pcep.PcepException;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Rp;
import io.idra.protocol.pcep.Svec;
import io.idra.server.text.BadInput;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "request",
        description = "Ask for a path. Nothing is reserved.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  idra pcep request 203.0.113.1 198.51.100.1",
            "  idra pcep request 203.0.113.1 198.51.100.1 --diverse node --avoid AS64514"
        })
@SuppressWarnings("NullAway.Init")
final class RequestCommand implements Callable<Integer> {
    enum Diversity {
        LINK(Svec.LINK_DIVERSE),
        NODE(Svec.NODE_DIVERSE),
        SRLG(Svec.SRLG_DIVERSE);

        private final int flag;

        Diversity(int flag) {
            this.flag = flag;
        }
    }

    @Mixin
    Terms terms;

    @Option(
            names = "--diverse",
            paramLabel = "KIND",
            split = ",",
            description = "Ask for two paths that share no link, node or srlg.")
    List<Diversity> diverse = new ArrayList<>();

    @Mixin
    Connection connection;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws BadInput, PcepException {
        List<Integer> ids = diverse.isEmpty() ? List.of(1) : List.of(1, 2);
        List<PcepObject> objects = new ArrayList<>();
        if (!diverse.isEmpty()) {
            int flags = diverse.stream().distinct().mapToInt(kind -> kind.flag).sum();
            objects.add(new Svec(flags, ids).toObject().required(true));
        }
        for (int id : ids) {
            objects.add(new Rp(Rp.LOOSE, id, Open.SIGNALLED).toObject().required(true));
            objects.addAll(terms.objects(false));
        }
        PrintWriter out = spec.commandLine().getOut();
        try (Client client = connection.open(false)) {
            client.send(new Message(Message.REQUEST, objects));
            for (int answered = 0; answered < ids.size(); ) {
                for (Message reply :
                        client.await(Message.REPLY, any -> true, false).split(ObjectClass.RP)) {
                    out.print(answered++ == 0 ? "" : System.lineSeparator());
                    print(reply, out);
                }
            }
        }
        return 0;
    }

    private static void print(Message reply, PrintWriter out) throws PcepException {
        Optional<PcepObject> none = reply.first(ObjectClass.NO_PATH);
        if (none.isPresent()) {
            throw failure(NoPath.read(none.get()), reply);
        }
        RouteView.print(Routes.read(reply.require(ObjectClass.ERO, ErrorCode.ERO_MISSING)), out);
        List<String> figures = new ArrayList<>();
        for (PcepObject object : reply.all(ObjectClass.METRIC)) {
            Metric metric = Metric.read(object);
            switch (metric.type()) {
                case Metric.TE -> figures.add("cost " + Figures.fixed(metric.value(), 2));
                case Metric.HOPS -> figures.add(Figures.count((long) metric.value(), "hop"));
                case Metric.DELAY -> figures.add("latency " + Figures.fixed(metric.value() / 1e3, 3) + " ms");
                default -> {}
            }
        }
        out.println(String.join(", ", figures));
    }

    private static Failure failure(NoPath none, Message reply) throws PcepException {
        List<String> notes = new ArrayList<>();
        none.why().forEach(why -> notes.add(why.toString()));
        for (PcepObject object : none.constraints() ? reply.objects() : List.<PcepObject>of()) {
            switch (object.kind()) {
                case XRO -> notes.add("because of --avoid");
                case IRO -> notes.add("because of --via");
                case METRIC ->
                    notes.add(
                            Metric.read(object).type() == Metric.HOPS
                                    ? "because of --max-hops"
                                    : "because of --max-latency");
                default -> {}
            }
        }
        String text = "no path" + (notes.isEmpty() ? "" : " (" + String.join(", ", notes) + ")")
                + none.reason().map(reason -> ": " + reason).orElse("");
        boolean unknown =
                none.why().contains(NoPath.Why.UNKNOWN_SOURCE) || none.why().contains(NoPath.Why.UNKNOWN_DESTINATION);
        int status = none.why().contains(NoPath.Why.PCE_UNAVAILABLE) ? Failure.FAILED : Failure.NO_PATH;
        return new Failure(unknown ? Failure.BAD_INPUT : status, text);
    }
}
