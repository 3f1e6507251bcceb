package io.idra.server.web;

import com.google.common.io.Resources;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.ResponseHeaders;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.HttpStatusException;
import com.linecorp.armeria.server.ServiceRequestContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves a page and its scripts and styles from the class path. They hold no data, so they need no token. */
public final class Page implements HttpService {
    /** The routes to bind it to. */
    public static final List<String> PATHS = List.of("/", "/web/{folder}/{file}");

    private static final Pattern FILE = Pattern.compile("/web/([a-z]+/[a-z-]+\\.(js|css|svg))");
    private static final Map<String, MediaType> TYPES =
            Map.of("js", MediaType.TEXT_JAVASCRIPT_UTF_8, "css", MediaType.CSS_UTF_8, "svg", MediaType.SVG_UTF_8);

    /** The version is that of the WebJar in the pom. */
    private static final Map<String, String> LIBRARIES =
            Map.of("library/cytoscape.js", "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.esm.min.mjs");

    /** Nothing from elsewhere, nothing inline, no framing, and no string may become markup. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private final Class<?> owner;

    /** The daemon's page. */
    public Page() {
        this(Page.class);
    }

    /** The page whose {@code index.html} is in a class's package. It may use the files of the daemon's page too. */
    public Page(Class<?> owner) {
        this.owner = owner;
    }

    /** Whether a request's path is one of a page's. */
    public static boolean covers(String path) {
        return path.equals("/") || FILE.matcher(path).matches();
    }

    /** Files are read off the event loop, which is also the speaker's. */
    @Override
    public HttpResponse serve(ServiceRequestContext context, HttpRequest request) {
        return HttpResponse.of(
                CompletableFuture.supplyAsync(() -> answer(context.path()), context.blockingTaskExecutor()));
    }

    private HttpResponse answer(String path) {
        if (path.equals("/")) {
            return send(owner.getResource("index.html"), MediaType.HTML_UTF_8);
        }
        Matcher file = FILE.matcher(path);
        if (!file.matches()) {
            throw HttpStatusException.of(HttpStatus.NOT_FOUND);
        }
        String name = LIBRARIES.getOrDefault(file.group(1), file.group(1));
        URL own = owner.getResource(name);
        return send(
                own != null ? own : Page.class.getResource(name),
                TYPES.getOrDefault(file.group(2), MediaType.OCTET_STREAM));
    }

    private static HttpResponse send(@Nullable URL file, MediaType type) {
        if (file == null) {
            throw HttpStatusException.of(HttpStatus.NOT_FOUND);
        }
        return HttpResponse.of(
                ResponseHeaders.builder(HttpStatus.OK)
                        .contentType(type)
                        .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
                        .set(HttpHeaderNames.REFERRER_POLICY, "no-referrer")
                        .build(),
                HttpData.wrap(read(file)));
    }

    private static byte[] read(URL file) {
        try {
            return Resources.toByteArray(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
