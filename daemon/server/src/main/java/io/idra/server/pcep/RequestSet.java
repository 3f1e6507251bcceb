package io.idra.server.pcep;

import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Svec;
import io.idra.speaker.planning.Apart;
import io.netty.util.concurrent.Future;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Requests that SVEC objects tie together. They may come in several messages. */
final class RequestSet {
    final List<Svec> vectors = new ArrayList<>();
    final Map<Integer, Request> requests = new LinkedHashMap<>();

    /** Those that came, and were refused. */
    final Set<Integer> refused = new HashSet<>();

    @Nullable
    Future<?> timer;

    static RequestSet of(Request request) {
        RequestSet alone = new RequestSet();
        alone.requests.put(request.rp().id(), request);
        return alone;
    }

    Set<Integer> ids() {
        Set<Integer> ids = new LinkedHashSet<>(requests.keySet());
        vectors.forEach(vector -> ids.addAll(vector.ids()));
        return ids;
    }

    boolean awaits(int id) {
        return !requests.containsKey(id)
                && !refused.contains(id)
                && vectors.stream().anyMatch(vector -> vector.ids().contains(id));
    }

    List<Integer> awaited() {
        return ids().stream().filter(this::awaits).toList();
    }

    void absorb(RequestSet other) {
        vectors.addAll(other.vectors);
        requests.putAll(other.requests);
        refused.addAll(other.refused);
        other.stopTimer();
    }

    void stopTimer() {
        if (timer != null) {
            timer.cancel(false);
        }
    }

    Apart apart(Request a, Request b) {
        return vectors.stream()
                .filter(vector -> vector.ids().containsAll(List.of(a.rp().id(), b.rp().id())))
                .map(vector -> new Apart(
                        vector.has(Svec.LINK_DIVERSE), vector.has(Svec.NODE_DIVERSE), vector.has(Svec.SRLG_DIVERSE)))
                .reduce(Apart.NOT, Apart::and);
    }

    List<PcepObject> rps() {
        return requests.values().stream()
                .map(request -> request.rp().toObject())
                .toList();
    }
}
