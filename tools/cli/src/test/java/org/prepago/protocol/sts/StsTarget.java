package org.prepago.protocol.sts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.ByteBuffer;
import java.util.List;
import org.prepago.meter.device.Device;
import org.prepago.protocol.token.Token;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.tools.fuzz.FuzzTarget;
import org.prepago.tools.fuzz.TestMeters;

/** Reads the input as a typed token, and then as the fields of tokens that it gives a right CRC. */
public final class StsTarget implements FuzzTarget {
    private static final List<StsCodec> CODECS =
            List.of(TestMeters.CODEC, StsCodec.of(DecoderKey.ofHex("0123456789abcdef")));
    private static final int MOST_TOKENS = 12;

    @Override
    public void check(byte[] input) {
        checkTyped(new String(input, UTF_8));
        Device meter = TestMeters.fresh(TestMeters.STS);
        ByteBuffer bytes = ByteBuffer.wrap(input);
        for (int i = 0; i < MOST_TOKENS && bytes.remaining() >= Long.BYTES; i++) {
            long bits = bytes.getLong();
            Fields fields = new Fields((int) (bits >>> 48) % 3, (int) (bits >>> 44 & 15), bits << 20 >>> 20);
            for (StsCodec codec : CODECS) {
                Decoding decoding = codec.decode(codec.encode(fields));
                assertFalse(decoding instanceof Decoding.Invalid, "a token with a right CRC is invalid");
                checkRoundTrip(codec, decoding);
            }
            Token token = TestMeters.CODEC.encode(fields);
            TestMeters.push(meter, token);
            long accepted = meter.read().accepted();
            TestMeters.push(meter, token);
            assertEquals(accepted, meter.read().accepted(), "a token credited twice");
        }
        TestMeters.checkWorks(meter);
    }

    private static void checkTyped(String text) {
        Token token;
        try {
            token = Token.parse(text);
        } catch (IllegalArgumentException refused) {
            return;
        }
        assertEquals(text.replaceAll("[^0-9]", ""), token.reveal());
        assertEquals(token, Token.parse(token.revealGrouped()));
        CODECS.forEach(codec -> checkRoundTrip(codec, codec.decode(token)));
    }

    private static void checkRoundTrip(StsCodec codec, Decoding decoding) {
        if (decoding instanceof Decoding.Decoded decoded)
            assertEquals(decoded, codec.decode(codec.encode(decoded.message())));
    }

    @Override
    public List<byte[]> seeds() {
        ByteBuffer keyChange = ByteBuffer.allocate(4 * Long.BYTES);
        new KeyChange(DecoderKey.ofHex("e".repeat(32)), KeyRequest.Sts.DEFAULTS, false)
                .sections().stream()
                        .map(Fields::of)
                        .forEach(each -> keyChange.putLong(
                                (long) each.tokenClass() << 48 | (long) each.subclass() << 44 | each.bits()));
        return List.of(TestMeters.CREDIT.revealGrouped().getBytes(UTF_8), keyChange.array());
    }
}
