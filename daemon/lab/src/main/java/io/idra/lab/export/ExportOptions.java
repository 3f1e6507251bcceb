package io.idra.lab.export;

import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What to write for a plan.
 *
 * @param basePort the port on 127.0.0.1 of the first domain's API; the others follow, and then Prometheus
 */
public record ExportOptions(Format format, String image, int basePort, boolean prometheus) {
    public static final ExportOptions DEFAULT = new ExportOptions(Format.COMPOSE, "idra", 22_000, false);

    /** Nothing that YAML or Compose would read as more than text. */
    private static final Pattern IMAGE = Pattern.compile("[A-Za-z0-9][\\w.:/@-]{0,511}");

    private static final int LAST_PORT = 65_535;

    /** What will start the containers. */
    public enum Format {
        COMPOSE,
        KUBERNETES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public int apiPort(PlannedDomain domain) {
        return basePort + domain.index();
    }

    public int lastPort(Plan plan) {
        return basePort + ports(plan) - 1;
    }

    private int ports(Plan plan) {
        return plan.domains().size() + (prometheus ? 1 : 0);
    }

    void check(Plan plan) throws BadInput {
        if (!IMAGE.matcher(image).matches()) {
            throw new BadInput("--image " + Printable.quoted(image) + ": name an image, such as example.org/idra:1.0");
        }
        int highest = LAST_PORT + 1 - ports(plan);
        if (basePort < 1 || basePort > highest) {
            throw new BadInput("--base-port must be 1 to " + highest + " for this lab, not " + basePort);
        }
        if (format == Format.KUBERNETES && prometheus) {
            throw new BadInput(
                    "--prometheus is for Compose; in Kubernetes, point the cluster's own at each port `api`");
        }
        if (format == Format.COMPOSE && plan.domains().size() > ComposeProject.MAX_DOMAINS) {
            throw new BadInput("one Docker network takes up to " + ComposeProject.MAX_DOMAINS + " domains, not "
                    + plan.domains().size() + "; use --format kubernetes");
        }
    }
}
