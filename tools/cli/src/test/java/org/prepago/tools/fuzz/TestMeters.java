package org.prepago.tools.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.prepago.meter.device.Device;
import org.prepago.meter.firmware.Firmware;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.State;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.loads.Load;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.EnterToken;
import org.prepago.server.tokens.KeyRequest;

/** The meters that the targets use, and what any meter must be able to do. */
public final class TestMeters {
    public static final Instant START = Instant.parse("2026-03-01T05:07:00Z");
    public static final String KEY = "000102030405060708090a0b0c0d0e0f";
    public static final Profile STS = withTokens("sts", "decoder_key");
    public static final Profile OPENPAYGO = withTokens("openpaygo", "key");
    public static final StsCodec CODEC = StsCodec.of(DecoderKey.ofHex(KEY));
    public static final Token CREDIT =
            CODEC.encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 1, 6_400_000, 120));
    public static final Token ADD = OpenPaygoCodec.of(KEY)
            .encode(1, TokenType.ADD, 120, TokenFormat.STANDARD)
            .token();
    public static final Token SECTION =
            CODEC.encode(new KeyChange(DecoderKey.ofHex("f".repeat(32)), KeyRequest.Sts.DEFAULTS, false)
                    .sections()
                    .get(1));

    private TestMeters() {}

    public static Device fresh(Profile profile) {
        return new Device(profile.firmware(), new MemoryMedium(), START);
    }

    public static String push(Device device, Token token) {
        EnterToken.Builder digits = EnterToken.newBuilder().setDigits(token.reveal());
        return device.apply(
                new Input.Remote(Command.newBuilder().setEnterToken(digits).build(), null));
    }

    /** It takes tokens, meters a load, shows all that it has, and finds the same in flash afterwards. */
    public static void checkWorks(Device device) {
        Stream.of(CREDIT, ADD, SECTION).forEach(token -> device.apply(new Input.Typed(token)));
        device.setLoad(Load.power(2_000_000, Load.Draw.UNITY));
        Duration time = Duration.ofMinutes(40);
        if (Firmware.canCount(device.read().time().plus(time))) device.advance(time);
        Readout before = device.read();
        assertFalse(before.display().isEmpty());
        assertFalse(before.registers().isEmpty());
        before.loadProfile();
        before.logAfter(0);
        assertEquals(before.accepted(), before.consumed() + before.remaining() + before.cleared() - before.owed());
        State state = device.state();
        device.restart();
        assertEquals(before.accepted(), device.read().accepted());
        assertEquals(before.consumed(), device.read().consumed());
        assertEquals(state.commands(), device.state().commands());
    }

    private static Profile withTokens(String scheme, String keyField) {
        return Profile.standalone(1).withTokens(Map.of("scheme", scheme, keyField, KEY), Path.of(""));
    }
}
