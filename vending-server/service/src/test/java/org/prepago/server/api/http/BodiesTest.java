package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.store.Refusal;

class BodiesTest {
    private static final int FIFTEEN_MB = 15_000_000;

    private final List<Socket> sockets = new ArrayList<>();

    @AfterEach
    void hangUp() throws IOException {
        for (Socket socket : sockets) socket.close();
    }

    @Test
    void stalledUploadsAreBoundedTogetherAndLeaveSalesAlone() throws IOException {
        TestServer server = TestServer.shared(Engine.SQLITE);
        String head = "POST /v1/tariffs HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + server.adminKey();
        for (int i = 0; i < 6; i++) stall(server.http().getPort(), head, FIFTEEN_MB);

        // Four fit in 64 MiB.
        TestServer.eventually(
                2L, () -> sockets.stream().filter(BodiesTest::isAnswered).count());
        for (Socket socket : sockets) {
            if (isAnswered(socket))
                assertEquals("HTTP/1.1 503", new String(socket.getInputStream().readNBytes(12), US_ASCII));
        }
        server.buy(server.newMeter("ec/residential"), "'tender':5").is(201);

        hangUp();
        String large = " ".repeat(FIFTEEN_MB);
        TestServer.eventually(400, () -> server.post("/v1/meter-imports", large).status());
        for (int i = 0; i < 5; i++) server.post("/v1/meter-imports", large).is(400);
    }

    @ParameterizedTest
    @CsvSource({"50, 60000, less than 16384 bytes", "60000, 50, did not arrive within"})
    void aBodyThatStallsOrTakesTooLongIsGivenUp(long pause, long longest, String cause) throws IOException {
        Bodies bodies = new Bodies(Duration.ofMillis(pause), Duration.ofMillis(longest));
        Vertx vertx = EventLoop.start();
        try {
            Router router = Router.router(vertx);
            router.route()
                    .handler(context -> bodies.of(context, Bodies.MAX_UPLOAD)
                            .read()
                            .onFailure(failure -> context.response()
                                    .setStatusCode(Problems.status(((Refusal) failure).code())
                                            .code())
                                    .end(failure.getMessage())));
            int port = vertx.createHttpServer()
                    .requestHandler(router)
                    .listen(0, "127.0.0.1")
                    .await()
                    .actualPort();

            Socket client = stall(port, "POST / HTTP/1.1\r\nHost: localhost", 100);

            String reply = new String(client.getInputStream().readAllBytes(), US_ASCII);
            assertTrue(reply.startsWith("HTTP/1.1 408") && reply.contains(cause), reply);
        } finally {
            vertx.close().await();
        }
    }

    @Test
    void aFileWaitsUntilTheOneBeforeItIsDoneAndASmallBodyDoesNot() throws Exception {
        Bodies bodies = new Bodies();
        BlockingQueue<IncomingBody> begun = new LinkedBlockingQueue<>();
        Vertx vertx = EventLoop.start();
        try {
            Router router = Router.router(vertx);
            router.route().handler(context -> {
                IncomingBody body = bodies.of(context, Bodies.MAX_UPLOAD);
                body.read().onSuccess(bytes -> begun.add(body));
            });
            int port = vertx.createHttpServer()
                    .requestHandler(router)
                    .listen(0, "127.0.0.1")
                    .await()
                    .actualPort();

            sendWhole(port, Bodies.MAX_BODY + 1);
            IncomingBody first = Objects.requireNonNull(begun.poll(30, TimeUnit.SECONDS));
            sendWhole(port, Bodies.MAX_BODY + 1);
            sendWhole(port, 10);
            assertNotNull(begun.poll(30, TimeUnit.SECONDS));
            assertNull(begun.poll(200, TimeUnit.MILLISECONDS));

            vertx.runOnContext(loop -> first.release());
            assertNotNull(begun.poll(30, TimeUnit.SECONDS));
        } finally {
            vertx.close().await();
        }
    }

    private void sendWhole(int port, int bytes) throws IOException {
        stall(port, "POST / HTTP/1.1\r\nHost: localhost", bytes - 1)
                .getOutputStream()
                .write(' ');
    }

    private Socket stall(int port, String head, int bytes) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        sockets.add(socket);
        socket.setSoTimeout(30_000);
        socket.getOutputStream()
                .write((head + "\r\nContent-Length: " + (bytes + 1) + "\r\n\r\n" + " ".repeat(bytes))
                        .getBytes(US_ASCII));
        return socket;
    }

    private static boolean isAnswered(Socket socket) {
        try {
            return socket.getInputStream().available() > 0;
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
