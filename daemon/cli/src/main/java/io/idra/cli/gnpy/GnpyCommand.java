package io.idra.cli.gnpy;

import io.idra.cli.terminal.Figures;
import io.idra.lab.gnpy.GnpyImport;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.RouterId;
import io.idra.rwa.route.Name;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code idra import gnpy}. */
@Command(
        name = "gnpy",
        description = {
            "Write a domain's file from a GNPy network.",
            "ROADMs become nodes, and the fibres and amplifiers between two become a link. What was assumed or left out"
                    + " is listed on standard error and at the top of the file."
        },
        footer = {"%nExample:", "  idra import gnpy network.json --equipment eqpt_config.json -o west.conf"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class GnpyCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "NETWORK.json", description = "The network, designed or bare.")
    Path network;

    @Option(
            names = {"-e", "--equipment"},
            required = true,
            paramLabel = "FILE",
            description = "GNPy's equipment library.")
    Path equipment;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write here, not to standard output.")
    @Nullable
    Path output;

    @Option(names = "--force", description = "Replace the output file if it exists.")
    boolean force;

    @Option(names = "--name", paramLabel = "NAME", description = "The domain's name (default: the network file's).")
    @Nullable
    String name;

    @Option(names = "--asn", paramLabel = "NUMBER", description = "Its AS number (default: 64512).")
    @Nullable
    String asn;

    @Option(names = "--router-id", paramLabel = "ADDRESS", description = "Its router id (default: 192.0.2.1).")
    @Nullable
    String routerId;

    @Override
    public Integer call() throws BadInput, IOException {
        GnpyImport.Identity identity = new GnpyImport.Identity(
                parse("--name", name, Name::of),
                parse("--asn", asn, Asn::parse),
                parse("--router-id", routerId, RouterId::parse));
        GnpyImport imported = GnpyImport.read(network, equipment, identity);
        if (output == null) {
            spec.commandLine().getOut().print(imported.text());
        } else {
            write(output, imported.text());
        }
        PrintWriter err = spec.commandLine().getErr();
        imported.remarks().forEach(remark -> err.println("note: " + remark));
        err.println("Imported " + Figures.count(imported.nodes().size(), "node") + " and "
                + Figures.count(imported.links(), "link")
                + (output == null ? "." : " into " + Printable.of(output.toString()) + "."));
        return 0;
    }

    private void write(Path file, String text) throws BadInput, IOException {
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
            throw new BadInput(file, "its folder does not exist");
        }
        if (!Files.exists(file)) {
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } else if (!Files.isRegularFile(file) || Files.isSameFile(file, network) || Files.isSameFile(file, equipment)) {
            throw new BadInput(file, "this is an input, a folder or a device; name another file");
        } else if (!force) {
            throw new BadInput(file, "the file exists; add --force to replace it");
        } else {
            // A failed write must not cost the file that was there.
            Path target = file.toRealPath();
            Path draft = target.resolveSibling(
                    target.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
            Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
            try {
                Files.move(Files.writeString(draft, text), target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }

    private static <T> @Nullable T parse(String option, @Nullable String text, Function<String, T> parser)
            throws BadInput {
        try {
            return text == null ? null : parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadInput(option + ": " + e.getMessage());
        }
    }
}
