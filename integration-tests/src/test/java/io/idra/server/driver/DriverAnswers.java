package io.idra.server.driver;

import io.idra.protocol.driver.CrossConnect;
import io.idra.rwa.route.Name;
import java.util.List;

/** Lets the fuzzer answer in a controller's place. */
public final class DriverAnswers {
    private DriverAnswers() {}

    /** What the daemon makes of an answer to {@code list}; nothing if it refuses it. */
    public static List<CrossConnect> list(String answer) throws InterruptedException {
        try {
            return new JsonDriver(Name.of("hub"), (request, wanted) -> answer).list();
        } catch (DriverFailure refused) {
            return List.of();
        }
    }
}
