package io.idra.server.api;

import com.google.common.base.Ascii;
import com.google.common.net.InetAddresses;
import com.google.protobuf.Message;
import com.linecorp.armeria.common.util.Exceptions;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Circuit;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ReloadResponse;
import io.idra.rwa.route.Name;
import io.idra.server.config.HostPort;
import io.idra.speaker.world.Refused;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs a line for each change that is asked for: who asked, for what, and what came of it. */
public final class Audit {
    private static final Logger LOG = LoggerFactory.getLogger("io.idra.audit");
    private static final int MAX_REQUEST_CHARS = 2000;

    /**
     * Who asked.
     *
     * @param source an address and port, or a signal
     * @param token its name; empty if there was none
     */
    public record Caller(String source, String token) {
        static Caller of(ServiceRequestContext context) {
            InetSocketAddress client = context.remoteAddress();
            return new Caller(
                    new HostPort(InetAddresses.toAddrString(client.getAddress()), client.getPort()).toString(),
                    TokenGuard.tokenName(context));
        }

        @Override
        public String toString() {
            return token.isEmpty() ? source : source + " with token " + token;
        }
    }

    private final Name domain;

    public Audit(Name domain) {
        this.domain = domain;
    }

    /** Returns the same outcome, once it has been logged. */
    public <A extends Message> CompletableFuture<A> record(
            Caller caller, String action, Message request, CompletableFuture<A> outcome) {
        return outcome.whenComplete((answer, failure) -> {
            Level level = failure != null && action.equals("Reload") ? Level.WARN : Level.INFO;
            if (LOG.isEnabledForLevel(level)) {
                write(level, caller, action, request, failure == null ? done(answer) : failed(failure));
            }
        });
    }

    private record Outcome(String word, String detail) {}

    private void write(Level level, Caller caller, String action, Message request, Outcome outcome) {
        String asked = Ascii.truncate(Json.printBriefly(request), MAX_REQUEST_CHARS, "...");
        LOG.atLevel(level)
                .addKeyValue("domain", domain)
                .addKeyValue("source", caller.source())
                .addKeyValue("token", caller.token())
                .addKeyValue("action", action)
                .addKeyValue("request", asked)
                .addKeyValue("outcome", outcome.word())
                .log(
                        "{}: audit: {} asked {} {}: {}{}",
                        domain,
                        caller,
                        action,
                        asked,
                        outcome.word(),
                        outcome.detail().isEmpty() ? "" : ": " + outcome.detail());
    }

    private static Outcome done(@Nullable Message answer) {
        if (answer instanceof Lightpath lightpath) {
            return new Outcome("OK", lightpath.getName() + " is " + lightpath.getState());
        }
        if (answer instanceof Circuit circuit) {
            return new Outcome("OK", circuit.getName() + " is " + circuit.getState());
        }
        if (answer instanceof ReloadResponse reload) {
            return new Outcome("OK", "changes " + reload.getChangesCount() + ", resets " + reload.getResetsList());
        }
        return new Outcome("OK", "");
    }

    private static Outcome failed(Throwable failure) {
        Throwable cause = Exceptions.peel(failure);
        return cause instanceof Refused refused
                ? new Outcome(
                        refused.error().getCause().name(),
                        refused.error().getMessage().replace(":\n", ": ").replace("\n", "; "))
                : new Outcome("INTERNAL_ERROR", cause.toString());
    }
}
