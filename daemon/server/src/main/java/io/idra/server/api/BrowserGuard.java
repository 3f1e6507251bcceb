package io.idra.server.api;

import com.google.common.net.InetAddresses;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.server.DecoratingHttpServiceFunction;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.server.config.HostPort;
import io.idra.server.security.ApiSecurity;
import io.idra.server.text.Printable;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Keeps a web page in the operator's browser from driving the API. A page from elsewhere gives itself away by its Origin;
 * one whose own name has been pointed at loopback gives itself away by its Host.
 *
 * <p>The Host does not matter under TLS or with tokens, since such a page has neither our certificate nor a token. Beyond
 * loopback, clients use names that we cannot know, so there it matters only for a browser's changes, which all carry an
 * Origin.
 */
public final class BrowserGuard implements DecoratingHttpServiceFunction {
    private final String listenHost;
    private final boolean loopback;
    private final Supplier<ApiSecurity> security;

    /** For a server with neither TLS nor tokens. */
    public BrowserGuard(String listenHost, boolean loopback) {
        this(listenHost, loopback, () -> ApiSecurity.NONE);
    }

    BrowserGuard(String listenHost, boolean loopback, Supplier<ApiSecurity> security) {
        this.security = security;
        this.listenHost = listenHost;
        this.loopback = loopback;
    }

    @Override
    public HttpResponse serve(HttpService next, ServiceRequestContext context, HttpRequest request) throws Exception {
        String authority = Objects.requireNonNullElse(request.authority(), "");
        String origin = request.headers().get(HttpHeaderNames.ORIGIN);
        boolean tls = context.sessionProtocol().isTls();
        if (!tls && security.get().tokens().isEmpty() && (loopback || origin != null) && !isOurs(authority)) {
            return refuse(
                    context,
                    (loopback ? "on loopback the API answers" : "without tokens, the API answers a browser")
                            + " to localhost or an IP address, not to " + Printable.quoted(authority));
        }
        if (origin != null
                && !origin.equalsIgnoreCase("https://" + authority)
                && (tls || !origin.equalsIgnoreCase("http://" + authority))) {
            return refuse(context, "a page from " + Printable.quoted(origin) + " may not use this API");
        }
        return next.serve(context, request);
    }

    private boolean isOurs(String authority) {
        try {
            String host = HostPort.parse(authority, 0).host();
            return host.equals(listenHost) || host.equals("localhost") || InetAddresses.isInetAddress(host);
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static HttpResponse refuse(ServiceRequestContext context, String message) {
        return Errors.response(context, Errors.of(HttpStatus.FORBIDDEN, message));
    }
}
