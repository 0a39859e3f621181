package org.prepago.tools.lab.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import org.prepago.protocol.link.Topics;

/** The server's MQTT library, subscribed as the server is, which only counts what arrives. */
final class BareSubscriber implements AutoCloseable {
    private final Mqtt5BlockingClient client;
    private final AtomicLong received = new AtomicLong();

    @SuppressWarnings("CheckReturnValue") // The flow ends with its connection.
    BareSubscriber(URI broker) {
        String[] login = broker.getUserInfo().split(":", 2);
        client = Mqtt5Client.builder()
                .identifier("bare")
                .serverHost(broker.getHost())
                .serverPort(broker.getPort())
                .buildBlocking();
        client.toRx()
                .publishes(MqttGlobalPublishFilter.ALL)
                .subscribe(message -> received.incrementAndGet(), ended -> {});
        client.connectWith()
                .simpleAuth()
                .username(login[0])
                .password(login[1].getBytes(UTF_8))
                .applySimpleAuth()
                .send();
        client.subscribeWith()
                .topicFilter("$share/prepago/" + Topics.EVERY_UPLINK)
                .qos(MqttQos.AT_LEAST_ONCE)
                .send();
    }

    long received() {
        return received.get();
    }

    @Override
    public void close() {
        client.disconnect();
    }
}
