package org.prepago.server.api.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.protocol.link.Topics;
import org.prepago.server.api.TestServer;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Installation;
import org.prepago.server.store.Database;

class BrokerLinkTest {
    private static final String METER = "600000000001";

    @TempDir
    private Path folder;

    private SecurityModule module;
    private InetSocketAddress address;

    @BeforeEach
    void install() throws IOException {
        Installation installation =
                Installation.at(folder, Optional.empty(), InstantSource.system(), new SecureRandom());
        try (Database database = installation.openForService();
                ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            module = installation.unlock(database);
            address = (InetSocketAddress) free.getLocalSocketAddress();
        }
    }

    @Test
    void oneServerHearsAndAnswersMetersAfterEachOfTwoRestartsOfItsBroker() throws Exception {
        URI url = URI.create("mqtt://127.0.0.1:" + address.getPort());
        try (BrokerLink link = new BrokerLink(url, Optional.empty(), module, false, new SecureRandom())) {
            for (byte start = 0; start < 3; start++) {
                EmbeddedBroker broker = startBroker(start);
                try (broker) {
                    if (start == 0) {
                        link.connect((meter, packet) -> CompletableFuture.runAsync(() -> link.send(meter, packet)));
                    }
                    TestServer.eventually(true, () -> isConnected(link));
                    assertArrayEquals(new byte[] {start}, roundTrip(new byte[] {start}));
                }
                TestServer.eventually(false, () -> isConnected(link));
            }
        }
    }

    private static boolean isConnected(BrokerLink link) {
        link.maintain();
        return link.isConnected();
    }

    private EmbeddedBroker startBroker(int start) throws IOException {
        return EmbeddedBroker.start(
                folder.resolve("broker" + start),
                address,
                Optional.empty(),
                Optional.empty(),
                module,
                (meter, certificate) -> CompletableFuture.completedFuture(true));
    }

    private byte[] roundTrip(byte[] packet) throws InterruptedException {
        Mqtt5BlockingClient meter = Mqtt5Client.builder()
                .identifier(METER)
                .serverAddress(address)
                .simpleAuth()
                .username(METER)
                .password(module.brokerPassword(METER).getBytes(UTF_8))
                .applySimpleAuth()
                .buildBlocking();
        try (Mqtt5BlockingClient.Mqtt5Publishes heard = meter.publishes(MqttGlobalPublishFilter.ALL)) {
            meter.connect();
            meter.subscribeWith().topicFilter(Topics.downlink(METER)).send();
            meter.publishWith()
                    .topic(Topics.uplink(METER))
                    .qos(MqttQos.AT_LEAST_ONCE)
                    .payload(packet)
                    .send();
            return heard.receive(30, TimeUnit.SECONDS).orElseThrow().getPayloadAsBytes();
        } finally {
            meter.disconnect();
        }
    }
}
