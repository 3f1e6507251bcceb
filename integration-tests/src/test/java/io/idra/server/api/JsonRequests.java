package io.idra.server.api;

import com.google.protobuf.Message;
import io.idra.speaker.world.Refused;

/** Lets the fuzzer reach the API's request binding without a socket. */
public final class JsonRequests {
    private JsonRequests() {}

    /** @param input a JSON body, or a query if it starts with a question mark */
    public static void fill(Message.Builder request, String input) throws Refused {
        RequestReader reader = new RequestReader(request);
        if (!input.startsWith("?")) {
            reader.body(input);
            return;
        }
        for (String parameter : input.substring(1).strip().split("&", -1)) {
            String[] halves = parameter.split("=", 2);
            reader.parameter(halves[0], halves.length == 2 ? halves[1] : "");
        }
    }
}
