package io.idra.server.pcep;

import com.google.protobuf.Message;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.rwa.route.Name;
import io.idra.server.api.Audit;
import io.idra.server.config.PcepConfig;
import io.idra.server.host.Requests;
import io.idra.speaker.Commands;
import io.idra.speaker.planning.Planning;
import io.idra.speaker.world.Refused;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a domain's sessions share. */
final class Pce {
    private static final Logger LOG = LoggerFactory.getLogger(Pce.class);

    final Name domain;
    final Requests requests;
    final Set<Session> sessions = new LinkedHashSet<>();
    final Custody custody = new Custody(this);

    private PcepConfig config;
    private @Nullable Directory directory;
    private int sessionIds;

    Pce(Name domain, PcepConfig config, Requests requests) {
        this.domain = domain;
        this.config = config;
        this.requests = requests;
    }

    PcepConfig config() {
        return config;
    }

    void use(PcepConfig next) {
        config = next;
    }

    Directory directory(Planning planning) {
        if (directory == null || !directory.describes(planning.plant().config(), config.numbering())) {
            directory = new Directory(planning, config.numbering());
        }
        return directory;
    }

    int nextSessionId() {
        return sessionIds++ & 255;
    }

    /** Whether an address has a session that has got past its OPEN. */
    boolean present(Prefix address) {
        return sessions.stream()
                .anyMatch(each -> each.opened() && each.address().equals(address));
    }

    void heard(Event event) {
        // A subject with a colon is a leg's, and names the origin too.
        if (event.getKind() != Event.Kind.LIGHTPATH || event.getSubject().contains(":")) {
            return;
        }
        Name name;
        try {
            name = Name.of(event.getSubject());
        } catch (IllegalArgumentException notALightpathOfOurs) {
            return;
        }
        if (event.getState().equals("RELEASED") || event.getState().equals("REFUSED")) {
            custody.gone(name);
        }
        List.copyOf(sessions).stream()
                .filter(Session::stateful)
                .forEach(each -> each.reports().changed(name));
    }

    /** Runs a task in the speaker's next turn, unless the daemon is stopping. */
    void soon(Consumer<Commands> task) {
        CompletableFuture<Boolean> unused = requests.query(commands -> {
                    task.accept(commands);
                    return true;
                })
                .whenComplete((done, failure) -> refusal(failure));
    }

    /** Logs a change when its outcome is known. */
    void audit(String caller, String action, Message request, CompletableFuture<Lightpath> outcome) {
        CompletableFuture<Lightpath> unused =
                new Audit(domain).record(new Audit.Caller(caller, ""), action, request, outcome);
    }

    String reason(Throwable failure) {
        return refusal(failure).map(Refused::getMessage).orElse("internal error");
    }

    /** What a client can be told of a failure. A bug is logged. */
    Optional<Refused> refusal(@Nullable Throwable failure) {
        if (failure instanceof Refused refused) {
            return Optional.of(refused);
        }
        if (failure != null) {
            LOG.error("{}: pcep: internal error", domain, failure);
        }
        return Optional.empty();
    }
}
