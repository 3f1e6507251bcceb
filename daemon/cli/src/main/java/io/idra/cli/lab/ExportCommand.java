package io.idra.cli.lab;

import io.idra.cli.terminal.Shell;
import io.idra.lab.export.Export;
import io.idra.lab.export.ExportOptions;
import io.idra.lab.export.ExportOptions.Format;
import io.idra.lab.mesh.ExportedLab;
import io.idra.lab.plan.Plan;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write a topology as a Docker Compose project or Kubernetes manifests.")
final class ExportCommand extends WriteCommand {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 1,
            description = "compose or kubernetes. Default: ${DEFAULT-VALUE}.")
    Format format = ExportOptions.DEFAULT.format();

    @Option(
            names = "--image",
            paramLabel = "IMAGE",
            order = 2,
            description = "The image that docker/Dockerfile made. Default: ${DEFAULT-VALUE}.")
    String image = ExportOptions.DEFAULT.image();

    @Option(
            names = "--base-port",
            paramLabel = "PORT",
            order = 3,
            description = "The first API's port on 127.0.0.1; each domain takes one. Default: ${DEFAULT-VALUE}.")
    int basePort = ExportOptions.DEFAULT.basePort();

    @Option(names = "--prometheus", order = 4, description = "Add a Prometheus that scrapes every domain.")
    boolean prometheus;

    @Override
    void write(Plan plan, PrintWriter out) throws BadInput, IOException {
        ExportOptions options = new ExportOptions(format, image, basePort, prometheus);
        Export.write(plan, options, folder);
        out.println("Wrote the lab to " + Printable.of(folder.toString()) + ", with new API tokens in secrets/."
                + " It runs the image " + image + ".");
        if (prometheus) {
            out.println("Prometheus will be at http://127.0.0.1:" + options.lastPort(plan) + "/");
        }
        out.println("Start it with:\n  cd " + Shell.word(folder));
        if (format == Format.COMPOSE) {
            out.println("  docker compose up -d");
        } else {
            out.println("  kubectl create namespace idra-lab");
            out.println("  kubectl apply -n idra-lab -f secrets/tokens.yaml -f kubernetes.yaml");
            out.println("  kubectl port-forward -n idra-lab service/"
                    + Export.service(plan.domains().get(0)) + " " + basePort + ":api &");
        }
        out.println("  idra -d " + plan.domains().get(0).name() + " peers");
        try {
            ExportedLab.remember(folder);
        } catch (IOException e) {
            spec.commandLine()
                    .getErr()
                    .println("warning: -d will find this lab only from its own folder: "
                            + Printable.of(String.valueOf(e.getMessage())));
        }
    }
}
