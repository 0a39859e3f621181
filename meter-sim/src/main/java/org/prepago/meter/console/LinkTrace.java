package org.prepago.meter.console;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.prepago.meter.mqtt.PacketListener;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.Direction;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.FirmwareBlock;
import org.prepago.protocol.wire.Receipt;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;

/** Decodes the link's messages into lines, and holds them until they are shown. A token's digits are never told. */
final class LinkTrace implements PacketListener {
    private static final int MOST_HELD = 200;

    private final Packets packets;
    private final Deque<String> lines = new ArrayDeque<>();
    private final boolean brief;
    private long dropped;
    private long routine;

    /** What the last status and the last receipt said, but for the readings. Empty after any other message. */
    private final Map<Direction, String> gists = new EnumMap<>(Direction.class);

    /** @param brief whether to count, and not show, a status or a receipt that has no news but the readings */
    LinkTrace(Packets packets, boolean brief) {
        this.packets = packets;
        this.brief = brief;
    }

    @Override
    public synchronized void heard(Direction direction, byte[] packet) {
        try {
            if (direction == Direction.DIRECTION_UP) {
                packets.readUplink(packet)
                        .forEach(frame -> note(
                                direction, gist(frame.message()), "  up    " + number(frame) + tell(frame.message())));
            } else {
                packets.readDownlink(packet)
                        .forEach(frame -> note(
                                direction, gist(frame.message()), "  down  " + number(frame) + tell(frame.message())));
            }
        } catch (BadPacketException e) {
            add("  down  dropped: " + e.getMessage());
        }
    }

    /** The lines since the last call. */
    synchronized List<String> take() {
        List<String> taken = new ArrayList<>();
        if (dropped > 0) {
            taken.add("  (" + dropped + " earlier messages are not shown)");
        }
        taken.addAll(lines);
        lines.clear();
        dropped = 0;
        return taken;
    }

    private void note(Direction direction, String gist, String line) {
        if (gist.isEmpty()) {
            gists.clear();
        } else if (gist.equals(gists.put(direction, gist)) && brief) {
            routine++;
            return;
        }
        if (routine > 0) {
            add("  (routine reports and receipts: " + routine + ")");
            routine = 0;
        }
        add(line);
    }

    private static String gist(Uplink message) {
        Status status = message.getStatus();
        return message.hasStatus()
                ? status.getState().getRelayClosed() + " "
                        + status.getCommands().getNumber()
                : "";
    }

    private static String gist(Downlink message) {
        Receipt receipt = message.getReceipt();
        return message.hasReceipt() ? receipt.getEvents().getNumber() + " " + receipt.getCommandsWaiting() : "";
    }

    private void add(String line) {
        lines.addLast(TypedText.printable(line));
        if (lines.size() > MOST_HELD) {
            lines.removeFirst();
            dropped++;
        }
    }

    private static String number(Framed<?> frame) {
        return frame.number() == 0 ? "" : "#" + frame.epoch() + "." + frame.number() + " ";
    }

    private static String tell(Uplink message) {
        return switch (message.getBodyCase()) {
            case STATUS -> tell(message.getStatus());
            case EVENT -> "event: " + tell(message.getEvent());
            default -> word(message.getBodyCase());
        };
    }

    private static String tell(Status status) {
        return "status " + status.getSerial() + ": "
                + Reports.kwh(status.getState().getRemaining()) + " kWh, relay "
                + (status.getState().getRelayClosed() ? "closed" : "open") + ", commands through "
                + status.getCommands().getNumber();
    }

    private static String tell(Event event) {
        return switch (event.getBodyCase()) {
            case READINGS -> event.getReadings().getRegistersCount() + " registers";
            case LOAD_PROFILE -> "load profile of " + event.getLoadProfile().getConsumedCount() + " intervals";
            default -> (Reports.code(event) + " " + Reports.detail(event)).strip();
        };
    }

    private static String tell(Downlink message) {
        return switch (message.getBodyCase()) {
            case WELCOME ->
                "welcome: events through " + message.getWelcome().getEvents().getNumber();
            case RECEIPT ->
                "receipt of status " + message.getReceipt().getSerial() + ": events through "
                        + message.getReceipt().getEvents().getNumber() + ", "
                        + message.getReceipt().getCommandsWaiting() + " commands waiting";
            case COMMAND -> "command: " + tell(message.getCommand());
            default -> word(message.getBodyCase());
        };
    }

    private static String tell(Command command) {
        FirmwareBlock block = command.getFirmwareBlock();
        return switch (command.getBodyCase()) {
            case FIRMWARE_BLOCK ->
                "firmware-block, " + block.getData().size() + " bytes at " + block.getOffset() + " of "
                        + block.getSize();
            case SET_CLOCK, SET_LIMITS, SET_SUPPLY, REVOKE_TOKEN ->
                LinkVerbs.wordsFor(command)
                        .map(words -> String.join(" ", words))
                        .orElse(word(command.getBodyCase()));
            default -> word(command.getBodyCase());
        };
    }

    private static String word(Enum<?> body) {
        return body.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
