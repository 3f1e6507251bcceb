package io.idra.server.api;

import com.linecorp.armeria.common.AggregatedHttpResponse;
import com.linecorp.armeria.common.ContentTooLargeException;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.RequestHeaders;
import com.linecorp.armeria.common.util.Exceptions;
import com.linecorp.armeria.server.HttpStatusException;
import com.linecorp.armeria.server.RequestTimeoutException;
import com.linecorp.armeria.server.ServerErrorHandler;
import com.linecorp.armeria.server.ServiceConfig;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.Error;
import io.idra.rwa.route.Name;
import io.idra.speaker.world.Refused;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives every failure, Armeria's own included, the form of the API's {@link Error}. */
final class Errors implements ServerErrorHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Errors.class);

    private final Name domain;

    Errors(Name domain) {
        this.domain = domain;
    }

    static Error of(HttpStatus status, String message) {
        return Error.newBuilder()
                .setCode(status.code())
                .setCause(status.isClientError() ? Cause.BAD_REQUEST : Cause.CAUSE_UNSPECIFIED)
                .setMessage(message)
                .build();
    }

    Error of(Throwable failure) {
        Throwable cause = Exceptions.peel(failure);
        if (cause instanceof Refused refused) {
            return refused.error();
        }
        if (cause instanceof ContentTooLargeException) {
            return of(HttpStatus.REQUEST_ENTITY_TOO_LARGE, explain(HttpStatus.REQUEST_ENTITY_TOO_LARGE));
        }
        if (cause instanceof RequestTimeoutException) {
            return of(HttpStatus.REQUEST_TIMEOUT, "the request did not finish in time");
        }
        if (cause instanceof HttpStatusException status) {
            return of(status.httpStatus(), explain(status.httpStatus()));
        }
        if (!Exceptions.isStreamCancelling(cause)) {
            LOG.error("{}: internal error while answering a request", domain, cause);
        }
        return of(HttpStatus.INTERNAL_SERVER_ERROR, "internal error; see the daemon's log");
    }

    private static String explain(HttpStatus status) {
        return status.equals(HttpStatus.REQUEST_ENTITY_TOO_LARGE)
                ? "a request has at most " + ApiServer.MAX_REQUEST_BYTES + " bytes"
                : status.reasonPhrase();
    }

    /** In protobuf if the request was, and otherwise in JSON. */
    static AggregatedHttpResponse response(@Nullable RequestHeaders request, Error error) {
        HttpStatus status = HttpStatus.valueOf(error.getCode());
        MediaType type = request == null ? null : request.contentType();
        return type != null && type.isProtobuf()
                ? AggregatedHttpResponse.of(status, MediaType.PROTOBUF, error.toByteArray())
                : Json.response(status, error);
    }

    static HttpResponse response(ServiceRequestContext context, Error error) {
        return response(context.request().headers(), error).toHttpResponse();
    }

    @Override
    public HttpResponse onServiceException(ServiceRequestContext context, Throwable cause) {
        return response(context, of(cause));
    }

    @Override
    public AggregatedHttpResponse renderStatus(
            @Nullable ServiceRequestContext context,
            ServiceConfig config,
            @Nullable RequestHeaders headers,
            HttpStatus status,
            @Nullable String description,
            @Nullable Throwable cause) {
        return response(
                headers,
                of(
                        status,
                        description == null || status.equals(HttpStatus.REQUEST_ENTITY_TOO_LARGE)
                                ? explain(status)
                                : description));
    }
}
