package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.channels.FileChannel;
import java.util.Optional;
import java.util.function.Supplier;
import org.prepago.server.store.Json;

/**
 * A reply, as it is sent.
 *
 * @param status its status
 * @param contentType its media type
 * @param body made late, on the connection's thread, and not on the database's
 * @param largeBody sent in place of that, and then closed
 */
public record Reply(
        HttpResponseStatus status, String contentType, Supplier<byte[]> body, Optional<FileChannel> largeBody) {
    static final String JSON = "application/json";

    Reply(HttpResponseStatus status, String contentType, Supplier<byte[]> body) {
        this(status, contentType, body, Optional.empty());
    }

    public static Reply largeFile(String contentType, FileChannel file) {
        return new Reply(HttpResponseStatus.OK, contentType, () -> new byte[0], Optional.of(file));
    }

    public static Reply json(int status, Object record) {
        return new Reply(HttpResponseStatus.valueOf(status), JSON, () -> (Json.write(record) + "\n").getBytes(UTF_8));
    }

    public static Reply text(String contentType, Supplier<String> body) {
        return file(contentType + "; charset=utf-8", () -> body.get().getBytes(UTF_8));
    }

    public static Reply file(String contentType, Supplier<byte[]> body) {
        return new Reply(HttpResponseStatus.OK, contentType, body);
    }
}
