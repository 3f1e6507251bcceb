package io.idra.cli.daemon;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Handles POSIX signals. A shutdown hook cannot choose the exit status, short of halting and so skipping the JVM's own
 * clean-up. {@code sun.misc.Signal} is kept for this use (JEP 260), but only reflection avoids the compiler's warning.
 */
public final class Signals {
    private Signals() {}

    /**
     * @param name such as {@code TERM}
     * @return false if the JVM will not give the signal up, or the process was started with it ignored
     */
    public static boolean on(String name, Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            var run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            Object earlier = signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(run, 0, signal)));
            return !handler.getField("SIG_IGN").get(null).equals(earlier);
        } catch (ReflectiveOperationException unavailable) {
            // The caller's shutdown hook still stops the daemon cleanly; only the exit status differs.
            return false;
        }
    }
}
