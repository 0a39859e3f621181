package org.prepago.server.api.web.site;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.http.Bodies;

class BodyTest {
    private static final String FILE = "one\r\n\0two\r";
    private static final String FORM = "--part\r\nContent-Disposition: form-data; name=\"meter\"\r\n\r\n7\r\n"
            + "--part\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.bin\"\r\n\r\n" + FILE
            + "\r\n--part--\r\n";
    private static final String MALFORMED = "the form is malformed, too long or cut short";
    private static Vertx vertx;
    private static HttpServer server;

    @BeforeAll
    static void echoForms() throws Exception {
        vertx = Vertx.vertx();
        Router router = Router.router(vertx);
        router.route()
                .handler(context -> Body.read(context.request(), new Bodies().of(context, Bodies.MAX_BODY))
                        .map(body -> body.fields().get("meter") + "|"
                                + new String(body.file().orElseThrow().content(), ISO_8859_1))
                        .otherwise(Throwable::getMessage)
                        .onSuccess(context::end));
        server = vertx.createHttpServer()
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .await(30, SECONDS);
    }

    @AfterAll
    static void stop() throws Exception {
        vertx.close().await(30, SECONDS);
    }

    @Test
    void aFormIsTheSameWhereverItIsSplitOnItsWay() throws IOException {
        for (int split = 1; split < FORM.length(); split++)
            assertEquals("7|" + FILE, send(FORM.substring(0, split), FORM.substring(split)), "split at " + split);
    }

    @Test
    void aLongFileIsTheSameWhereverItsPiecesEnd() throws IOException {
        for (int length = Body.PIECE_BYTES - FORM.length(); length < Body.PIECE_BYTES; length++) {
            String start = "x".repeat(length);
            assertEquals("7|" + start + FILE, send(FORM.replace("one", start + "one")), "after " + length);
        }
    }

    @Test
    void aPartsHeaderIsRefusedIfItIsEndlessOrLacksAValue() throws IOException {
        assertEquals(MALFORMED, send(FORM.replace("name=\"meter\"", "name=\"meter\"" + "; a=b".repeat(8000))));
        assertEquals(MALFORMED, send(FORM.replace("\"meter\"", "\"meter\"\r\nContent-Type: multipart/mixed")));
    }

    @Test
    void aFileThatHasNoEndIsRefused() throws IOException {
        assertEquals(MALFORMED, send(FORM.substring(0, FORM.indexOf("two"))));
    }

    private static String send(String... chunks) throws IOException {
        StringBuilder request = new StringBuilder("POST / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                + "Transfer-Encoding: chunked\r\nContent-Type: multipart/form-data; boundary=part\r\n\r\n");
        for (String chunk : chunks) request.append("%x\r\n%s\r\n".formatted(chunk.length(), chunk));
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.actualPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write((request + "0\r\n\r\n").getBytes(ISO_8859_1));
            return new String(socket.getInputStream().readAllBytes(), ISO_8859_1).split("\r\n\r\n", 2)[1];
        }
    }
}
