package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.prepago.server.store.Page;

/** A reply. Its body is made late, on the connection's thread, and not on the database's. */
record Reply(HttpResponseStatus status, String contentType, Supplier<byte[]> body) {
    static final String JSON = "application/json";

    static Reply ok(Supplier<JsonNode> json) {
        return of(HttpResponseStatus.OK, json);
    }

    static Reply created(Supplier<JsonNode> json) {
        return of(HttpResponseStatus.CREATED, json);
    }

    static Reply of(HttpResponseStatus status, Supplier<JsonNode> json) {
        return new Reply(status, JSON, () -> (json.get() + "\n").getBytes(UTF_8));
    }

    static Reply text(String contentType, Supplier<String> body) {
        return file(contentType + "; charset=utf-8", () -> body.get().getBytes(UTF_8));
    }

    static Reply file(String contentType, Supplier<byte[]> body) {
        return new Reply(HttpResponseStatus.OK, contentType, body);
    }

    static <T> Reply list(String name, List<T> items, Function<T, JsonNode> item) {
        return page(name, new Page<>(items, Optional.empty()), item);
    }

    static <T> Reply page(String name, Page<T> page, Function<T, JsonNode> item) {
        return ok(() -> {
            ObjectNode json = object();
            json.putArray(name).addAll(page.items().stream().map(item).toList());
            return json.put("next", page.next().orElse(null));
        });
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
