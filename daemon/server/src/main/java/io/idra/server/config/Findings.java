package io.idra.server.config;

import io.idra.server.config.Sources.Place;
import io.idra.server.text.BadInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The errors and warnings of one reading, kept so that they can be given all at once and in the order of the file. */
final class Findings {
    private record Finding(Place place, String message) {}

    private final Sources sources;
    private final List<Finding> errors = new ArrayList<>();
    private final List<Finding> warnings = new ArrayList<>();

    Findings(Sources sources) {
        this.sources = sources;
    }

    Sources sources() {
        return sources;
    }

    void error(Place place, String message) {
        errors.add(new Finding(place, message));
    }

    void warning(Place place, String message) {
        warnings.add(new Finding(place, message));
    }

    int errorCount() {
        return errors.size();
    }

    void throwIfErrors() throws BadInput {
        if (!errors.isEmpty()) {
            throw new BadInput(inOrder(errors).toList());
        }
    }

    List<String> warnings() {
        return inOrder(warnings).map(BadInput.Problem::toString).toList();
    }

    private Stream<BadInput.Problem> inOrder(List<Finding> findings) {
        return findings.stream()
                .sorted(Comparator.comparing(Finding::place, Place.ORDER))
                .map(finding -> sources.problem(finding.place(), finding.message()));
    }
}
