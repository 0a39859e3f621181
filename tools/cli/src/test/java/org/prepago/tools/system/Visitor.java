package org.prepago.tools.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.prepago.meter.profile.ClientCertificate;
import org.prepago.meter.profile.Credentials;

/** A plain MQTT client with a meter's credentials, to find out what a broker lets it do. */
final class Visitor implements AutoCloseable {
    /** The topic of each message that it was delivered. */
    final Queue<String> heard = new ConcurrentLinkedQueue<>();

    private final Mqtt5AsyncClient client;

    private Visitor(Credentials link, String id) {
        Mqtt5ClientBuilder builder = Mqtt5Client.builder()
                .identifier(id)
                .serverHost(link.broker().host())
                .serverPort(link.broker().port());
        if (link.broker().tls()) {
            builder.sslConfig()
                    .trustManagerFactory(link.authorities().orElseThrow().trust())
                    .keyManagerFactory(link.certificate()
                            .map(ClientCertificate::keyManagers)
                            .orElse(null))
                    .applySslConfig();
        }
        client = builder.buildAsync();
        client.publishes(
                MqttGlobalPublishFilter.ALL,
                message -> heard.add(message.getTopic().toString()));
    }

    /** Empty if the broker refuses it. */
    static Optional<Visitor> enter(Credentials link, String name) {
        Visitor visitor = new Visitor(link, name);
        return Optional.of(visitor)
                .filter(it -> succeeds(it.client
                        .connectWith()
                        .simpleAuth()
                        .username(name)
                        .password(link.password().getBytes(UTF_8))
                        .applySimpleAuth()
                        .send()));
    }

    static boolean isAdmitted(Credentials link) {
        Optional<Visitor> visitor = enter(link, link.username());
        visitor.ifPresent(Visitor::close);
        return visitor.isPresent();
    }

    boolean subscribes(String filter) {
        return succeeds(client.subscribeWith().topicFilter(filter).send());
    }

    boolean publishes(String topic) {
        return succeeds(client.publishWith()
                .topic(topic)
                .qos(MqttQos.AT_LEAST_ONCE)
                .send()
                .thenAccept(result -> result.getError().ifPresent(error -> {
                    throw new IllegalStateException(error);
                })));
    }

    boolean isConnected() {
        return client.getState().isConnected();
    }

    @Override
    public void close() {
        succeeds(client.disconnect());
    }

    // Silence is no refusal, and fails the test.
    private static boolean succeeds(CompletableFuture<?> step) {
        return step.handle((done, failure) -> failure == null)
                .orTimeout(20, TimeUnit.SECONDS)
                .join();
    }
}
