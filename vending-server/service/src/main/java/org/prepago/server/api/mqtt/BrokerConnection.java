package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishResult;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.prepago.protocol.link.Topics;
import org.prepago.server.store.Threads;

/** One connection of the server to its broker. It is never reopened, so the next one inherits none of its state. */
final class BrokerConnection {
    /** The downlink of the server's own name, which the rules for meters' topics already let it write and read. */
    static final String ECHO_TOPIC = Topics.EVERY_DOWNLINK.replace("+", BrokerLink.SERVER_USER);

    private static final int MOST_UNSENT = 100_000;

    final ControlChannel control;
    /** Completes with the reason. */
    final CompletableFuture<String> ended = new CompletableFuture<>();

    final CompletableFuture<Boolean> firstEcho = new CompletableFuture<>();

    private final Mqtt5AsyncClient client;
    private final byte[] echo;
    // The client's publish can block, and the caller may be the database's writer.
    private final ExecutorService sender = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_UNSENT),
            Threads.named("downlink"),
            new ThreadPoolExecutor.DiscardPolicy());

    private volatile CompletableFuture<?> accepted = CompletableFuture.completedFuture(null);
    private volatile long lastAcknowledged = System.nanoTime();
    private volatile long lastHeard = System.nanoTime();

    BrokerConnection(Mqtt5ClientBuilder settings) {
        client = settings.addDisconnectedListener(context -> ended.complete(reason(context.getCause())))
                .buildAsync();
        control = new ControlChannel(client);
        echo = client.getConfig().getClientIdentifier().orElseThrow().toString().getBytes(UTF_8);
        ended.thenRun(control::abandon).thenRun(sender::shutdownNow);
    }

    /**
     * Completes once it is subscribed. If it cannot be, it ends instead.
     *
     * @param onUplink gets a meter's number and its packet, on the network's thread
     */
    @SuppressWarnings("CheckReturnValue") // The flow ends with its connection, so nothing has to dispose of it.
    CompletableFuture<?> open(String uplinks, Duration keepAlive, BiConsumer<String, byte[]> onUplink) {
        // Set before connecting, or the client would drop whatever arrives first. Each message is taken and
        // acknowledged at once, and no Receive Maximum is set: Mosquitto 2.0.11 overruns it in a burst, which ends the
        // connection. The uplinks' queue bounds the memory instead.
        client.toRx()
                .publishes(MqttGlobalPublishFilter.ALL)
                .subscribe(message -> receive(message, onUplink), failure -> ended.complete(reason(failure)));
        accepted = client.connectWith()
                .cleanStart(true)
                .keepAlive((int) keepAlive.toSeconds())
                .send();
        return accepted.thenCompose(connected -> subscribe(uplinks))
                // A broker whose rules are somebody else's may refuse this one.
                .thenCompose(granted -> subscribe(ECHO_TOPIC).exceptionally(refused -> null))
                .whenComplete((granted, failure) -> {
                    if (failure != null) ended.complete(reason(failure));
                });
    }

    private CompletableFuture<?> subscribe(String filter) {
        return client.subscribeWith()
                .topicFilter(filter)
                .qos(MqttQos.AT_LEAST_ONCE)
                .send();
    }

    private void receive(Mqtt5Publish message, BiConsumer<String, byte[]> onUplink) {
        lastHeard = System.nanoTime();
        String topic = message.getTopic().toString();
        byte[] payload = message.getPayloadAsBytes();
        if (topic.equals(ECHO_TOPIC) && Arrays.equals(payload, echo)) firstEcho.complete(true);
        if (topic.equals(ControlChannel.ANSWERS)) control.receive(payload);
        Topics.meterOfUplink(topic).ifPresent(meter -> onUplink.accept(meter, payload));
    }

    void sendEcho() {
        send(ECHO_TOPIC, echo);
    }

    void send(String topic, byte[] payload) {
        sender.execute(() -> client.publishWith()
                .topic(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .payload(payload)
                .send()
                .thenAccept(this::noteAcknowledgement));
    }

    private void noteAcknowledgement(Mqtt5PublishResult result) {
        if (result.getError().isEmpty()) lastAcknowledged = System.nanoTime();
    }

    /** How long it is since the broker took a message, and, if it is known to echo, since it delivered one. */
    Duration silence(boolean echoes) {
        long now = System.nanoTime();
        return Duration.ofNanos(Math.max(now - lastAcknowledged, echoes ? now - lastHeard : 0));
    }

    /** Completes once the broker has been told, or cannot be. */
    CompletableFuture<?> close(String reason) {
        ended.complete(reason);
        // One that is still connecting would otherwise stay, and take a share of the uplinks.
        return accepted.thenCompose(connected -> client.disconnect()).exceptionally(notConnected -> null);
    }

    private static String reason(Throwable failure) {
        Throwable cause = failure instanceof CompletionException
                ? Objects.requireNonNullElse(failure.getCause(), failure)
                : failure;
        return Objects.requireNonNullElse(cause.getMessage(), "it did not answer");
    }
}
