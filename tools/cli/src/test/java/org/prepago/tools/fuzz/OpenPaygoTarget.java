package org.prepago.tools.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.token.Token;

/** The first byte picks a format. The rest is read as a typed token, and then as orders for real ones. */
final class OpenPaygoTarget implements FuzzTarget {
    private static final OpenPaygoCodec CODEC = OpenPaygoCodec.of(TestMeters.KEY);
    private static final int MOST_TOKENS = 16;

    @Override
    public void check(byte[] input) {
        if (input.length == 0) return;
        TokenFormat format = new TokenFormat((input[0] & 1) != 0, (input[0] & 2) != 0);
        checkTyped(FuzzTarget.latin(input).substring(1), format);
        ByteBuffer orders = ByteBuffer.wrap(input, 1, input.length - 1);
        DeviceCount device = DeviceCount.at(1);
        Set<Integer> taken = new HashSet<>();
        for (int i = 0; i < MOST_TOKENS && orders.remaining() >= 6; i++) {
            int count = orders.get() & 0xFF;
            TokenType type = TokenType.values()[orders.get() & 3];
            int value = Math.floorMod(orders.getInt(), format.maxValue() + 1);
            if (type == TokenType.SET && (value == 998 || value == 999)) continue;
            OpenPaygoCodec.Issued issued = CODEC.encode(count, type, value, format);
            TokenReading reading = CODEC.decode(issued.token(), format, device);
            if (issued.count() <= device.count() + OpenPaygoCodec.MAX_JUMP) {
                assertFalse(reading instanceof TokenReading.Invalid, "a token within reach is invalid");
            }
            // At another count it is the format's chance match.
            if (!(reading instanceof TokenReading.Accepted accepted) || accepted.count() != issued.count()) continue;
            assertEquals(type, accepted.type());
            if (type == TokenType.ADD || type == TokenType.SET) assertEquals(value, accepted.value());
            if (type == TokenType.COUNTER_SYNC) taken.clear();
            assertTrue(taken.add(issued.count()), "a count was accepted twice");
            device = accepted.after();
        }
    }

    private static void checkTyped(String text, TokenFormat format) {
        if (!text.matches("\\d{1,20}")) return;
        Token token = Token.parse(text);
        if (CODEC.decode(token, format, DeviceCount.at(1)) instanceof TokenReading.Accepted read) {
            assertEquals(
                    token,
                    CODEC.encode(read.count() - 1, read.type(), read.value(), format)
                            .token());
        }
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.texts(
                "0" + TestMeters.ADD.reveal(), "3" + "1234".repeat(5), "1\10\0\0\0\0\7\4\0\0\0\0\7\4\3\0\0\0\0");
    }
}
