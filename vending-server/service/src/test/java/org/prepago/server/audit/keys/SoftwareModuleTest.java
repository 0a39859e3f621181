package org.prepago.server.audit.keys;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;

class SoftwareModuleTest {
    private static final DecoderKey KEY = DecoderKey.ofHex("000102030405060708090a0b0c0d0e0f");
    private static final StsMessage MESSAGE = new StsMessage.ClearTamper(3, 1000);

    private final SecurityModule module = DrivenServer.shared(Engine.SQLITE).operations.module;

    @Test
    void noVendingKeyOrMetersKeyIsDecryptedForACaller() {
        byte[] vendingKey = module.newVendingKey(7);
        byte[] meterKey = module.importKey("A", KEY).bytes();

        assertThrows(IllegalArgumentException.class, () -> module.decrypt(vendingKey, "vending key 7"));
        assertThrows(IllegalArgumentException.class, () -> module.decrypt(meterKey, "key 1 of meter A"));
    }

    @Test
    void aKeyMakesTokensOnlyInItsOwnRow() {
        EncryptedKey first = module.importKey("A", KEY);
        String expected = StsCodec.of(KEY).encode(MESSAGE).reveal();

        assertEquals(List.of(expected, expected), List.of(token(first), token(module.repeatKey(first))));
        assertThrows(IllegalStateException.class, () -> token(new EncryptedKey("B", 1, first.bytes())));
        assertThrows(IllegalStateException.class, () -> token(new EncryptedKey("A", 2, first.bytes())));
    }

    private String token(EncryptedKey key) {
        return module.stsToken(key, StaTables.SAMPLE, MESSAGE).reveal();
    }
}
