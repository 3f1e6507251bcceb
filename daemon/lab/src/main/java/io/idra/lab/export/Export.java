package io.idra.lab.export;

import io.idra.lab.mesh.ExportedLab;
import io.idra.lab.plan.NewFiles;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a plan's folder for containers, with new tokens that only its owner can read. */
public final class Export {
    private static final String SECRETS = "secrets";

    private Export() {}

    /** @throws BadInput if the options do not suit the plan, or the folder is in use; nothing is then written */
    public static void write(Plan plan, ExportOptions options, Path folder) throws BadInput, IOException {
        options.check(plan);
        Tokens tokens = new Tokens();
        Map<String, String> files = new LinkedHashMap<>(
                switch (options.format()) {
                    case COMPOSE -> ComposeProject.files(plan, options, tokens);
                    case KUBERNETES -> Manifests.files(plan, options, tokens);
                });
        Map<String, Integer> ports = new LinkedHashMap<>();
        for (PlannedDomain domain : plan.domains()) {
            ports.put(domain.name().toString(), options.apiPort(domain));
        }
        files.put(ExportedLab.INDEX, ExportedLab.index(ports));
        files.put(ExportedLab.TOKEN, tokens.admin + "\n");
        files.put(SECRETS + "/.gitignore", "*\n");
        NewFiles.write(folder, files, modes(files));
    }

    /** The name of a domain's service, which is also its host name. */
    public static String service(PlannedDomain domain) {
        return Containers.host(domain);
    }

    /** Whatever the umask, containers must read what is mounted in them, and other users must read no token. */
    private static Map<String, String> modes(Map<String, String> files) {
        Map<String, String> modes = new HashMap<>();
        for (String file : files.keySet()) {
            // The metrics token is mounted by itself, so its folder keeps out everyone but Prometheus.
            if (file.equals(ComposeProject.METRICS_TOKEN) || file.equals(ComposeProject.PROMETHEUS_CONFIG)) {
                modes.put(file, "rw-r--r--");
            } else if (file.startsWith(SECRETS + "/")) {
                modes.put(file, "rw-------");
            } else if (file.startsWith(ComposeProject.DOMAINS + "/")) {
                modes.put(file, "rw-r--r--");
                modes.put(ComposeProject.DOMAINS, "rwxr-xr-x");
            }
        }
        modes.put(SECRETS, "rwx------");
        return modes;
    }
}
