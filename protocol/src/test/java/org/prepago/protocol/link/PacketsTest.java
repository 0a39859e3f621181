package org.prepago.protocol.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.protocol.link.Progress.Verdict;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Frame;
import org.prepago.protocol.wire.Packet;
import org.prepago.protocol.wire.ReadNow;

class PacketsTest {
    private static final LinkKey KEY = LinkKey.ofHex("0b".repeat(32));
    private static final Packets PACKETS = new Packets("00000000000", KEY);
    private static final Framed<Downlink> READ = new Framed<>(
            1,
            2,
            Downlink.newBuilder()
                    .setOldest(2)
                    .setCommand(Command.newBuilder().setId("a").setReadNow(ReadNow.getDefaultInstance()))
                    .build());

    @Test
    void theMacIsTheDocumentedOne() throws Exception {
        Frame frame = Packet.parseFrom(PACKETS.writeDownlink(List.of(READ))).getFrames(0);

        // Computed with Python's hmac module, from the layout in docs/protocol/link.md.
        assertEquals(
                "43cbaab80313d30c25f31ebcb608a2da91c7ff6ef4a81d26737933d1ef16481b",
                HexFormat.of().formatHex(frame.getMac().toByteArray()));
    }

    @Test
    void anyChangedBitIsRefused() throws BadPacketException {
        byte[] packet = PACKETS.writeDownlink(List.of(READ));
        assertEquals(List.of(READ), PACKETS.readDownlink(packet));

        for (int bit = 0; bit < packet.length * 8; bit++) {
            byte[] altered = packet.clone();
            altered[bit / 8] ^= (byte) (1 << bit % 8);
            assertThrows(BadPacketException.class, () -> PACKETS.readDownlink(altered), "bit " + bit);
        }
    }

    @Test
    void aPacketIsGoodOnlyForItsMeterKeyAndDirection() {
        byte[] packet = PACKETS.writeDownlink(List.of(READ));
        Packets otherKey = new Packets("00000000000", LinkKey.ofHex("0c".repeat(32)));

        assertThrows(BadPacketException.class, () -> PACKETS.readUplink(packet));
        assertThrows(BadPacketException.class, () -> new Packets("0100000000008", KEY).readDownlink(packet));
        assertThrows(BadPacketException.class, () -> otherKey.readDownlink(packet));
    }

    @ParameterizedTest
    @CsvSource({
        "2, 6, 1, NEXT",
        "2, 5, 1, DUPLICATE",
        "2, 7, 1, EARLY",
        "2, 9, 9, NEXT",
        "2, 10, 9, EARLY",
        "1, 6, 1, DUPLICATE",
        "3, 1, 1, NEXT",
        "3, 6, 1, EARLY",
        "3, 4, 4, NEXT"
    })
    void onlyTheNextNumberIsApplied(int epoch, long number, long oldest, Verdict verdict) {
        assertEquals(verdict, new Progress(2, 5).judge(new Framed<>(epoch, number, "message"), oldest));
    }

    @Test
    void aMeterNameCannotWidenATopic() {
        assertEquals(Optional.of("00000000000"), Topics.meterOfUplink(Topics.uplink("00000000000")));
        assertEquals(Optional.empty(), Topics.meterOfUplink("prepago/v1/meters/up"));
        assertThrows(IllegalArgumentException.class, () -> Topics.downlink("+"));
    }
}
