package org.prepago.tools.rig.device;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.meter.console.Words;
import org.prepago.meter.profile.Broker;
import org.prepago.protocol.link.LinkKey;

/** Where a device is: {@code tcp:HOST:PORT}, {@code exec:COMMAND} or {@code mqtt:URL}. */
public sealed interface Address {
    /** @throws DeviceException if it cannot be reached */
    Device open(Duration limit);

    /** A TCP port. */
    record Tcp(InetSocketAddress socket) implements Address {
        @Override
        public Device open(Duration limit) {
            return StreamDevice.connect(socket, limit);
        }
    }

    /** A program and its arguments. No shell reads them. */
    record Exec(List<String> command) implements Address {
        @Override
        public Device open(Duration limit) {
            return StreamDevice.start(command, limit);
        }
    }

    /** A rig of this name, on this broker. */
    record Mqtt(Broker broker, String rig) implements Address {
        @Override
        public Device open(Duration limit) {
            return new MqttDevice(this, limit);
        }

        /** The meter itself, over its own link. */
        public Device openLink(String meter, LinkKey key, Duration limit) {
            return new LinkDevice(broker, meter, key, limit);
        }

        String commands() {
            return "prepago/v1/rigs/" + rig + "/command";
        }

        String replies() {
            return "prepago/v1/rigs/" + rig + "/reply";
        }
    }

    /** @throws IllegalArgumentException if it is none of the three */
    static Address parse(String text) {
        Matcher tcp = Pattern.compile("tcp:(?://)?([^/]+):(\\d{1,5})").matcher(text);
        if (tcp.matches()) {
            return new Tcp(new InetSocketAddress(tcp.group(1), Integer.parseInt(tcp.group(2))));
        }
        List<String> command = text.startsWith("exec:") ? Words.split(text.substring("exec:".length())) : List.of();
        if (!command.isEmpty()) {
            return new Exec(command);
        }
        Matcher mqtt = Pattern.compile("(?:mqtt:(?!//)|(?=mqtts?://))((?:\\w+://)?[^/]+)(?:/([\\w-]{0,32}))?")
                .matcher(text);
        if (mqtt.matches()) {
            String rig = Objects.requireNonNullElse(mqtt.group(2), "");
            return new Mqtt(Broker.parse(mqtt.group(1)), rig.isEmpty() ? "rig" : rig);
        }
        throw new IllegalArgumentException(
                "a device is tcp:HOST:PORT, exec:COMMAND or mqtt:URL, such as mqtt://HOST:PORT/RIG");
    }
}
