package io.idra.cli.gnpy;

import picocli.CommandLine.Command;

/** {@code idra import}, which only groups its formats. */
@Command(
        name = "import",
        description = "Write a domain's file from another tool's network.",
        synopsisSubcommandLabel = "FORMAT",
        subcommands = GnpyCommand.class)
public final class ImportCommand {}
