package io.idra.server.host;

import io.idra.protocol.api.Cause;
import io.idra.speaker.Commands;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/**
 * Brings clients' requests to the speaker from any thread. Each future is completed on the speaker's loop but outside
 * the speaker, with the answer, a {@link Refused} or an internal error.
 */
public final class Requests {
    private static final int MAX_PENDING = 4096;

    /** A request that is answered at once. */
    public interface Query<T> {
        T run(Commands commands) throws Refused;
    }

    /** A request that is answered when its work is done. */
    public interface Command<T> {
        void run(Commands commands, Reply<T> reply) throws Refused;
    }

    private final Executor loop;
    private final Supplier<Commands> commands;
    private final Runnable proceed;
    private final Set<Pending<?>> pending = new HashSet<>();
    private boolean closed;

    public Requests(Executor loop, Supplier<Commands> commands, Runnable proceed) {
        this.loop = loop;
        this.commands = commands;
        this.proceed = proceed;
    }

    /** Queries are not limited, so that an overloaded daemon can still be looked into. */
    public <T> CompletableFuture<T> query(Query<T> query) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        run(answer, () -> answer.complete(query.run(commands.get())));
        return answer;
    }

    public <T> CompletableFuture<T> submit(Command<T> command) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        run(answer, () -> {
            if (pending.size() >= MAX_PENDING) {
                throw new Refused(Cause.QUOTA, MAX_PENDING + " requests are under way; try again when some have ended");
            }
            Pending<T> reply = new Pending<>(answer);
            pending.add(reply);
            try {
                command.run(commands.get(), reply);
            } catch (Refused | RuntimeException e) {
                pending.remove(reply);
                throw e;
            }
        });
        return answer;
    }

    private interface Step {
        void run() throws Refused;
    }

    private void run(CompletableFuture<?> answer, Step step) {
        try {
            loop.execute(() -> {
                if (closed) {
                    answer.completeExceptionally(stopping());
                    return;
                }
                try {
                    step.run();
                } catch (Refused | RuntimeException e) {
                    answer.completeExceptionally(e);
                }
                proceed.run();
            });
        } catch (RejectedExecutionException e) {
            answer.completeExceptionally(stopping());
        }
    }

    private final class Pending<T> implements Reply<T> {
        private final CompletableFuture<T> answer;

        Pending(CompletableFuture<T> answer) {
            this.answer = answer;
        }

        @Override
        public void done(T result) {
            pending.remove(this);
            loop.execute(() -> answer.complete(result));
        }

        @Override
        public void refused(Refused refusal) {
            pending.remove(this);
            // Stopping ends the sessions, and the peer is not to be blamed for that.
            Refused told = closed && refusal.error().getCause() == Cause.PEER_DOWN ? stopping() : refusal;
            loop.execute(() -> answer.completeExceptionally(told));
        }
    }

    /** Takes no more requests. */
    void close() {
        closed = true;
    }

    /** Answers those that the speaker no longer will. */
    void abandon() {
        List.copyOf(pending).forEach(reply -> reply.refused(stopping()));
    }

    private static Refused stopping() {
        return new Refused(Cause.SHUTTING_DOWN, "the daemon is stopping; repeat the request when it is back");
    }
}
