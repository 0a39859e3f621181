package org.prepago.tools.rig.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.profile.Broker;
import org.prepago.pricing.text.Numbers;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.EnterToken;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.ReadNow;
import org.prepago.protocol.wire.Receipt;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;
import org.prepago.protocol.wire.Welcome;

/** A meter that knows nothing of rigs. This stands in for its server, and pushes tokens over the link. */
final class LinkDevice implements Device {

    private final Packets packets;
    private final Channel channel;
    private final Map<String, String> answers = new HashMap<>();
    private Progress events = Progress.START;
    private Status status = Status.getDefaultInstance();
    private long generation = System.currentTimeMillis();

    LinkDevice(Broker broker, String meter, LinkKey key, Duration limit) {
        packets = new Packets(meter, key);
        channel = new Channel(broker, Topics.uplink(meter), Topics.downlink(meter), limit);
    }

    @Override
    public Map<String, String> send(String command) {
        Command.Builder order = Command.newBuilder().setId(UUID.randomUUID().toString());
        boolean isToken = command.startsWith("key ") || command.startsWith("push ");
        if (isToken) {
            order.setEnterToken(EnterToken.newBuilder()
                    .setDigits(
                            Token.parse(command.substring(command.indexOf(' '))).reveal()));
        } else if (command.equals("status")) {
            order.setReadNow(ReadNow.getDefaultInstance());
        } else {
            return Map.of("error", "the link carries only key, push and status");
        }
        String result = deliver(order.build());
        MeterState state = status.getState();
        return Map.of(
                "result", isToken ? result : "",
                "remaining_kwh", Numbers.show(Energy.kwh(state.getRemaining())),
                "relay", state.getRelayClosed() ? "closed" : "open",
                "cut_reason", state.getCutReason(),
                "alarm", state.getAlarm().name().replace("ALARM_", "").toLowerCase(Locale.ROOT));
    }

    private String deliver(Command command) {
        if (status.getSerial() == 0) {
            // A meter applies no command that lacks a number, but answers it with its position.
            exchange(
                    Framed.unnumbered(Downlink.newBuilder()
                            .setCommand(Command.getDefaultInstance())
                            .build()),
                    () -> status.getSerial() > 0);
        }
        long number = status.getCommands().getNumber() + 1;
        Framed<Downlink> frame = new Framed<>(
                Math.max(1, status.getCommands().getEpoch()),
                number,
                Downlink.newBuilder().setOldest(number).setCommand(command).build());
        exchange(
                frame,
                () -> answers.containsKey(command.getId())
                        && Progress.of(status.getCommands()).compareTo(Progress.of(frame)) >= 0);
        return Objects.requireNonNull(answers.remove(command.getId()));
    }

    private void exchange(Framed<Downlink> frame, BooleanSupplier done) {
        channel.ask(packets.writeDownlink(List.of(frame)), packet -> {
            receive(packet);
            return Optional.of(packet).filter(last -> done.getAsBoolean());
        });
    }

    private void receive(byte[] packet) {
        try {
            packets.readUplink(packet).forEach(this::receive);
        } catch (BadPacketException e) {
            throw new DeviceException("the meter sent a bad packet", e);
        }
        reply(Downlink.newBuilder()
                .setReceipt(Receipt.newBuilder()
                        .setSession(status.getSession())
                        .setGeneration(status.getGeneration())
                        .setSerial(status.getSerial())
                        .setEvents(events.toPosition())));
    }

    private void receive(Framed<Uplink> frame) {
        Uplink message = frame.message();
        if (message.hasHello()) {
            generation++;
            reply(Downlink.newBuilder()
                    .setWelcome(Welcome.newBuilder()
                            .setSession(message.getHello().getSession())
                            .setGeneration(generation)
                            .setEvents(events.toPosition())));
        } else if (message.hasStatus()) {
            Status heard = message.getStatus();
            if (heard.getGeneration() != status.getGeneration() || heard.getSerial() > status.getSerial()) {
                status = heard;
            }
        } else if (message.hasEvent() && events.judge(frame, message.getOldest()) == Progress.Verdict.NEXT) {
            events = Progress.of(frame);
            if (message.getEvent().hasCommandAnswer()) {
                answers.put(
                        message.getEvent().getCommandAnswer().getCommandId(),
                        message.getEvent().getCommandAnswer().getResult());
            }
        }
    }

    private void reply(Downlink.Builder message) {
        channel.say(packets.writeDownlink(List.of(Framed.unnumbered(message.build()))));
    }

    @Override
    public void close() {
        channel.close();
    }
}
