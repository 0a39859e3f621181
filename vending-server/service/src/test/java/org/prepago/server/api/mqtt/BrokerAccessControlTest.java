package org.prepago.server.api.mqtt;

import static org.junit.jupiter.api.Assertions.assertThrows;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5SubAckException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.prepago.protocol.link.Topics;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;

class BrokerAccessControlTest {
    private final TestServer server = TestServer.shared(Engine.SQLITE);
    private final ScriptedMeter meter = new ScriptedMeter(server, "ec/residential");
    private final ScriptedMeter neighbour = new ScriptedMeter(server, "ec/residential");

    @AfterEach
    void disconnect() {
        meter.close();
    }

    @Test
    void onlyAMetersOwnPasswordAndClientIdGetIn() {
        assertThrows(
                Mqtt5ConnAckException.class,
                () -> meter.open(meter.number, neighbour.link.get("password").textValue()));
        assertThrows(
                Mqtt5ConnAckException.class,
                () -> meter.open(neighbour.number, meter.link.get("password").textValue()));
        assertThrows(
                Mqtt5ConnAckException.class,
                () -> Mqtt5Client.builder()
                        .serverHost(server.broker().getHost())
                        .serverPort(server.broker().getPort())
                        .buildBlocking()
                        .connect());
    }

    @Test
    void aMeterCannotReadOrWriteAnothersTopics() {
        meter.connect();
        for (String filter :
                List.of(Topics.downlink(neighbour.number), Topics.EVERY_DOWNLINK, Topics.EVERY_UPLINK, "#")) {
            assertThrows(
                    Mqtt5SubAckException.class,
                    () -> meter.client.subscribeWith().topicFilter(filter).send(),
                    filter);
        }
        for (String topic : List.of(Topics.uplink(neighbour.number), Topics.downlink(neighbour.number))) {
            assertThrows(
                    Mqtt5PubAckException.class,
                    () -> meter.client
                            .publishWith()
                            .topic(topic)
                            .qos(MqttQos.AT_LEAST_ONCE)
                            .send());
            meter.connect();
        }
    }
}
