package io.idra.speaker.hierarchy;

import io.idra.rwa.route.Endpoint;
import io.idra.speaker.flooding.Abstract;
import io.idra.speaker.flooding.Database;
import io.idra.speaker.plant.Plant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The database as portraits. Each version of an abstract is read once, and only when it is needed. */
final class Gallery {
    private final Plant plant;
    private final Database database;
    private Map<Abstract, Portrait> read = new HashMap<>();
    private @Nullable View view;
    private long viewVersion;
    private NavigableSet<Endpoint> endpoints = new TreeSet<>();
    private long endpointsVersion = -1;

    Gallery(Plant plant, Database database) {
        this.plant = plant;
        this.database = database;
    }

    Portrait of(Abstract held) {
        return read.computeIfAbsent(held, unread -> Pieces.read(unread, plant.grid()));
    }

    /** The whole network, as far as it can be reached. */
    View view() {
        if (view == null || viewVersion != database.version()) {
            view = view(0);
            viewVersion = database.version();
        }
        return view;
    }

    /** What lies in our area at a depth. */
    View view(int depth) {
        List<Abstract> all = database.all();
        Map<Abstract, Portrait> current = new HashMap<>();
        List<Portrait> portraits = new ArrayList<>();
        for (Abstract held : all) {
            if (held.key().scope().depth() >= depth) {
                portraits.add(of(held));
            }
            Portrait known = read.get(held);
            if (known != null) {
                current.put(held, known);
            }
        }
        read = current;
        return new View(plant.domain(), plant.config().routing().area(), portraits);
    }

    /** Those out of reach too, since asking for one is no spelling mistake. */
    NavigableSet<Endpoint> endpoints() {
        if (endpointsVersion != database.version()) {
            endpointsVersion = database.version();
            endpoints = new TreeSet<>();
            for (Portrait portrait : view().current()) {
                endpoints.addAll(portrait.endpoints());
            }
        }
        return Collections.unmodifiableNavigableSet(endpoints);
    }
}
