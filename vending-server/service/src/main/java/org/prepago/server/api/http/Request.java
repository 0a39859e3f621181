package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.MultiMap;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.wording.Message;
import org.prepago.server.access.Caller;
import org.prepago.server.api.http.Field.MayBeEmpty;
import org.prepago.server.audit.repeats.IdempotencyKey;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

/** An authenticated request, with its whole body. */
public final class Request {
    private static final int DEFAULT_PAGE = 100;
    private static final int MAX_PAGE = 1000;
    private static final Pattern IDEMPOTENCY_KEY = Pattern.compile("[ -~]{1,255}");
    private static final Pattern DRY_RUN = Pattern.compile("dry[-_]?run", Pattern.CASE_INSENSITIVE);

    private final Endpoint endpoint;
    private final RoutingContext context;
    private final Caller caller;
    private final byte[] body;
    private final Keyed keyed;
    private @Nullable Fields parsed;

    Request(Endpoint endpoint, RoutingContext context, Caller caller, byte[] body, Keyed keyed) {
        this.endpoint = endpoint;
        this.context = context;
        this.caller = caller;
        this.body = body;
        this.keyed = keyed;
    }

    public Caller caller() {
        return caller;
    }

    public byte[] body() {
        return body;
    }

    public Keyed keyed() {
        return keyed;
    }

    /** Whether the caller has hung up, and so cannot get a reply. */
    public boolean isAbandoned() {
        return context.response().closed();
    }

    public String origin() {
        return Origins.of(context.request());
    }

    /** The body as it was sent, for what its record cannot say. */
    public Fields json() {
        if (parsed == null) parsed = Fields.parse(body);
        return parsed;
    }

    byte[] fingerprint() {
        return jsonOrEmpty().fingerprint(address(), endpoint.numberFields());
    }

    byte[] fingerprintMasking(String field, String mask) {
        return json().with(field, mask).fingerprint(address(), endpoint.numberFields());
    }

    private Fields jsonOrEmpty() {
        return parsed == null && new String(body, UTF_8).isBlank() ? Fields.parse("{}".getBytes(UTF_8)) : json();
    }

    Object read(Class<?> record) {
        return (record.isAnnotationPresent(MayBeEmpty.class) ? jsonOrEmpty() : json()).as(record);
    }

    public String actor() {
        return caller.id();
    }

    /** The path, without the differences of spelling that leave it the same. */
    String address() {
        return context.normalizedPath().replaceFirst("/$", "");
    }

    /** The vendor in the path. A terminal can name only its own. */
    public String vendor() {
        String vendor = path("vendor");
        if (!caller.maySee(vendor)) throw new Refusal(Code.FORBIDDEN, "a terminal can see only its own vendor");
        return vendor;
    }

    public Instant from() {
        return query("from").map(text -> Times.instant("from", text)).orElse(Instant.MIN);
    }

    public Instant until() {
        return query("until").map(text -> Times.instant("until", text)).orElse(Instant.MAX);
    }

    public String requiredKey() {
        return idempotencyKey()
                .orElseThrow(
                        () -> Refusal.invalid("this needs an Idempotency-Key header, so that it is safe to repeat"));
    }

    public String path(String name) {
        return printable(name, context.pathParam(name));
    }

    public Optional<String> query(String name) {
        if (!endpoint.queryParameters().contains(name))
            throw new IllegalStateException(endpoint + " does not declare the query parameter " + name);
        List<String> values = wholeQuery().getAll(name);
        if (values.size() > 1) throw Refusal.invalid("{0} is given more than once", name);
        return values.stream().findFirst().map(value -> printable(name, value));
    }

    /** Refuses a parameter that would do harm if it were ignored: above all, a dry run that would be a real one. */
    void checkQuery() {
        String query = context.request().query();
        if (query == null) return;
        boolean mayAskForDryRun =
                !endpoint.method.equals("GET") && DRY_RUN.matcher(query).find();
        if (!mayAskForDryRun && !endpoint.route.exactQuery()) return;
        List<String> known = endpoint.queryParameters();
        for (String name : wholeQuery().names()) {
            if (known.contains(name)) continue;
            if (endpoint.route.exactQuery() || DRY_RUN.matcher(name).matches()) {
                throw Refusal.invalid(
                        "the query has {0}, so nothing was done: this route's query takes {1}{2}",
                        Refusal.quote(name),
                        known.isEmpty() ? Message.of("nothing") : String.join(", ", known),
                        DRY_RUN.matcher(name).matches() && endpoint.body().isPresent()
                                ? Message.of(", and a dry_run belongs in the body of a route that has one")
                                : Message.EMPTY);
            }
        }
    }

    private MultiMap wholeQuery() {
        try {
            return context.queryParams();
        } catch (HttpException e) {
            throw Refusal.invalid("the query has a % that is not followed by two hexadecimal digits");
        }
    }

    public int limit() {
        return query("limit")
                .map(text -> {
                    int limit = text.matches("[0-9]{1,4}") ? Integer.parseInt(text) : 0;
                    if (limit < 1 || limit > MAX_PAGE)
                        throw Refusal.invalid("{:limit} must be from 1 to {0}", MAX_PAGE);
                    return limit;
                })
                .orElse(DEFAULT_PAGE);
    }

    /** Where a list that runs in the order of its ids goes on. */
    public String after() {
        return query("after").orElse("");
    }

    /** Where a list that runs newest first goes on. */
    public long serialAfter() {
        return query("after")
                .filter(text -> !text.isEmpty())
                .map(text -> {
                    if (!text.matches("[0-9]{1,18}"))
                        throw Refusal.invalid("{:after} must be the 'next' of an earlier page");
                    return Long.parseLong(text);
                })
                .orElse(Long.MAX_VALUE);
    }

    public Optional<String> idempotencyKey() {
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
        if (text.chars().anyMatch(Character::isISOControl))
            throw Refusal.invalid("{0} holds a control character", name);
        return text;
    }
}
