package org.prepago.server.api.iso8583;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.prepago.protocol.hmac.Hmac;
import org.prepago.tools.fuzz.FuzzTarget;
import org.prepago.tools.fuzz.ScratchServer;

/**
 * Reads the input as a stream, which must give the same frames however it is split, and then as one message, with and
 * without a right MAC. Every request gets an answer that can be read, and that does not report a fault.
 */
public final class Iso8583Target implements FuzzTarget {
    private static final int MAC_DIGITS = 16;

    private final ScratchServer scratch = new ScratchServer();
    private final byte[] key = scratch.module.messageKey(scratch.terminalKey.id());

    @Override
    public void check(byte[] input) {
        for (boolean ascii : List.of(false, true))
            assertEquals(frames(input, ascii, input.length), frames(input, ascii, 7));
        try {
            if ((Reading.of(input).message().type() & 0x10) != 0) return;
        } catch (IllegalArgumentException refused) {
            return;
        }
        scratch.run((meter, packet) -> {}, server -> {
            Exchange exchange = new Exchange(server);
            checkAnswered(exchange, input);
            if (input.length > MAC_DIGITS) checkAnswered(exchange, signed(input));
        });
    }

    private static void checkAnswered(Exchange exchange, byte[] request) {
        CompletableFuture<byte[]> answer;
        try {
            answer = exchange.answer(request, new HashSet<>(Set.of(ScratchServer.TERMINAL)))
                    .thenApply(Optional::orElseThrow);
        } catch (IllegalArgumentException noRequest) {
            return;
        }
        Message read = Dialect.read(answer.join());
        assertNotEquals("96", read.required(Dialect.RESULT));
    }

    private byte[] signed(byte[] input) {
        byte[] mac = new Hmac(key).of(Arrays.copyOf(input, input.length - MAC_DIGITS));
        byte[] signed = input.clone();
        byte[] digits = HexFormat.of().formatHex(mac).getBytes(US_ASCII);
        System.arraycopy(digits, 0, signed, input.length - MAC_DIGITS, MAC_DIGITS);
        return signed;
    }

    private static List<String> frames(byte[] stream, boolean ascii, int piece) {
        EmbeddedChannel channel = new EmbeddedChannel(new Framing(ascii));
        List<String> frames = new ArrayList<>();
        try {
            for (int at = 0; at < stream.length; at += piece) {
                channel.writeInbound(Unpooled.copiedBuffer(stream, at, Math.min(piece, stream.length - at)));
            }
        } catch (CorruptedFrameException refused) {
            frames.add("refused");
        }
        channel.inboundMessages().forEach(frame -> frames.add(FuzzTarget.latin((byte[]) frame)));
        channel.finishAndReleaseAll();
        return frames;
    }

    @Override
    public List<byte[]> seeds() {
        String meter = "meter=" + ScratchServer.OPENPAYGO_METER;
        Map<Integer, String> original = Map.of(Dialect.ORIGINAL, "0200000001" + "0302100000" + "0".repeat(22));
        return List.of(
                message(0x200, Map.of(Dialect.PROCESSING_CODE, "000000", Dialect.AMOUNT, "1000", Dialect.DATA, meter)),
                message(
                        0x200,
                        Map.of(Dialect.PROCESSING_CODE, "000100", Dialect.DATA, meter + ";kwh=12.5;max_charge=9")),
                message(0x200, Map.of(Dialect.PROCESSING_CODE, "310000", Dialect.DATA, meter)),
                message(0x420, original),
                message(0x400, Map.of(32, "123456", Dialect.ORIGINAL, "0200000001" + "0302150000" + "0".repeat(22))),
                message(0x220, original),
                message(0x800, Map.of(Dialect.NETWORK_CODE, "001")),
                "0003abc00000002de".getBytes(US_ASCII));
    }

    private byte[] message(int type, Map<Integer, String> own) {
        Map<Integer, String> fields = new TreeMap<>(Map.of(
                Dialect.TRACE,
                "1",
                Dialect.LOCAL_TIME,
                "100000",
                Dialect.LOCAL_DATE,
                "0302",
                Dialect.TERMINAL,
                ScratchServer.TERMINAL,
                Dialect.VENDOR,
                "shop",
                Dialect.CURRENCY,
                "840"));
        fields.putAll(own);
        return Dialect.write(new Message(type, fields), Optional.of(key));
    }
}
