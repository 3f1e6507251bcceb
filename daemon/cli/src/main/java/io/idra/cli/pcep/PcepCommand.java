package io.idra.cli.pcep;

import picocli.CommandLine.Command;

/** {@code idra pcep}, which only groups its verbs. */
@Command(
        name = "pcep",
        description = "Ask a daemon for paths and lightpaths over PCEP.",
        synopsisSubcommandLabel = "VERB",
        subcommands = {
            RequestCommand.class,
            StatefulCommands.Initiate.class,
            StatefulCommands.Listing.class,
            StatefulCommands.Delete.class,
            AddressesCommand.class
        })
public final class PcepCommand {}
