package org.prepago.server.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.lifecycle.MqttClientDisconnectedContext;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.prepago.protocol.link.Topics;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.outbox.Transport;
import org.prepago.server.threads.Threads;
import org.prepago.server.tls.Certificate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's connection to its broker. It reconnects by itself, and drops what it cannot send: the outbox repeats that. */
public final class BrokerLink implements Transport, AutoCloseable {
    /** No meter can have this name, because of its dot. */
    static final String SERVER_USER = "prepago.server";

    private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);
    private static final int DEFAULT_PORT = 1883;
    private static final int DEFAULT_TLS_PORT = 8883;
    private static final int RETRY_MILLISECONDS = 500;
    private static final int KEEP_ALIVE_SECONDS = 20;
    private static final int MAX_QUEUED = 100_000;

    // A sale waits behind at most this many packets on SQLite's one writer. The rest wait in the broker.
    private static final int MAX_UNDER_WAY = 256;

    private final Mqtt5AsyncClient client;
    private final String filter;
    private final ExecutorService receiver = oneThread("uplink");
    private final ExecutorService sender = oneThread("downlink");
    private final Semaphore underWay = new Semaphore(MAX_UNDER_WAY);
    private final CompletableFuture<Boolean> subscribed = new CompletableFuture<>();
    private final ControlChannel control;
    private final AtomicLong connections = new AtomicLong();
    private volatile boolean closed;

    /**
     * @param broker {@code mqtt[s]://[USER:PASSWORD@]HOST[:PORT]}
     * @param authority the certificates to trust there, in place of the system's
     * @param shared whether other servers may use the broker too, and share its uplinks with this one
     */
    public BrokerLink(
            URI broker, Optional<String> authority, SecurityModule module, boolean shared, RandomGenerator random) {
        String[] credentials = broker.getUserInfo() == null
                ? new String[] {SERVER_USER, module.brokerPassword(SERVER_USER)}
                : (broker.getUserInfo() + (broker.getUserInfo().contains(":") ? "" : ":")).split(":", 2);
        filter = (shared ? "$share/prepago/" : "") + Topics.EVERY_UPLINK;
        boolean tls = broker.getScheme().equals("mqtts");
        client = Mqtt5Client.builder()
                .identifier(SERVER_USER + "." + HexFormat.of().toHexDigits(random.nextLong()))
                .serverHost(broker.getHost())
                .serverPort(broker.getPort() >= 0 ? broker.getPort() : tls ? DEFAULT_TLS_PORT : DEFAULT_PORT)
                .sslConfig(
                        tls
                                ? MqttClientSslConfig.builder()
                                        .trustManagerFactory(authority
                                                .map(Certificate::trusting)
                                                .orElse(null))
                                        .build()
                                : null)
                .simpleAuth()
                .username(credentials[0])
                .password(credentials[1].getBytes(UTF_8))
                .applySimpleAuth()
                .addConnectedListener(connected -> subscribe())
                .addDisconnectedListener(this::onDisconnected)
                .buildAsync();
        control = new ControlChannel(client);
    }

    private static ExecutorService oneThread(String name) {
        return new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(MAX_QUEUED),
                Threads.named(name),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Returns once it is subscribed. */
    public void connect(BiFunction<String, byte[], CompletableFuture<?>> inbox) throws IOException {
        // Set before connecting, or the client would drop whatever arrives first.
        client.publishes(MqttGlobalPublishFilter.ALL, message -> receive(message, inbox), receiver);
        client.connectWith().cleanStart(true).keepAlive(KEEP_ALIVE_SECONDS).send();
        try {
            subscribed.orTimeout(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            throw new IOException(Objects.requireNonNullElse(cause.getMessage(), "it did not answer"), e);
        }
    }

    public boolean isConnected() {
        return !closed && client.getState().isConnected();
    }

    /** How many times it has connected. */
    long connections() {
        return connections.get();
    }

    /** Asks Mosquitto's dynamic security plugin, and gives its responses, or nothing if none came in time. */
    Optional<JsonNode> control(List<ObjectNode> commands, Duration patience) {
        return isConnected() ? control.ask(commands, patience) : Optional.empty();
    }

    private void subscribe() {
        connections.incrementAndGet();
        client.subscribeWith()
                .topicFilter(filter)
                .qos(MqttQos.AT_LEAST_ONCE)
                .send()
                .whenComplete((granted, failure) -> {
                    if (failure == null) {
                        if (!subscribed.complete(true)) LOG.warn("The broker is back");
                    } else if (!subscribed.completeExceptionally(failure) && !closed) {
                        LOG.error("Subscribing to meters' uplinks failed: {}", failure.getMessage());
                    }
                });
    }

    private void onDisconnected(MqttClientDisconnectedContext context) {
        control.abandon();
        subscribed.completeExceptionally(context.getCause());
        if (closed || subscribed.isCompletedExceptionally()) return;
        if (context.getReconnector().getAttempts() == 0) {
            LOG.warn(
                    "Lost the broker, so tokens wait in the outbox: {}",
                    context.getCause().getMessage());
        }
        context.getReconnector()
                .reconnect(true)
                .resubscribeIfSessionExpired(false)
                .delay(RETRY_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    private void receive(Mqtt5Publish message, BiFunction<String, byte[], CompletableFuture<?>> inbox) {
        String topic = message.getTopic().toString();
        if (topic.equals(ControlChannel.ANSWERS)) control.receive(message.getPayloadAsBytes());
        Optional<String> meter = Topics.meterOfUplink(topic);
        if (closed || meter.isEmpty()) return;
        underWay.acquireUninterruptibly();
        // Through a future, so that no fault can escape and end the client's flow of messages.
        CompletableFuture.completedFuture(meter.get())
                .thenCompose(number -> inbox.apply(number, message.getPayloadAsBytes()))
                .whenComplete((done, failure) -> {
                    underWay.release();
                    if (failure != null) LOG.error("A packet from meter {} met a fault", meter.get(), failure);
                });
    }

    // The client's publish can block, and the caller may be the database's writer.
    @Override
    public void send(String meter, byte[] packet) {
        sender.execute(() -> {
            if (!isConnected()) return;
            client.publishWith()
                    .topic(Topics.downlink(meter))
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .payload(packet)
                    .send();
        });
    }

    @Override
    public void close() {
        closed = true;
        client.disconnect()
                .completeOnTimeout(null, 2, TimeUnit.SECONDS)
                .exceptionally(notConnected -> null)
                .join();
        sender.shutdownNow();
        Threads.finish(receiver);
    }
}
