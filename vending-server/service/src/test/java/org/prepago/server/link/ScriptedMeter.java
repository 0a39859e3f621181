package org.prepago.server.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.CommandAnswer;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.Hello;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Receipt;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.api.Answer;
import org.prepago.server.api.TestServer;

/** A meter's end of the link, moved by hand, so that a test can send what a sound meter never would. */
public final class ScriptedMeter implements AutoCloseable {
    static final long KWH = 3_600_000_000L;

    public final String number;
    final Packets packets;
    final JsonNode link;
    final MeterState.Builder state = MeterState.newBuilder().setRoom(1_000_000 * KWH);
    Progress commands = Progress.START;
    long session;
    long events;
    Mqtt5BlockingClient client;

    private final BlockingQueue<byte[]> received = new LinkedBlockingQueue<>();
    private final List<Framed<Downlink>> unread = new ArrayList<>();
    private long generation;
    private long serial;

    public ScriptedMeter(TestServer server, String tariff) {
        Answer registered =
                server.post("/v1/meters", "{'tariff':'" + tariff + "'}").is(201);
        number = registered.text("meter");
        link = registered.json().at("/profile/link");
        packets = new Packets(number, LinkKey.ofHex(link.get("key").textValue()));
    }

    Mqtt5BlockingClient open(String clientId, String password) {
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
        session++;
        Optional<Framed<Downlink>> welcome = Optional.empty();
        for (int tries = 0; tries < 30 && welcome.isEmpty(); tries++) {
            send(Uplink.newBuilder().setHello(Hello.newBuilder().setSession(session)));
            welcome = poll(message -> message.getWelcome().getSession() == session, 1);
        }
        generation = welcome.orElseThrow().message().getWelcome().getGeneration();
        report();
        return this;
    }

    byte[] status() {
        Status.Builder status = Status.newBuilder()
                .setSession(session)
                .setGeneration(generation)
                .setSerial(++serial)
                .setCommands(commands.toPosition())
                .setNewestEvent(new Progress(1, events).toPosition())
                .setState(state);
        return packets.writeUplink(
                List.of(Framed.unnumbered(Uplink.newBuilder().setStatus(status).build())));
    }

    /** Sends a status, and waits until the server has stored it. */
    public Receipt report() {
        publish(status());
        return poll(message -> message.getReceipt().getSerial() == serial, 30)
                .orElseThrow()
                .message()
                .getReceipt();
    }

    void event(long eventNumber, long oldest, Event.Builder event) {
        publish(packets.writeUplink(List.of(new Framed<>(
                1,
                eventNumber,
                Uplink.newBuilder().setOldest(oldest).setEvent(event).build()))));
    }

    public void event(Event.Builder event) {
        event(++events, 1, event);
    }

    /** The next command that the sequence rule lets in. */
    Framed<Downlink> nextCommand() {
        Framed<Downlink> frame;
        do {
            frame = poll(Downlink::hasCommand, 30).orElseThrow();
        } while (commands.judge(frame, frame.message().getOldest()) != Progress.Verdict.NEXT);
        return frame;
    }

    public Command answerNext(String result) {
        Framed<Downlink> frame = nextCommand();
        commands = Progress.of(frame);
        Command command = frame.message().getCommand();
        event(Event.newBuilder()
                .setCommandAnswer(
                        CommandAnswer.newBuilder().setCommandId(command.getId()).setResult(result)));
        return command;
    }

    void send(Uplink.Builder message) {
        publish(packets.writeUplink(List.of(Framed.unnumbered(message.build()))));
    }

    void publish(byte[] packet) {
        client.publishWith()
                .topic(Topics.uplink(number))
                .qos(MqttQos.AT_LEAST_ONCE)
                .payload(packet)
                .send();
    }

    private Optional<Framed<Downlink>> poll(Predicate<Downlink> wanted, int seconds) {
        try {
            while (true) {
                Optional<Framed<Downlink>> found = unread.stream()
                        .filter(frame -> wanted.test(frame.message()))
                        .findFirst();
                if (found.isPresent()) return found.filter(unread::remove);
                byte[] packet = received.poll(seconds, TimeUnit.SECONDS);
                if (packet == null) return Optional.empty();
                unread.addAll(packets.readDownlink(packet));
            }
        } catch (InterruptedException | BadPacketException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        if (client != null && client.getState().isConnected()) client.disconnect();
    }
}
