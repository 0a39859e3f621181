package org.prepago.tools.rig.explore;

import java.util.Optional;
import org.prepago.meter.firmware.Keys;
import org.prepago.meter.firmware.OpenPaygoKeys;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.token.TokenText;

/** Reads a step's token with what the built-in firmware knew at that step. */
final class TokenNote {
    private TokenNote() {}

    /** @param old the keys before the last key change */
    static String of(Token token, Keys keys, Optional<StsKeys> old) {
        if (keys instanceof OpenPaygoKeys paygo) {
            return openPaygo(token, paygo);
        }
        StsKeys present = (StsKeys) keys;
        return old.filter(earlier -> !reads(present, token) && reads(earlier, token))
                .map(earlier -> sts(token, earlier) + ", under the old key")
                .orElseGet(() -> sts(token, present));
    }

    private static boolean reads(StsKeys keys, Token token) {
        return !(keys.codec().decode(token) instanceof Decoding.Invalid);
    }

    private static String sts(Token token, StsKeys keys) {
        return TokenText.sts(token, keys.codec(), keys.attributes().baseDate());
    }

    private static String openPaygo(Token token, OpenPaygoKeys keys) {
        int count = keys.count().count();
        TokenReading reading = keys.codec().decode(token, keys.format(), keys.count());
        if (reading instanceof TokenReading.Invalid) {
            reading = keys.codec().decode(token, keys.format(), DeviceCount.at(count + OpenPaygoCodec.MAX_SYNC_JUMP));
        }
        return TokenText.openPaygo(reading, Optional.empty()) + ", with the meter at count " + count;
    }
}
