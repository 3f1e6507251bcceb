package io.idra.server.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.NoRouteToHostException;
import java.nio.channels.AlreadyConnectedException;
import org.junit.jupiter.api.Test;

class SocketErrorsTest {
    @Test
    void anUnreachablePeerReadsTheSameUnderEpollAndNio() {
        assertThat(SocketErrors.describe(new NoRouteToHostException())).isEqualTo("no route to host");
        assertThat(SocketErrors.describe(new NoRouteToHostException("No route to host")))
                .isEqualTo("no route to host");
    }

    @Test
    void anyErrorWithoutAMessageIsPutIntoWords() {
        assertThat(SocketErrors.describe(new IOException(new AlreadyConnectedException())))
                .isEqualTo("already connected");
        assertThat(SocketErrors.describe(new IOException())).isEqualTo("io exception");
    }
}
