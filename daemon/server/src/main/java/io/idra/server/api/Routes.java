package io.idra.server.api;

import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.Route;
import com.linecorp.armeria.server.ServerBuilder;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Cause;
import io.idra.server.text.Printable;
import io.idra.speaker.world.Refused;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The plain HTTP routes. A request that fits none is told what would. */
final class Routes {
    private final Map<String, Map<HttpMethod, HttpService>> byPath = new TreeMap<>();

    void add(HttpMethod method, String path, HttpService service) {
        byPath.computeIfAbsent(path, unused -> new EnumMap<>(HttpMethod.class)).put(method, service);
    }

    void bindTo(ServerBuilder server) {
        byPath.forEach((path, methods) -> server.service(path, (context, request) -> {
            HttpService service = methods.get(request.method() == HttpMethod.HEAD ? HttpMethod.GET : request.method());
            return service != null ? service.serve(context, request) : wrongMethod(context, path, methods.keySet());
        }));
        server.service(Route.ofCatchAll(), (context, request) -> notFound(context));
    }

    private static HttpResponse wrongMethod(ServiceRequestContext context, String path, Set<HttpMethod> methods) {
        String allowed = methods.stream().map(HttpMethod::name).collect(Collectors.joining(", "));
        context.addAdditionalResponseHeader(HttpHeaderNames.ALLOW, allowed);
        String message = path + " takes " + allowed + ", not " + context.method();
        return Errors.response(context, Errors.of(HttpStatus.METHOD_NOT_ALLOWED, message));
    }

    private HttpResponse notFound(ServiceRequestContext context) {
        String message = "there is nothing at " + Printable.quoted(context.path()) + "; the routes are "
                + String.join(", ", byPath.keySet());
        return Errors.response(context, new Refused(Cause.UNKNOWN_NAME, message).error());
    }
}
