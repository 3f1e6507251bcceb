package io.idra.server.driver;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import io.idra.protocol.driver.CrossConnect;
import io.idra.rwa.route.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON that the webhook and command drivers share. */
final class JsonDriver implements Driver {
    private static final JsonFormat.Printer PRINTER = JsonFormat.printer().alwaysPrintFieldsWithNoPresence();
    private static final JsonFormat.Parser PARSER = JsonFormat.parser().ignoringUnknownFields();

    private final Name domain;
    private final Controller controller;

    JsonDriver(Name domain, Controller controller) {
        this.domain = domain;
        this.controller = controller;
    }

    @Override
    public void connect(CrossConnect crossConnect) throws DriverFailure, InterruptedException {
        controller.call(request("connect", crossConnect), false);
    }

    @Override
    public void disconnect(CrossConnect crossConnect) throws DriverFailure, InterruptedException {
        controller.call(request("disconnect", crossConnect), false);
    }

    @Override
    public List<CrossConnect> list() throws DriverFailure, InterruptedException {
        String answer = controller.call(request("list", null), true);
        try {
            return parseList(JsonParser.parseString(answer));
        } catch (JsonParseException | InvalidProtocolBufferException e) {
            throw new DriverFailure("the answer to list is not {\"crossConnects\": [{\"id\": ...}, ...]}", answer);
        }
    }

    private static List<CrossConnect> parseList(JsonElement answer) throws InvalidProtocolBufferException {
        if (answer.isJsonNull() || answer.equals(new JsonObject())) {
            return List.of();
        }
        JsonElement items = answer.isJsonObject() ? answer.getAsJsonObject().get("crossConnects") : answer;
        if (items == null || !(items.isJsonArray() || items.isJsonNull())) {
            throw new JsonParseException("no list");
        }
        List<CrossConnect> list = new ArrayList<>();
        for (JsonElement item : items.isJsonNull() ? List.<JsonElement>of() : items.getAsJsonArray()) {
            CrossConnect.Builder crossConnect = CrossConnect.newBuilder();
            PARSER.merge(item.toString(), crossConnect);
            if (crossConnect.getId().isEmpty()) {
                throw new JsonParseException("no id");
            }
            list.add(crossConnect.build());
        }
        return list;
    }

    private String request(String action, @Nullable CrossConnect crossConnect) {
        JsonObject request = new JsonObject();
        request.addProperty("action", action);
        request.addProperty("domain", domain.toString());
        if (crossConnect != null) {
            try {
                request.add("crossConnect", JsonParser.parseString(PRINTER.print(crossConnect)));
            } catch (InvalidProtocolBufferException e) {
                throw new IllegalStateException("only an Any can fail to print", e);
            }
        }
        return request + "\n";
    }
}
