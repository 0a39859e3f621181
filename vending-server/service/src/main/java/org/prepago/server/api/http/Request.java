package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.prepago.server.access.Caller;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

/** An authenticated request, with its whole body. */
record Request(RoutingContext context, Caller caller, byte[] body, Keyed keyed) {
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1000;
    private static final Pattern IDEMPOTENCY_KEY = Pattern.compile("[ -~]{1,255}");

    Fields json() {
        return Fields.parse(body);
    }

    /** For a route whose every field is optional. */
    Fields jsonOrEmpty() {
        return Fields.parse(new String(body, UTF_8).isBlank() ? "{}".getBytes(UTF_8) : body);
    }

    String actor() {
        return caller.id();
    }

    /** The path, without the differences of spelling that leave it the same. */
    String address() {
        return context.normalizedPath().replaceFirst("/$", "");
    }

    /** The vendor in the path. A terminal can name only its own. */
    String vendor() {
        String vendor = path("vendor");
        if (!caller.maySee(vendor)) throw new Refusal(Code.FORBIDDEN, "a terminal can see only its own vendor");
        return vendor;
    }

    Instant from() {
        return query("from").map(text -> Times.instant("from", text)).orElse(Instant.MIN);
    }

    Instant until() {
        return query("until").map(text -> Times.instant("until", text)).orElse(Instant.MAX);
    }

    String requiredKey() {
        return idempotencyKey()
                .orElseThrow(
                        () -> Refusal.invalid("this needs an Idempotency-Key header, so that it is safe to repeat"));
    }

    String path(String name) {
        return printable(name, context.pathParam(name));
    }

    Optional<String> query(String name) {
        List<String> values;
        try {
            values = context.queryParam(name);
        } catch (HttpException e) {
            throw Refusal.invalid("the query has a % that is not followed by two hexadecimal digits");
        }
        if (values.size() > 1) throw Refusal.invalid(name + " is given more than once");
        return values.stream().findFirst().map(value -> printable(name, value));
    }

    int limit() {
        return query("limit")
                .map(text -> {
                    int limit = text.matches("[0-9]{1,4}") ? Integer.parseInt(text) : 0;
                    if (limit < 1 || limit > MAX_PAGE) throw Refusal.invalid("limit must be from 1 to " + MAX_PAGE);
                    return limit;
                })
                .orElse(DEFAULT_PAGE);
    }

    /** Where a list that runs in the order of its ids goes on. */
    String after() {
        return query("after").orElse("");
    }

    /** Where a list that runs newest first goes on. */
    long serialAfter() {
        return query("after")
                .filter(text -> !text.isEmpty())
                .map(text -> {
                    if (!text.matches("[0-9]{1,18}"))
                        throw Refusal.invalid("after must be the 'next' of an earlier page");
                    return Long.parseLong(text);
                })
                .orElse(Long.MAX_VALUE);
    }

    Optional<String> idempotencyKey() {
        List<String> values = context.request().headers().getAll("Idempotency-Key");
        if (values.size() > 1
                || !values.stream()
                        .map(sent -> new IdempotencyKey(sent).value())
                        .allMatch(IDEMPOTENCY_KEY.asMatchPredicate())) {
            throw Refusal.invalid("Idempotency-Key must be one header, of 1 to 255 printable ASCII characters");
        }
        return values.stream().findFirst();
    }

    private static String printable(String name, String text) {
        if (text.chars().anyMatch(Character::isISOControl)) throw Refusal.invalid(name + " holds a control character");
        return text;
    }

    @Override
    public String toString() {
        return "Request[" + context.normalizedPath() + "]";
    }
}
