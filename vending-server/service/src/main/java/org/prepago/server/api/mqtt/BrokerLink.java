package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.link.Topics;
import org.prepago.server.api.tls.Certificate;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.MeterBrokers;
import org.prepago.server.link.Transport;
import org.prepago.server.store.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the server connected to its broker. It tests the connection with a message to itself, and replaces one that has
 * ended or gone silent. It drops what it cannot send: the outbox repeats that.
 */
public final class BrokerLink implements Transport, AutoCloseable {
    /** No meter can have this name, because of its dot. */
    static final String SERVER_USER = "prepago.server";

    private static final Logger LOG = LoggerFactory.getLogger(BrokerLink.class);
    private static final int DEFAULT_PORT = 1883;
    private static final int DEFAULT_TLS_PORT = 8883;
    private static final int CONNECT_SECONDS = 10;
    private static final int ECHO_SECONDS = 3;
    private static final Duration AWAY_AFTER = Duration.ofSeconds(5);
    private static final Duration GIVE_UP_AFTER = Duration.ofSeconds(15);
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(20);
    // No network lies between, so silence means that its threads are busy with meters' handshakes. A new connection
    // would queue behind those, and every packet would be lost meanwhile.
    private static final Duration EMBEDDED_PATIENCE = Duration.ofMinutes(2);

