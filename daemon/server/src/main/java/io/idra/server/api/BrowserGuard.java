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
import io.idra.server.text.Printable;
import java.util.Objects;

/**
 * Keeps a web page in the operator's browser from driving the API. A page from elsewhere gives itself away by its Origin;
 * one whose own name has been pointed at loopback gives itself away by its Host.
 */
final class BrowserGuard implements DecoratingHttpServiceFunction {
    private final String listenHost;
    private final boolean loopback;

    BrowserGuard(String listenHost, boolean loopback) {
        this.listenHost = listenHost;
        this.loopback = loopback;
    }

    @Override
    public HttpResponse serve(HttpService next, ServiceRequestContext context, HttpRequest request) throws Exception {
        String authority = Objects.requireNonNullElse(request.authority(), "");
        if (loopback && !isOurs(authority)) {
            return refuse(
                    context,
                    "on loopback the API answers to localhost or an IP address, not to " + Printable.quoted(authority));
        }
        String origin = request.headers().get(HttpHeaderNames.ORIGIN);
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + authority)
                && !origin.equalsIgnoreCase("https://" + authority)) {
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
