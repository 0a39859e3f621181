package org.prepago.server.api.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Role;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.electrum.Operation;
import org.prepago.server.api.electrum.TokenProvider;
import org.prepago.server.api.tls.Certificate;
import org.prepago.server.audit.SandboxClock;
import org.prepago.server.installation.Operations;
import org.prepago.server.sales.SandboxFaults;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The HTTP server: it authenticates, reads the body, calls a route, and turns every failure into a problem. */
public final class HttpApi implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpApi.class);
    private static final int IDLE_SECONDS = 120;
    private static final int MAX_CONNECTIONS = 4096;
    private static final int STOP_SECONDS = 10;
    private static final String BEARER = "Bearer ";
    private static final int MAX_UNDER_WAY = 1024;
    private static final String CALLER = RequestLog.CALLER;

    private final Vertx vertx = EventLoop.start();
    private final HttpServer server;
    private final Function<String, CompletableFuture<Caller>> keys;
    private final Keyed keyed;
    private final Bodies bodies = new Bodies();
    private final Semaphore underWay = new Semaphore(MAX_UNDER_WAY);
    private final AtomicInteger connections = new AtomicInteger();

    /**
     * @param pages adds the routes that serve people, outside {@code /v1}
     */
    public HttpApi(
            Operations operations,
            List<Endpoint> endpoints,
            Probes probes,
            BiConsumer<Router, Bodies> pages,
            Optional<Certificate> tls,
            RandomGenerator random) {
        keys = operations::authenticate;
        keyed = new Keyed(operations.repeats, operations.sales);
        HttpServerOptions options = new HttpServerOptions()
                .setIdleTimeout(IDLE_SECONDS)
                .setHandle100ContinueAutomatically(true)
                .setHttp2ClearTextEnabled(false);
        tls.ifPresent(
                certificate -> options.setSsl(true).setKeyCertOptions(KeyCertOptions.wrap(certificate.keyManagers())));
        server = vertx.createHttpServer(options).connectionHandler(this::count);
        Router router = Router.router(vertx);
        router.route().handler(new RequestLog(probes.metrics(), random));
        ApiDocuments documents = new ApiDocuments(endpoints);
        Methods.route(router, HttpMethod.GET, "/openapi.yaml").handler(context -> answer(context, documents::document));
        ApiDocuments.VIEWER.forEach(
                (path, file) -> Methods.route(router, HttpMethod.GET, path).handler(context -> send(context, file)));
        router.route("/v1/*").handler(this::authenticate);
        for (Endpoint endpoint : endpoints) {
            if (endpoint.isProbe()) mountProbe(router, endpoint, probes);
            else if (!endpoint.section.sandboxOnly() || operations.clock instanceof SandboxClock)
                mount(router, endpoint, operations);
        }
        if (operations.clock instanceof SandboxClock) StandInPort.mount(router, bodies, operations.standInOffice);
        TokenProvider provider = new TokenProvider(operations);
        for (Operation operation : Operation.values())
            router.post(operation.path()).handler(new ElectrumHandler(this, bodies, provider, operation));
        pages.accept(router, bodies);
        router.errorHandler(400, context -> refuse(context, Refusal.invalid("the request's address is malformed")));
        router.errorHandler(404, context -> refuse(context, new Refusal(Code.NOT_FOUND, "there is no such route")));
        router.errorHandler(405, context -> {
            String allowed = Methods.allowed(router, context.normalizedPath());
            context.response().putHeader(HttpHeaderNames.ALLOW, allowed);
            refuse(context, new Refusal(Code.METHOD_NOT_ALLOWED, "this route takes another method: {0}", allowed));
        });
        router.errorHandler(500, context -> refuse(context, context.failure()));
        server.requestHandler(router).exceptionHandler(failure -> LOG.debug("A connection failed", failure));
    }

    private void mount(Router router, Endpoint endpoint, Operations operations) {
        Object holder = Calls.construct(endpoint.holder(), operations);
        Methods.route(router, HttpMethod.valueOf(endpoint.method), endpoint.routerPath())
                .handler(context -> serve(context, endpoint, holder));
    }

    private void mountProbe(Router router, Endpoint probe, Probes probes) {
        var route = Methods.route(router, HttpMethod.GET, probe.path);
        if (probe.route.access() != Access.ANYONE && probes.metricsNeedKey())
            route.handler(this::authenticate).handler(context -> serve(context, probe, probes));
        else route.handler(context -> answer(context, () -> probe.call(probes)));
    }

    /** Gives the port, which is a free one if 0 was asked for. */
    public int listen(InetAddress host, int port) throws IOException {
        try {
            return server.listen(port, host.getHostAddress())
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join()
                    .actualPort();
        } catch (CompletionException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }

    private void count(HttpConnection connection) {
        connection.closeHandler(closed -> connections.decrementAndGet());
        if (connections.incrementAndGet() > MAX_CONNECTIONS) connection.close();
    }

    private void authenticate(RoutingContext context) {
        String header = context.request().getHeader(HttpHeaderNames.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            refuse(context, new Refusal(Code.UNAUTHENTICATED, "send the header 'Authorization: Bearer KEY'"));
            return;
        }
        context.request().pause();
        Future.fromCompletionStage(keys.apply(header.substring(BEARER.length()).strip()), vertx.getOrCreateContext())
                .onSuccess(caller -> context.put(CALLER, caller).next())
                .onFailure(failure -> refuse(context, failure));
    }

    private void serve(RoutingContext context, Endpoint endpoint, Object holder) {
        Role role = context.<Caller>get(CALLER).role();
        if (!endpoint.route.access().admits(role)) {
            refuse(context, new Refusal(Code.FORBIDDEN, "a key with the role {0} may not use this route", role));
            return;
        }
        IncomingBody body =
                bodies.of(context, endpoint.route.uploads().length > 0 ? Bodies.MAX_UPLOAD : Bodies.MAX_BODY);
        body.read()
                .onSuccess(bytes -> {
                    Request request = new Request(endpoint, context, context.get(CALLER), bytes, keyed);
                    Supplier<CompletableFuture<Reply>> work = () -> endpoint.answer(holder, request);
                    answer(context, () -> admit(bytes.length > Bodies.MAX_BODY ? () -> offLoop(work) : work))
                            .onComplete(done -> body.release());
                })
                .onFailure(failure -> refuse(context, failure));
    }

    // Parsing a large body would hold up every sale whose connection has the same thread.
    private CompletableFuture<Reply> offLoop(Supplier<CompletableFuture<Reply>> work) {
        return vertx.executeBlocking(work::get, false)
                .toCompletionStage()
                .toCompletableFuture()
                .thenCompose(reply -> reply);
    }

    // Past this, a request would only wait until its terminal gave up, and leave its outcome in doubt.
    <T> CompletableFuture<T> admit(Supplier<CompletableFuture<T>> work) {
        if (!underWay.tryAcquire()) {
            throw new Refusal(
                    Code.UNAVAILABLE, "the server has {0} requests under way; nothing was changed", MAX_UNDER_WAY);
        }
        return CompletableFuture.completedFuture(work)
                .thenCompose(Supplier::get)
                .whenComplete((reply, failure) -> underWay.release());
    }

    private Future<Reply> answer(RoutingContext context, Supplier<CompletableFuture<Reply>> work) {
        return Future.fromCompletionStage(
                        CompletableFuture.completedFuture(work).thenCompose(Supplier::get), vertx.getOrCreateContext())
                .andThen(result -> {
                    try {
                        if (result.succeeded()) send(context, result.result());
                        else if (!SandboxFaults.isSilence(result.cause())) refuse(context, result.cause());
                    } catch (RuntimeException e) {
                        refuse(context, e);
                    }
                });
    }

    private void refuse(RoutingContext context, Throwable failure) {
        String wanted = String.join(",", context.request().headers().getAll(HttpHeaderNames.ACCEPT_LANGUAGE));
        Language language = Language.preferredBy(wanted).orElse(Language.EN);
        if (!context.response().headWritten())
            context.response()
                    .putHeader(HttpHeaderNames.CONTENT_LANGUAGE, language.word())
                    .putHeader(HttpHeaderNames.VARY, "Accept-Language");
        send(context, RequestLog.naming(context, () -> Problems.of(failure, language)));
    }

    private void send(RoutingContext context, Reply reply) {
        send(context, reply, "Bearer");
    }

    /** @param challenge how to authenticate, for a 401 */
    void send(RoutingContext context, Reply reply, String challenge) {
        bodies.dropRest(context);
        HttpServerResponse response = context.response();
        if (response.closed() || response.ended()) {
            reply.largeBody().ifPresent(HttpApi::discard);
            return;
        }
        if (reply.status().equals(HttpResponseStatus.UNAUTHORIZED))
            response.putHeader(HttpHeaderNames.WWW_AUTHENTICATE, challenge);
        if (reply.status().equals(HttpResponseStatus.TOO_MANY_REQUESTS)
                || reply.status().equals(HttpResponseStatus.SERVICE_UNAVAILABLE))
            response.putHeader(HttpHeaderNames.RETRY_AFTER, "1");
        response.setStatusCode(reply.status().code())
                .putHeader(HttpHeaderNames.CONTENT_TYPE, reply.contentType())
                .putHeader(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader(
                        "Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'");
        if (reply.largeBody().isPresent()) {
            FileChannel file = reply.largeBody().get();
            response.sendFile(file).onComplete(sent -> discard(file));
            return;
        }
        Buffer body = Buffer.buffer(reply.body().get());
        response.putHeader(HttpHeaderNames.CONTENT_LENGTH, String.valueOf(body.length()))
                .end(body);
    }

    public static void discard(FileChannel file) {
        try {
            file.close();
        } catch (IOException e) {
            LOG.debug("Closing a temporary file failed", e);
        }
    }

    /** Lets requests that are under way finish. */
    @Override
    public void close() {
        server.shutdown(STOP_SECONDS, TimeUnit.SECONDS).otherwiseEmpty().await();
        vertx.close().otherwiseEmpty().await();
    }
}