    private final Supplier<Mqtt5ClientBuilder> settings;
    private final String filter;
    private final Duration longestSilence;
    private final Duration keepAlive;
    private final String name;
    private final ExecutorService receiver = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Threads.named("uplink"),
            new ThreadPoolExecutor.DiscardPolicy());
    private final AtomicLong connections = new AtomicLong();

    private volatile @Nullable UplinkQueue uplinks;
    private volatile @Nullable BrokerConnection current;
    /** Whether this broker has ever returned the test message. */
    private volatile boolean echoes;

    /** The current connection, or the one that is being made. */
    private volatile @Nullable BrokerConnection newest;

    private volatile boolean closed;
    private String lastFailure = "";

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
        name = MeterBrokers.nameOf(broker);
        // Mosquitto lets a meter with a certificate subscribe to anything. It would be delivered nothing, but in the
        // servers' own group it would take its share of the uplinks away from them, so that group's name is a secret.
        String group = broker.getUserInfo() == null ? module.brokerPassword("prepago.share") : "prepago";
        filter = (shared ? "$share/" + group + "/" : "") + Topics.EVERY_UPLINK;
        longestSilence = shared ? GIVE_UP_AFTER : EMBEDDED_PATIENCE;
        keepAlive = shared ? KEEP_ALIVE : EMBEDDED_PATIENCE;
        boolean tls = broker.getScheme().equals("mqtts");
        MqttClientSslConfig trust = tls
                ? MqttClientSslConfig.builder()
                        .trustManagerFactory(
                                authority.map(Certificate::trusting).orElse(null))
                        .build()
                : null;
        // One id for every connection, so that each ends the last one, which would go on taking a share of the uplinks.
        String id = SERVER_USER + "." + HexFormat.of().toHexDigits(random.nextLong());
        settings = () -> Mqtt5Client.builder()
                .identifier(id)
                .transportConfig()
                .serverHost(broker.getHost())
                .serverPort(broker.getPort() >= 0 ? broker.getPort() : tls ? DEFAULT_TLS_PORT : DEFAULT_PORT)
                .sslConfig(trust)
                .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
                .applyTransportConfig()
                .simpleAuth()
                .username(credentials[0])
                .password(credentials[1].getBytes(UTF_8))
                .applySimpleAuth();
    }

    /** Returns once it is subscribed. From then on, {@link #maintain} keeps it so. */
    public void connect(BiFunction<String, byte[], CompletableFuture<?>> inbox) throws IOException {
        connect(inbox, 1);
    }

    /** @param brokers how many the server has */
    void connect(BiFunction<String, byte[], CompletableFuture<?>> inbox, int brokers) throws IOException {
        UplinkQueue queue = new UplinkQueue(inbox, receiver, System::nanoTime, brokers);
        uplinks = queue;
        open(queue);
        if (!echoes) {
            LOG.warn(
                    "The broker does not return the server's test message, so /ready shows only that it takes messages."
                            + " Let the server subscribe to {}",
                    BrokerConnection.ECHO_TOPIC);
        }
    }

    /** Tests the connection, or makes a new one. For one thread, a few times a second. */
    public void maintain() {
        UplinkQueue queue = uplinks;
        BrokerConnection connection = current;
        if (closed || queue == null) return;
        if (connection != null) {
            echoes |= connection.firstEcho.isDone();
            if (!connection.ended.isDone() && connection.silence(echoes).compareTo(longestSilence) < 0) {
                connection.sendEcho();
                return;
            }
            current = null;
            connection.close("no message has passed through it for " + longestSilence.toSeconds() + " s");
            LOG.warn(
                    "Lost the broker at {}, so its meters' tokens wait in the outbox: {}",
                    name,
                    connection.ended.join());
        }
        try {
            open(queue);
            lastFailure = "";
            LOG.warn("The broker is back at {}", name);
        } catch (IOException e) {
            String reason = String.valueOf(e.getMessage());
            if (!closed && !reason.equals(lastFailure)) LOG.warn("The broker is still away from {}: {}", name, reason);
            lastFailure = reason;
        }
    }

    private void open(UplinkQueue queue) throws IOException {
        BrokerConnection next = new BrokerConnection(settings.get());
        newest = next;
        boolean works = !closed && await(next.open(filter, keepAlive, queue::offer), next, 2 * CONNECT_SECONDS);
        if (works) {
            next.sendEcho();
            boolean echoed = await(next.firstEcho, next, echoes ? CONNECT_SECONDS : ECHO_SECONDS);
            works = (echoed || !echoes) && !next.ended.isDone();
            echoes |= echoed;
        }
        if (!works) {
            next.close("it did not answer");
            throw new IOException(next.ended.join());
        }
        connections.incrementAndGet();
        current = next;
    }

    private static boolean await(CompletableFuture<?> step, BrokerConnection connection, int seconds) {
        CompletableFuture.anyOf(step, connection.ended)
                .orTimeout(seconds, TimeUnit.SECONDS)
                .exceptionally(failure -> false)
                .join();
        return step.isDone() && !step.isCompletedExceptionally();
    }

    /** Whether a message has gone through the broker and back in the last few seconds. */
    public boolean isConnected() {
        return connection()
                .filter(connection -> connection.silence(echoes).compareTo(AWAY_AFTER) < 0)
                .isPresent();
    }

    private Optional<BrokerConnection> connection() {
        return Optional.ofNullable(current).filter(connection -> !connection.ended.isDone());
    }

    /** How many times it has connected. */
    long connections() {
        return connections.get();
    }

    /** How many of meters' packets were beyond a limit. */
    public long packetsDropped() {
        UplinkQueue queue = uplinks;
        return queue == null ? 0 : queue.dropped();
    }

    /** Asks Mosquitto's dynamic security plugin, and gives its responses, or nothing if none came in time. */
    Optional<JsonNode> control(String command, List<? extends Record> arguments, Duration patience) {
        return connection().flatMap(connection -> connection.control.ask(command, arguments, patience));
    }

    @Override
    public void send(String meter, byte[] packet) {
        connection().ifPresent(connection -> connection.send(Topics.downlink(meter), packet));
    }

    @Override
    public void close() {
        closed = true;
        Optional.ofNullable(newest)
                .ifPresent(connection -> connection
                        .close("the server is stopping")
                        .completeOnTimeout(null, 2, TimeUnit.SECONDS)
                        .join());
        Threads.finish(receiver);
    }
}
