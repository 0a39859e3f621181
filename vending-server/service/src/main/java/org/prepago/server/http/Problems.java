package org.prepago.server.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.concurrent.CompletionException;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Failures as RFC 9457 problems. */
final class Problems {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);
    private static final String RETRY = "; repeat the request with the same Idempotency-Key to learn its outcome";

    private Problems() {}

    static Reply of(Throwable failure) {
        Refusal refusal = explain(
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure);
        HttpResponseStatus status = status(refusal.code());
        ObjectNode problem = Reply.object()
                .put("type", "about:blank")
                .put("title", status.reasonPhrase())
                .put("status", status.code())
                .put("code", refusal.code().word())
                .put("detail", refusal.getMessage());
        refusal.facts().forEach(problem::put);
        return new Reply(status, "application/problem+json", () -> problem + "\n");
    }

    // Only a failure known to have written nothing may answer 503. Everything else leaves the outcome open.
    private static Refusal explain(Throwable failure) {
        if (failure instanceof Refusal refusal) return refusal;
        if (failure instanceof StoreException store) {
            LOG.error("A request failed: {}", store.getMessage());
            return store.isOutcomeUnknown()
                    ? new Refusal(Code.OUTCOME_UNKNOWN, "the database did not confirm the commit" + RETRY)
                    : new Refusal(
                            Code.UNAVAILABLE, "the database cannot take the request now, and nothing was changed");
        }
        LOG.error("A request failed", failure);
        return new Refusal(Code.OUTCOME_UNKNOWN, "the server met a fault, which is in its log" + RETRY);
    }

    private static HttpResponseStatus status(Code code) {
        return switch (code) {
            case INVALID_REQUEST -> HttpResponseStatus.BAD_REQUEST;
            case UNAUTHENTICATED -> HttpResponseStatus.UNAUTHORIZED;
            case NOT_FOUND, UNKNOWN_METER, UNKNOWN_PURCHASE, UNKNOWN_TARIFF -> HttpResponseStatus.NOT_FOUND;
            case METHOD_NOT_ALLOWED -> HttpResponseStatus.METHOD_NOT_ALLOWED;
            case METER_EXISTS, PRICE_CHANGED, CLOCK_BEHIND, KEY_UNUSABLE, WRONG_STATUS -> HttpResponseStatus.CONFLICT;
            case TOO_LARGE -> HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE;
            case IDEMPOTENCY_KEY_REUSED,
                    INSUFFICIENT_AMOUNT,
                    DATE_NOT_COVERED,
                    NOT_ALLOWED_BY_TARIFF,
                    CHANGES_THE_PAST -> HttpResponseStatus.UNPROCESSABLE_ENTITY;
            case OUTCOME_UNKNOWN -> HttpResponseStatus.INTERNAL_SERVER_ERROR;
            case UNAVAILABLE -> HttpResponseStatus.SERVICE_UNAVAILABLE;
        };
    }
}
