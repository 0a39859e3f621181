package org.prepago.tools.rig.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The line protocol over two MQTT topics. A tag before each line makes a repeated message harmless. */
final class MqttDevice implements Device {
    private final Channel channel;
    private final String run = UUID.randomUUID().toString().substring(0, 8);
    private long sent;

    MqttDevice(Address.Mqtt address, Duration limit) {
        channel = new Channel(address.broker(), address.replies(), address.commands(), limit);
    }

    @Override
    public Map<String, String> send(String command) {
        sent++;
        String tag = run + "-" + sent + " ";
        return channel.ask(
                (tag + command).getBytes(UTF_8),
                payload -> Optional.of(new String(payload, UTF_8))
                        .filter(reply -> reply.startsWith(tag))
                        .map(reply -> Lines.fields(reply.substring(tag.length()).strip())));
    }

    @Override
    public void close() {
        channel.close();
    }
}
