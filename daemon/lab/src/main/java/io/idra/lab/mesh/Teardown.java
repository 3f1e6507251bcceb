package io.idra.lab.mesh;

import io.idra.server.text.BadInput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Undoes a lab's steps in reverse, once: when it is closed, when it fails to start, or when the JVM ends. */
final class Teardown {
    private static final Logger LOG = LoggerFactory.getLogger(Teardown.class);

    private final Deque<AutoCloseable> steps = new ArrayDeque<>();
    private final Thread hook = new Thread(this::undo, "lab-teardown");
    private volatile boolean begun;

    interface Step<T> {
        T take() throws IOException, BadInput;
    }

    Teardown() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Takes a step whole or not at all, so that a signal cannot come between making a thing and noting it. */
    synchronized <T extends AutoCloseable> T take(Step<T> step) throws IOException, BadInput, InterruptedException {
        if (begun) {
            throw new InterruptedException();
        }
        T made = step.take();
        steps.push(made);
        return made;
    }

    boolean hasBegun() {
        return begun;
    }

    void run() {
        undo();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook will find nothing left to do.
        }
    }

    private synchronized void undo() {
        begun = true;
        while (!steps.isEmpty()) {
            try {
                steps.pop().close();
            } catch (Exception e) {
                LOG.warn("the lab did not stop cleanly: {}", e.toString());
            }
        }
    }
}
