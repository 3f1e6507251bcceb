package io.idra.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.UrlEscapers;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.ResponseHeaders;
import com.linecorp.armeria.server.DecoratingHttpServiceFunction;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import io.idra.server.security.ApiSecurity;
import io.idra.server.security.Secret;
import io.idra.server.security.Token;
import io.idra.server.web.Page;
import io.netty.util.AttributeKey;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Lets a request through only over TLS, where that is set up, and with a token that allows it, where there are any. */
final class TokenGuard implements DecoratingHttpServiceFunction {
    private static final AttributeKey<Token> TOKEN = AttributeKey.valueOf(TokenGuard.class, "TOKEN");
    private static final Set<String> STREAMS = Set.of("/v1/events", RpcPaths.WATCH);

    private final Set<String> readingRpcs = new HashSet<>(List.of(RpcPaths.WATCH, RpcPaths.REFLECTION));
    private final Set<ServiceRequestContext> streams = ConcurrentHashMap.newKeySet();
    private volatile ApiSecurity security;

    TokenGuard(ApiSecurity security, List<Operation<?, ?>> operations) {
        this.security = security;
        operations.stream()
                .filter(Operation::onlyReads)
                .forEach(operation -> readingRpcs.add("/" + operation.method().getFullMethodName()));
    }

    ApiSecurity security() {
        return security;
    }

    /** Takes new settings, and ends the streams of events that they would not have let start. */
    void update(ApiSecurity next) {
        security = next;
        if (!next.tokens().isEmpty()) {
            streams.stream()
                    .filter(stream -> presented(stream).flatMap(next::find).isEmpty())
                    .forEach(ServiceRequestContext::cancel);
        }
    }

    @Override
    public HttpResponse serve(HttpService next, ServiceRequestContext context, HttpRequest request) throws Exception {
        ApiSecurity now = security;
        if (context.path().equals("/healthz")) {
            return next.serve(context, request);
        }
        if (now.tls().isPresent() && !context.sessionProtocol().isTls()) {
            return refuse(context, HttpStatus.FORBIDDEN, "this API needs TLS; use https://");
        }
        if (!now.tokens().isEmpty() && !Page.covers(context.path())) {
            Optional<Secret> presented = presented(context);
            Optional<Token> token = presented.flatMap(now::find);
            if (token.isEmpty()) {
                return challenge(context, presented.isPresent());
            }
            context.setAttr(TOKEN, token.get());
        }
        if (STREAMS.contains(context.path())) {
            streams.add(context);
            var unused = context.log().whenComplete().thenRun(() -> streams.remove(context));
        }
        boolean reads = request.method() == HttpMethod.GET
                || request.method() == HttpMethod.HEAD
                || readingRpcs.contains(context.path());
        return (reads ? next : forWriters(next)).serve(context, request);
    }

    /** Empty if the request needed none. */
    static String tokenName(ServiceRequestContext context) {
        Token token = context.attr(TOKEN);
        return token == null ? "" : token.name().toString();
    }

    /** The service, closed to read-only tokens whatever the HTTP method. */
    static HttpService forWriters(HttpService service) {
        return (context, request) -> {
            Token token = context.attr(TOKEN);
            return token == null || token.access() == Token.Access.READ_WRITE
                    ? service.serve(context, request)
                    : refuse(
                            context,
                            HttpStatus.FORBIDDEN,
                            "the token named " + token.name() + " is read-only, and this needs a read-write one");
        };
    }

    /** Basic authentication, with the token as the password, is how a browser can ask its user for one. */
    private static Optional<Secret> presented(ServiceRequestContext context) {
        String[] words = context.request()
                .headers()
                .get(HttpHeaderNames.AUTHORIZATION, "")
                .split(" +", 2);
        if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
            return Optional.of(Secret.of(words[1].strip()));
        }
        if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
            try {
                String pair = new String(Base64.getDecoder().decode(words[1].strip()), UTF_8);
                return Optional.of(Secret.of(pair.substring(pair.indexOf(':') + 1)));
            } catch (IllegalArgumentException notBase64) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    private static HttpResponse challenge(ServiceRequestContext context, boolean presented) {
        context.addAdditionalResponseHeader(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer realm=\"idra\"");
        context.addAdditionalResponseHeader(HttpHeaderNames.WWW_AUTHENTICATE, "Basic realm=\"idra\"");
        return refuse(
                context,
                HttpStatus.UNAUTHORIZED,
                presented
                        ? "the token is not one of this daemon's api.tokens"
                        : "this API needs a token, in the header Authorization: Bearer TOKEN");
    }

    private static HttpResponse refuse(ServiceRequestContext context, HttpStatus status, String message) {
        MediaType type = context.request().contentType();
        if (type == null || !type.subtype().startsWith("grpc")) {
            return Errors.response(context, Errors.of(status, message));
        }
        Status.Code code =
                status.equals(HttpStatus.UNAUTHORIZED) ? Status.Code.UNAUTHENTICATED : Status.Code.PERMISSION_DENIED;
        return HttpResponse.of(ResponseHeaders.builder(HttpStatus.OK)
                .endOfStream(true)
                .contentType(type)
                .addInt("grpc-status", code.value())
                .add("grpc-message", UrlEscapers.urlFragmentEscaper().escape(message))
                .build());
    }
}
