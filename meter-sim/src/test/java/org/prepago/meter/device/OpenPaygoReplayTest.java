package org.prepago.meter.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.EnterToken;

class OpenPaygoReplayTest {
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";

    @Test
    void aPushedSyncThatWasOvertakenAtTheKeypadDoesNotMakeLaterTokensGoodAgain() {
        Profile profile = Profile.standalone(1).withTokens(Map.of("scheme", "openpaygo", "key", KEY), Path.of(""));
        Device device = new Device(profile.firmware(), new MemoryMedium(), Rig.START);
        OpenPaygoCodec codec = OpenPaygoCodec.of(KEY);
        OpenPaygoCodec.Issued sync = codec.encode(1, TokenType.COUNTER_SYNC, 0, TokenFormat.STANDARD);
        Token credit = codec.encode(sync.count(), TokenType.ADD, 7, TokenFormat.STANDARD)
                .token();

        assertEquals("accepted", Rig.type(device, credit));
        assertEquals("accepted", push(device, sync.token()));
        assertEquals("used", push(device, credit));
        assertEquals(7 * Rig.TENTH_KWH, device.read().accepted());
    }

    @Test
    void aUsedTokenThatFitsALaterCountByChanceIsStillUsed() {
        Profile profile = Profile.standalone(1)
                .withTokens(Map.of("scheme", "openpaygo", "key", KEY, "extended", "true"), Path.of(""));
        Device device = new Device(profile.firmware(), new MemoryMedium(), Rig.START);
        OpenPaygoCodec codec = OpenPaygoCodec.of(KEY);
        Token lucky = codec.encode(1, TokenType.ADD, 9470, TokenFormat.EXTENDED).token();
        assertInstanceOf(TokenReading.Accepted.class, codec.decode(lucky, TokenFormat.EXTENDED, DeviceCount.at(2)));

        assertEquals("accepted", Rig.type(device, lucky));
        assertEquals("used", Rig.type(device, lucky));
        assertEquals(9470 * Rig.TENTH_KWH, device.read().accepted());
    }

    private static String push(Device device, Token token) {
        EnterToken.Builder digits = EnterToken.newBuilder().setDigits(token.reveal());
        return device.apply(
                new Input.Remote(Command.newBuilder().setEnterToken(digits).build(), null));
    }
}
