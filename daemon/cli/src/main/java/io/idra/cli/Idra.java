package io.idra.cli;

import io.idra.cli.client.ClientOptions;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Properties;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The root command, which only holds options and help. */
@Command(
        name = "idra",
        description = "Inter-domain routing for optical networks.%n",
        versionProvider = Idra.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footer = {
            "%nExamples:",
            "  idra demo",
            "  idra lab up pan-european",
            "  idra -d Madrid lightpath create oxc1 Stockholm:oxc1 --name first",
            "%nExit status: 0 done, 1 failed, 2 bad usage or input, 3 no path.",
            "Run 'idra COMMAND --help' for a command's options."
        })
final class Idra {
    @Mixin
    ClientOptions client = new ClientOptions();

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            order = 201,
            description = "Print the version.")
    boolean version;

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream in = Objects.requireNonNull(Idra.class.getResourceAsStream("version.properties"))) {
                Properties build = new Properties();
                build.load(in);
                return new String[] {"idra " + build.getProperty("version")};
            }
        }
    }
}
