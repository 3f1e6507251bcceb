package io.idra.lab.mesh;

import io.idra.rwa.route.Name;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** A way of running a lab's daemons. Another thread may close it while they start. */
interface Daemons extends AutoCloseable {
    /** Returns once every daemon's API answers. */
    void start(List<Member> members) throws IOException, InterruptedException;

    /** Empty unless the domain has a process of its own. */
    OptionalLong pidOf(Name domain);

    @Override
    void close();
}
