package org.prepago.meter.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

class KeyChangeTest {
    private static final Token TEN_UNDER_OLD_KEY = Token.parse("29649997813083265343");
    private static final Token TWENTY_UNDER_NEW_KEY = Token.parse("36381539206855881970");

    @Test
    void paidTokensAroundAPublishedKeyChange() throws IOException {
        Path file = Path.of(System.getProperty("prepago.outside"), "tokens", "vectors", "sts-key-change.csv");
        assumeTrue(Files.exists(file), "the outside files are absent: " + file);
        List<String> lines = Files.readAllLines(file);
        List<String> header = List.of(lines.get(0).split(","));
        List<Token> sections = lines.subList(31, 35).stream()
                .map(line -> Token.parse(line.split(",")[header.indexOf("token")]))
                .toList();
        String oldKey = lines.get(31).split(",")[header.indexOf("decoder_key")];
        Device device = device(Map.of("decoder_key", oldKey, "base_year", "1993"));

        assertEquals("accepted", Rig.type(device, TEN_UNDER_OLD_KEY));
        assertEquals("invalid", Rig.type(device, TWENTY_UNDER_NEW_KEY));
        sections.subList(0, 3).forEach(section -> assertEquals("accepted", Rig.type(device, section)));
        assertEquals("invalid", Rig.type(device, TWENTY_UNDER_NEW_KEY));
        assertEquals("accepted", Rig.type(device, sections.get(3)));
        assertEquals("accepted", Rig.type(device, TWENTY_UNDER_NEW_KEY));
        assertEquals("invalid", Rig.type(device, TEN_UNDER_OLD_KEY));
        assertEquals(300 * Rig.TENTH_KWH, device.read().remaining());
        assertEquals(2, device.read().report().getKeyRevision());
    }

    @Test
    void creditIssuedAgainUnderTheNewKeyIsStillUsed() {
        Device device = device(Map.of());
        StsKeys old = (StsKeys) device.read().keys();
        StsMessage credit = new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 1, 6_000_000, 100);
        DecoderKey next = DecoderKey.ofHex("77".repeat(16));
        Rig.type(device, old.codec().encode(credit));

        new KeyChange(next, old.attributes(), false)
                .sections()
                .forEach(section -> Rig.type(device, old.codec().encode(section)));
        device.restart();

        assertEquals("used", Rig.type(device, StsCodec.of(next).encode(credit)));
    }

    /** DKGA02 does not put the base date into the key, so a rollover can leave the key as it was. */
    @Test
    void aReplayedRolloverDoesNotEmptyTheStoreAgain() {
        Device device = device(Map.of("decoder_key", "0123456789abcdef", "base_year", "1993"));
        StsKeys keys = (StsKeys) device.read().keys();
        KeyAttributes attributes = keys.attributes();
        List<Token> rollover = new KeyChange(keys.key(), attributes, true)
                .sections().stream().map(keys.codec()::encode).toList();
        Token credit = keys.codec().encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 1, 6_000_000, 100));

        rollover.forEach(section -> assertEquals("accepted", Rig.type(device, section)));
        assertEquals("accepted", Rig.type(device, credit));
        rollover.forEach(section -> assertEquals("used", Rig.type(device, section)));

        assertEquals("used", Rig.type(device, credit));
    }

    @Test
    void anEa07MeterUsesTheTablesOfItsProfile(@TempDir Path folder) throws IOException {
        StringBuilder permutation = new StringBuilder();
        for (int bit = 0; bit < 64; bit++) {
            permutation.append(' ').append((bit * 13 + 5) % 64);
        }
        String tables = "substitution1,3 4 5 6 7 8 9 10 11 12 13 14 15 0 2 1\n"
                + "substitution2,15 14 13 12 11 10 9 8 7 6 5 4 3 1 2 0\npermutation," + permutation;
        Path file = Files.writeString(folder.resolve("tables.csv"), tables);
        Device device = device(Map.of("decoder_key", "0123456789abcdef", "tables", file.toString()));
        DecoderKey key = DecoderKey.ofHex("0123456789abcdef");
        StsMessage credit = new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 1, 6_000_000, 100);

        assertEquals("invalid", Rig.type(device, StsCodec.of(key).encode(credit)));
        assertEquals(
                "accepted",
                Rig.type(device, StsCodec.of(key, StaTables.parse(tables)).encode(credit)));
    }

    @Test
    void waterAndAnotherMakersTestAreRefusedByName() {
        Device device = device(Map.of());
        StsCodec codec = ((StsKeys) device.read().keys()).codec();

        assertEquals(
                "unsupported",
                Rig.type(device, codec.encode(new StsMessage.Credit(StsMessage.Utility.WATER, 1, 9, 10))));
        assertEquals("wrong-manufacturer", Rig.type(device, codec.encode(new StsMessage.MeterTest(0, 4, 37))));
        assertTrue(device.read().remaining() == 0 && device.read().lockedSeconds() == 0);
    }

    private static Device device(Map<String, String> tokens) {
        Profile profile = Profile.standalone(1).withTokens(tokens, Path.of(""));
        return new Device(profile.firmware(), new MemoryMedium(), Rig.START);
    }
}
