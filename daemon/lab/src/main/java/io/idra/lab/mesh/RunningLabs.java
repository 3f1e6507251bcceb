package io.idra.lab.mesh;

import io.idra.server.config.Spelling;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds a domain among the labs that this user is running. Every client command may load it, so it stays light. */
public final class RunningLabs {
    private RunningLabs() {}

    /**
     * Returns the API address of a domain, named in any letter case, as {@code HOST:PORT}.
     *
     * @throws BadInput unless exactly one running lab has the domain
     */
    public static String apiOf(String domain) throws BadInput {
        return apiOf(LabRegistry.ofUser(), domain);
    }

    static String apiOf(LabRegistry registry, String domain) throws BadInput {
        List<LabRegistry.Lab> labs;
        try {
            labs = registry.running();
        } catch (IOException e) {
            throw new BadInput("cannot look for running labs: " + e.getMessage());
        }
        if (labs.isEmpty()) {
            throw new BadInput("no lab is running; start one with `idra lab up`, or name a daemon with --api");
        }
        String key = Normalizer.normalize(domain.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        List<String> known = new ArrayList<>();
        List<String> addresses = new ArrayList<>();
        List<String> choices = new ArrayList<>();
        for (LabRegistry.Lab lab : labs) {
            for (Map.Entry<String, String> api : lab.apis().entrySet()) {
                known.add(api.getKey());
                if (api.getKey().toLowerCase(Locale.ROOT).equals(key)) {
                    addresses.add(api.getValue());
                    choices.add("--api " + api.getValue() + " (" + lab.title() + ", pid " + lab.pid() + ")");
                }
            }
        }
        if (addresses.isEmpty()) {
            throw new BadInput(
                    "no running lab has a domain " + Printable.quoted(domain) + "; " + Spelling.advice(domain, known));
        }
        if (addresses.size() > 1) {
            throw new BadInput(addresses.size() + " running labs have a domain " + Printable.quoted(domain)
                    + "; choose with " + String.join(" or ", choices));
        }
        return addresses.get(0);
    }
}
