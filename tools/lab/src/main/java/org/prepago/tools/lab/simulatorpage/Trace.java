package org.prepago.tools.lab.simulatorpage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.prepago.meter.mqtt.PacketListener;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Direction;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.api.web.pages.EventLine;
import org.prepago.server.api.web.site.Phrases;
import org.prepago.server.link.Millijoules;
import org.prepago.server.link.StoredEvent;

/** The latest messages of one meter's link, decoded with its key. A token's digits are never told. */
final class Trace implements PacketListener {
    private static final int MOST = 60;
    private static final Set<String> ROUTINE = Set.of("status", "receipt");

    private final Packets packets;
    private final List<Message> messages = new ArrayList<>();
    private long serial;
    private boolean carriedCredit;

    /** A message as the page shows it. */
    record Line(long serial, boolean up, String name, String detail) {}

    private record Message(
            long serial, Direction direction, String name, long number, long times, Function<Phrases, String> detail) {}

    Trace(Packets packets) {
        this.packets = packets;
    }

    @Override
    public synchronized void heard(Direction direction, byte[] packet) {
        try {
            if (direction == Direction.DIRECTION_UP) {
                packets.readUplink(packet).forEach(frame -> {
                    carriedCredit |= frame.message()
                                    .getEvent()
                                    .getCommandAnswer()
                                    .getToken()
                                    .getCredit()
                            > 0;
                    add(direction, frame.message().getBodyCase(), frame.number(), t -> tell(frame.message(), t));
                });
            } else {
                packets.readDownlink(packet)
                        .forEach(frame -> add(
                                direction,
                                frame.message().getBodyCase(),
                                frame.number(),
                                t -> tell(frame.message(), t)));
            }
        } catch (BadPacketException e) {
            add(direction, Downlink.BodyCase.BODY_NOT_SET, 0, t -> t.of("trace.bad"));
        }
    }

    /** Whether the meter has reported that a pushed token gave it credit. */
    synchronized boolean hasCarriedCredit() {
        return carriedCredit;
    }

    /** All that it holds, oldest first, unless nothing has come since the one that was seen. */
    synchronized List<Line> lines(long seen, Phrases t) {
        if (seen == serial) return List.of();
        return messages.stream()
                .map(message -> new Line(
                        message.serial(),
                        message.direction() == Direction.DIRECTION_UP,
                        t.word("packet", message.name())
                                + (message.number() > 0 ? " #" + message.number() : "")
                                + (message.times() > 1 ? " ×" + message.times() : ""),
                        message.detail().apply(t)))
                .toList();
    }

    private void add(Direction direction, Enum<?> body, long number, Function<Phrases, String> detail) {
        String name = body.name().toLowerCase(Locale.ROOT);
        long times = 1;
        // A run of these would soon push out everything else, so the latest of each stands for its run.
        for (int i = messages.size() - 1;
                ROUTINE.contains(name)
                        && i >= 0
                        && ROUTINE.contains(messages.get(i).name());
                i--) {
            if (messages.get(i).name().equals(name)) times += messages.remove(i).times();
        }
        messages.add(new Message(++serial, direction, name, number, times, detail));
        if (messages.size() > MOST) messages.remove(0);
    }

    private static String tell(Uplink message, Phrases t) {
        return switch (message.getBodyCase()) {
            case HELLO -> t.of("trace.hello");
            case STATUS -> tell(message.getStatus().getState(), t);
            case EVENT -> {
                EventLine line = EventLine.of(StoredEvent.of(0, Instant.EPOCH, message.getEvent()), t);
                yield line.title() + (line.detail().isEmpty() ? "" : ": " + line.detail());
            }
            case GOODBYE, CERTIFICATE_REQUEST, BODY_NOT_SET -> "";
        };
    }

    private static String tell(MeterState state, Phrases t) {
        return t.kwh(Millijoules.toEnergy(state.getRemaining())) + " · " + t.number(state.getWatts()) + "\u00a0W · "
                + t.word("relay", state.getRelayClosed() ? "closed" : "open");
    }

    private static String tell(Downlink message, Phrases t) {
        return switch (message.getBodyCase()) {
            case WELCOME -> t.of("trace.welcome", message.getWelcome().getGeneration());
            case RECEIPT ->
                t.of("trace.receipt", message.getReceipt().getEvents().getNumber());
            case COMMAND ->
                t.word("command", message.getCommand().getBodyCase().name().toLowerCase(Locale.ROOT));
            case CERTIFICATE_ORDER, CERTIFICATE_GRANT, BODY_NOT_SET -> "";
        };
    }
}
