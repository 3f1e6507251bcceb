package io.idra.lab.web;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpResponseWriter;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.ResponseHeaders;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.lab.mesh.Member;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Flow;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Every domain's events as one stream, since a browser opens only six connections to a server. Each event gains the field
 * {@code domain}. One with no other field says that the domain's stream began or ended, so that events may have been missed.
 *
 * <p>A line is read from a daemon only when its last has been sent, so a slow browser fills no queue here.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Whatever fails ends a stream, and that is handled.
final class MergedEvents {
    private static final String DATA = "data:";
    private static final int RETRY_SECONDS = 3;

    private final HttpResponseWriter response = HttpResponse.streaming();
    private final Map<Member, Flow.Subscription> open = new ConcurrentHashMap<>();
    private final ServiceRequestContext context;
    private final Relay relay;

    private MergedEvents(ServiceRequestContext context, Relay relay) {
        this.context = context;
        this.relay = relay;
    }

    static HttpResponse serve(ServiceRequestContext context, Relay relay, Semaphore watchers) {
        if (!watchers.tryAcquire()) {
            return Relay.refusal(HttpStatus.TOO_MANY_REQUESTS, "too many maps are open");
        }
        MergedEvents events = new MergedEvents(context, relay);
        context.clearRequestTimeout();
        context.log().whenComplete().thenRun(() -> {
            watchers.release();
            events.response.abort();
            events.open.values().forEach(Flow.Subscription::cancel);
        });
        events.response.write(ResponseHeaders.builder(HttpStatus.OK)
                .contentType(MediaType.EVENT_STREAM)
                .build());
        relay.members().forEach(events::watch);
        return events.response;
    }

    private void watch(Member member) {
        if (response.isOpen()) {
            relay.watch(member, context.request().headers(), new Lines(member))
                    .handle((reply, failure) -> open.remove(member))
                    .thenCompose(ended -> send(member, new JsonObject()))
                    .thenRun(() -> context.eventLoop().schedule(() -> watch(member), RETRY_SECONDS, TimeUnit.SECONDS));
        }
    }

    private CompletableFuture<Void> send(Member member, JsonObject event) {
        event.addProperty("domain", member.name().toString());
        return write(DATA + " " + event + "\n\n");
    }

    /** Completes once the browser has taken the text, and never if it has gone. */
    private CompletableFuture<Void> write(String text) {
        return response.tryWrite(HttpData.ofUtf8(text)) ? response.whenConsumed() : new CompletableFuture<>();
    }

    private final class Lines implements Flow.Subscriber<String> {
        private final Member member;
        private Flow.@Nullable Subscription subscription;

        Lines(Member member) {
            this.member = member;
        }

        @Override
        public void onSubscribe(Flow.Subscription opened) {
            subscription = opened;
            open.put(member, opened);
            if (!response.isOpen()) {
                opened.cancel();
            }
            send(member, new JsonObject()).thenRun(this::next);
        }

        /** The daemons' heartbeats are passed on too: they keep this stream alive. */
        @Override
        public void onNext(String line) {
            if (line.startsWith(DATA)) {
                send(
                                member,
                                JsonParser.parseString(line.substring(DATA.length()))
                                        .getAsJsonObject())
                        .thenRun(this::next);
            } else if (line.isEmpty()) {
                next();
            } else {
                write(":\n\n").thenRun(this::next);
            }
        }

        private void next() {
            requireNonNull(subscription).request(1);
        }

        /** The request ends too, and {@link #watch} takes it from there. */
        @Override
        public void onError(Throwable failure) {}

        @Override
        public void onComplete() {}
    }
}
