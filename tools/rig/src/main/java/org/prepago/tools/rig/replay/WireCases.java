package org.prepago.tools.rig.replay;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.util.HexFormat;
import java.util.List;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Uplink;

/** Rows that each hold one packet of the link. */
final class WireCases {
    private WireCases() {}

    static void packet(Case row, ReplayTarget target) {
        Packets packets = new Packets(row.digits("meter"), LinkKey.ofHex(row.digits("link_key")));
        boolean up = switch (row.word("direction")) {
            case "up" -> true;
            case "down" -> false;
            default -> throw new IllegalArgumentException("direction is neither up nor down");
        };
        byte[] packet = HexFormat.of().parseHex(row.digits("packet"));
        List<? extends Framed<?>> read;
        try {
            read = up ? packets.readUplink(packet) : packets.readDownlink(packet);
        } catch (BadPacketException e) {
            if (!row.word("verdict").equals("refused")) {
                row.expect("verdict", row.word("verdict"), "refused: " + e.getMessage());
            }
            return;
        }
        row.expect("verdict", row.word("verdict"), "accepted");
        int epoch = row.whole("epoch");
        long number = Long.parseLong(row.digits("number"));
        Message message = parse(row.text("message"), up ? Uplink.newBuilder() : Downlink.newBuilder());
        byte[] written = message instanceof Uplink uplink
                ? packets.writeUplink(List.of(new Framed<>(epoch, number, uplink)))
                : packets.writeDownlink(List.of(new Framed<>(epoch, number, (Downlink) message)));
        expectBytes(row, "payload", message.toByteArray());
        expectBytes(row, "packet", written);
        row.expect("the packet's frames", 1, read.size());
        read.stream().findFirst().ifPresent(frame -> {
            row.expect("the packet's epoch", epoch, frame.epoch());
            row.expect("the packet's number", number, frame.number());
            if (!frame.message().equals(message)) row.fail("message: the packet holds another");
        });
    }

    private static void expectBytes(Case row, String column, byte[] actual) {
        String hex = HexFormat.of().formatHex(actual);
        if (!hex.equalsIgnoreCase(row.digits(column))) {
            row.fail(column + ": expected " + row.digits(column) + ", actual " + hex);
        }
    }

    private static Message parse(String text, Message.Builder builder) {
        try {
            TextFormat.merge(text, builder);
            return builder.build();
        } catch (TextFormat.ParseException e) {
            throw new IllegalArgumentException("message: " + e.getMessage(), e);
        }
    }
}
