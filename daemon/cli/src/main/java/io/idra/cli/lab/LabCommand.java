package io.idra.cli.lab;

import picocli.CommandLine.Command;

@Command(
        name = "lab",
        description = "Run many domains on this machine.",
        subcommands = {UpCommand.class, InitCommand.class, ExportCommand.class},
        footer = {
            "%nExamples:",
            "  idra lab up",
            "  idra lab up Geant2012.gml --channels 40",
            "  idra lab up --strategy alg3h --areas 2,2",
            "  idra lab init pan-european europe && idra lab up europe --processes",
            "  idra lab export pan-european europe --prometheus"
        })
final class LabCommand {
    static final String SOURCE =
            "pan-european, idtp, hierarchy, or a topology file: SNDlib text or XML, GML, GraphML, node-link JSON,"
                    + " CAIDA as-rel or a CSV edge list.";
}
