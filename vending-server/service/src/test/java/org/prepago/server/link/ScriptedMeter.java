package org.prepago.server.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.net.URI;
import java.util.concurrent.LinkedBlockingQueue;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Topics;
import org.prepago.server.api.Answer;
import org.prepago.server.api.TestServer;

/** A meter that is moved by hand, and that reaches a {@link TestServer} through its broker. */
public final class ScriptedMeter extends MeterEnd implements AutoCloseable {
    public final JsonNode link;
    public Mqtt5BlockingClient client;

    public ScriptedMeter(TestServer server, String tariff) {
        this(server.post("/v1/meters", "{'tariff':'" + tariff + "'}").is(201));
    }

    private ScriptedMeter(Answer registered) {
        super(
                registered.text("meter"),
                LinkKey.ofHex(registered.json().at("/profile/link/key").textValue()),
                new LinkedBlockingQueue<>());
        link = registered.json().at("/profile/link");
    }

    public Mqtt5BlockingClient open(String clientId, String password) {
        URI broker = URI.create(link.get("broker").textValue());
        Mqtt5BlockingClient opened = Mqtt5Client.builder()
                .identifier(clientId)
                .serverHost(broker.getHost())
                .serverPort(broker.getPort())
                .buildBlocking();
        opened.toAsync().publishes(MqttGlobalPublishFilter.ALL, message -> received.add(message.getPayloadAsBytes()));
        opened.connectWith()
                .simpleAuth()
                .username(number)
                .password(password.getBytes(UTF_8))
                .applySimpleAuth()
                .send();
        return opened;
    }

    /** Connects, is welcomed, and reports. */
    public ScriptedMeter connect() {
        client = open(number, link.get("password").textValue());
        client.subscribeWith()
                .topicFilter(Topics.downlink(number))
                .qos(MqttQos.AT_LEAST_ONCE)
                .send();
        greet();
        return this;
    }

    @Override
    void publish(byte[] packet) {
        client.publishWith()
                .topic(Topics.uplink(number))
                .qos(MqttQos.AT_LEAST_ONCE)
                .payload(packet)
                .send();
    }

    @Override
    public void close() {
        if (client != null && client.getState().isConnected()) client.disconnect();
    }
}
