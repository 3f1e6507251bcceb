package io.idra.lab.mesh;

import io.idra.server.config.Spelling;
import io.idra.server.text.BadInput;
import io.idra.server.text.Printable;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a domain among the labs that this user is running. Every client command may load it, so it stays light. */
public final class RunningLabs {
    /**
     * A domain's API.
     *
     * @param address as {@code HOST:PORT}
     * @param tokenFile null if it needs none
     */
    public record Found(String address, @Nullable Path tokenFile) {}

    private final String domain;
    private final String key;
    private final List<String> known = new ArrayList<>();
    private final List<Found> found = new ArrayList<>();
    private final List<String> choices = new ArrayList<>();
    private final List<String> stopped = new ArrayList<>();

    private RunningLabs(String domain) {
        this.domain = domain;
        this.key = Normalizer.normalize(domain.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /**
     * Finds a domain, named in any letter case. An exported lab in the current folder comes before all others.
     *
     * @throws BadInput unless exactly one running lab has the domain
     */
    public static Found find(String domain) throws BadInput {
        return find(LabRegistry.ofUser(), Path.of(""), domain);
    }

    static Found find(LabRegistry registry, Path currentFolder, String domain) throws BadInput {
        RunningLabs search = new RunningLabs(domain);
        try {
            Path here = currentFolder.toRealPath();
            search.exported(here);
            if (search.found.isEmpty()) {
                registry.running().forEach(search::running);
                Set<Path> others = new LinkedHashSet<>(registry.exported());
                others.remove(here);
                for (Path folder : others) {
                    search.exported(folder);
                }
            }
        } catch (IOException e) {
            throw new BadInput("cannot look for running labs: " + e.getMessage());
        }
        return search.only();
    }

    private boolean isSought(String name) {
        known.add(name);
        return name.toLowerCase(Locale.ROOT).equals(key);
    }

    private void running(LabRegistry.Lab lab) {
        for (Map.Entry<String, String> api : lab.apis().entrySet()) {
            if (isSought(api.getKey())) {
                found.add(new Found(api.getValue(), null));
                choices.add("--api " + api.getValue() + " (" + lab.title() + ", pid " + lab.pid() + ")");
            }
        }
    }

    private void exported(Path folder) throws IOException {
        for (Map.Entry<String, Integer> port : ExportedLab.ports(folder).entrySet()) {
            if (!isSought(port.getKey())) {
                continue;
            }
            String address = ExportedLab.HOST + ":" + port.getValue();
            String where = Printable.of(folder.toString());
            if (ExportedLab.listens(port.getValue())) {
                found.add(new Found(address, folder.resolve(ExportedLab.TOKEN)));
                choices.add("the same command from the folder " + where);
            } else {
                stopped.add("nothing listens on " + address + " for the lab in " + where);
            }
        }
    }

    private Found only() throws BadInput {
        String name = Printable.quoted(domain);
        if (known.isEmpty()) {
            throw new BadInput("no lab is running; start one with `idra lab up`, or name a daemon with --api");
        }
        if (found.isEmpty()) {
            throw new BadInput("no running lab has a domain " + name + "; "
                    + (stopped.isEmpty() ? Spelling.advice(domain, known) : String.join(", and ", stopped)));
        }
        if (found.size() > 1) {
            throw new BadInput(found.size() + " running labs have a domain " + name + "; choose with "
                    + String.join(" or ", choices));
        }
        return found.get(0);
    }
}
