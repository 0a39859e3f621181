package org.prepago.meter.mqtt;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuth;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuthBuilder;
import com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.prepago.meter.profile.Authorities;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.ClientCertificate;
import org.prepago.meter.profile.Credentials;
import org.prepago.protocol.link.Topics;

/** One MQTT connection, which is never reopened: the next one needs another last will. */
final class Connection {
    private static final int KEEP_ALIVE_SECONDS = 60;
    /** An attempt that began during an outage may never be answered, and the next waits for it to end. */
    private static final int CONNECT_SECONDS = 20;

    /** After a blackout a broker has a queue of handshakes, and a meter that gave up would waste its own and queue again. */
    private static final int CERTIFICATE_SECONDS = 120;

    /** The client blocks its caller at 64 unacknowledged messages. Dropping is safe, since the link sends again. */
    private static final int MOST_IN_FLIGHT = 48;

    private final String meter;
    private final Credentials credentials;
    private final Mqtt5AsyncClient client;
    private final AtomicInteger inFlight = new AtomicInteger();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private CompletableFuture<?> connected = CompletableFuture.completedFuture(null);

    Connection(String meter, Credentials credentials) {
        this.meter = meter;
        this.credentials = credentials;
        Broker broker = credentials.broker();
        int patience = credentials.certificate().isPresent() ? CERTIFICATE_SECONDS : CONNECT_SECONDS;
        Mqtt5ClientBuilder builder = Mqtt5Client.builder()
                .identifier(meter)
                .serverHost(broker.host())
                .serverPort(broker.port())
                .addDisconnectedListener(context -> ended.complete(reason(context.getCause())));
        if (broker.tls()) {
            // With no verifier of our own, the client checks the host name as HTTPS does.
            builder.sslConfig()
                    .handshakeTimeout(patience, TimeUnit.SECONDS)
                    .trustManagerFactory(
                            credentials.authorities().map(Authorities::trust).orElse(null))
                    .keyManagerFactory(credentials
                            .certificate()
                            .map(ClientCertificate::keyManagers)
                            .orElse(null))
                    .applySslConfig();
        }
        // Last, because the builder silently ignores TLS that is set after it.
        client = builder.transportConfig()
                .mqttConnectTimeout(patience, TimeUnit.SECONDS)
                .applyTransportConfig()
                .buildAsync();
    }

    /** Completes once it is subscribed. If it cannot be, {@link #ended} completes instead. */
    CompletableFuture<?> open(byte[] will, Consumer<byte[]> onPacket, Executor executor) {
        connected = client.connectWith()
                .cleanStart(true)
                .keepAlive(KEEP_ALIVE_SECONDS)
                .simpleAuth(simpleAuth())
                .willPublish()
                .topic(Topics.uplink(meter))
                .qos(MqttQos.AT_LEAST_ONCE)
                .payload(will)
                .applyWillPublish()
                .send();
        return connected
                .thenCompose(accepted -> client.subscribeWith()
                        .topicFilter(Topics.downlink(meter))
                        .qos(MqttQos.AT_LEAST_ONCE)
                        // The client drops a message that comes before its handler, so the two go together.
                        .callback(message -> onPacket.accept(message.getPayloadAsBytes()))
                        .executor(executor)
                        .send())
                .whenComplete((subscribed, problem) -> {
                    if (problem != null) {
                        ended.complete(reason(problem));
                    }
                });
    }

    private Mqtt5SimpleAuth simpleAuth() {
        Mqtt5SimpleAuthBuilder.Complete named = Mqtt5SimpleAuth.builder().username(credentials.username());
        return credentials.certificate().isPresent()
                ? named.build()
                : named.password(credentials.password().getBytes(StandardCharsets.UTF_8))
                        .build();
    }

    /** Completes with the reason. */
    CompletableFuture<String> ended() {
        return ended;
    }

    void send(byte[] packet) {
        if (inFlight.get() < MOST_IN_FLIGHT) {
            inFlight.incrementAndGet();
            client.publishWith()
                    .topic(Topics.uplink(meter))
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .payload(packet)
                    .send()
                    .whenComplete((result, problem) -> inFlight.decrementAndGet());
        }
    }

    /** Hangs up, as soon as there is something to hang up, and has the broker pass on the will. */
    CompletableFuture<?> close() {
        return connected
                .thenCompose(accepted -> client.disconnectWith()
                        .reasonCode(Mqtt5DisconnectReasonCode.DISCONNECT_WITH_WILL_MESSAGE)
                        .send())
                .handle((done, alreadyClosed) -> "closed");
    }

    private static String reason(Throwable problem) {
        Throwable cause = problem;
        while (cause.getCause() != null && !(cause instanceof Mqtt5ConnAckException)) {
            cause = cause.getCause();
        }
        if (cause instanceof Mqtt5ConnAckException refusal) {
            String code = refusal.getMqttMessage().getReasonCode().name();
            return "it refused the meter: " + code.toLowerCase(Locale.ROOT).replace('_', ' ');
        }
        return cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
    }
}
