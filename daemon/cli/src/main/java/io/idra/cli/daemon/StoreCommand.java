package io.idra.cli.daemon;

import io.idra.server.config.ConfigFile;
import io.idra.server.store.Store;
import io.idra.server.store.StoreFailure;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "store", description = "Back up a domain's store.", subcommands = StoreCommand.Backup.class)
final class StoreCommand {
    @Command(
            name = "backup",
            description = "Write a consistent copy of the store, whether or not its daemon is running.",
            footer = {"%nExample:", "  idra store backup --config paris.conf /backups/paris-monday.db"})
    @SuppressWarnings("NullAway.Init")
    static final class Backup implements Callable<Integer> {
        @Option(
                names = {"-c", "--config"},
                paramLabel = "FILE",
                description = "The domain's file, which says where the store is.")
        @Nullable
        Path config;

        @Option(names = "--data-dir", paramLabel = "DIR", description = "The store's folder, in place of --config.")
        @Nullable
        Path dataDir;

        @Parameters(paramLabel = "COPY", description = "The file to write. It must not exist.")
        Path copy;

        @Spec
        CommandSpec spec;

        @Override
        public Integer call() throws BadInput, StoreFailure {
            Path folder = folder();
            Store.backup(folder, copy);
            spec.commandLine().getOut().println(Printable.of("Copied the store in " + folder + " to " + copy + "."));
            return 0;
        }

        private Path folder() throws BadInput {
            if (config != null && dataDir == null) {
                return ConfigFile.read(config).dataDir();
            } else if (config == null && dataDir != null) {
                return dataDir;
            }
            throw new BadInput("say which store to copy, with either --config FILE or --data-dir DIR");
        }
    }
}
