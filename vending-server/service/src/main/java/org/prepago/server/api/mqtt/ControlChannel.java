package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.prepago.server.store.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Requests to Mosquitto's dynamic security plugin, and its answers. */
final class ControlChannel {
    static final String REQUESTS = "$CONTROL/dynamic-security/v1";
    static final String ANSWERS = REQUESTS + "/response";

    private static final Logger LOG = LoggerFactory.getLogger(ControlChannel.class);
    private static final String TAG = "correlationData";

    private final Mqtt5AsyncClient client;
    private final Map<String, CompletableFuture<Optional<JsonNode>>> waiting = new ConcurrentHashMap<>();
    private final AtomicLong requests = new AtomicLong();

    private record Request(List<Command> commands) {}

    private record Command(
            String command,
            @JsonUnwrapped Object arguments,
            @JsonProperty(TAG) String tag) {}

    ControlChannel(Mqtt5AsyncClient client) {
        this.client = client;
    }

    /** Sends the command once with each record of arguments. Gives the responses, or nothing if the broker does not answer in time. */
    Optional<JsonNode> ask(String command, List<? extends Record> arguments, Duration patience) {
        String tag = client.getConfig().getClientIdentifier().orElseThrow() + "." + requests.incrementAndGet();
        CompletableFuture<Optional<JsonNode>> answer = new CompletableFuture<>();
        waiting.put(tag, answer);
        Request request = new Request(
                arguments.stream().map(each -> new Command(command, each, tag)).toList());
        client.subscribeWith()
                .topicFilter(ANSWERS)
                .send()
                .thenCompose(granted -> client.publishWith()
                        .topic(REQUESTS)
                        .payload(Json.write(request).getBytes(UTF_8))
                        .send())
                .exceptionally(refused -> {
                    answer.complete(Optional.empty());
                    return null;
                });
        try {
            return answer.completeOnTimeout(Optional.empty(), patience.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } finally {
            waiting.remove(tag);
        }
    }

    void receive(byte[] payload) {
        try {
            JsonNode responses = Json.MAPPER.readTree(payload).path("responses");
            CompletableFuture<Optional<JsonNode>> answer =
                    waiting.get(responses.path(0).path(TAG).asText());
            if (answer != null) answer.complete(Optional.of(responses));
        } catch (IOException e) {
            LOG.debug("The broker's answer to a control request is not JSON", e);
        }
    }

    /** No answer comes once the connection is gone. */
    void abandon() {
        waiting.values().forEach(answer -> answer.complete(Optional.empty()));
    }
}
