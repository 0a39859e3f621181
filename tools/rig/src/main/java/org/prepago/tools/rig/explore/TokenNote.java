package org.prepago.tools.rig.explore;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Optional;
import org.prepago.meter.firmware.Keys;
import org.prepago.meter.firmware.OpenPaygoKeys;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

/** Says in a few words what a token holds. It never shows the key inside a section. */
final class TokenNote {
    private TokenNote() {}

    /** @param old the codec of the key before the last key change */
    static String of(Token token, Keys keys, Optional<StsCodec> old) {
        if (keys instanceof OpenPaygoKeys paygo) {
            return openPaygo(token, paygo);
        }
        Decoding decoding = ((StsKeys) keys).codec().decode(token);
        return old.filter(codec -> decoding instanceof Decoding.Invalid)
                .map(codec -> codec.decode(token))
                .filter(earlier -> !(earlier instanceof Decoding.Invalid))
                .map(earlier -> sts(earlier) + ", under the old key")
                .orElseGet(() -> sts(decoding));
    }

    private static String sts(Decoding decoding) {
        if (decoding instanceof Decoding.Invalid invalid) {
            return invalid.reason();
        }
        if (decoding instanceof Decoding.Unsupported other) {
            return other.name() + ", class " + other.tokenClass() + ", subclass " + other.subclass();
        }
        StsMessage message = ((Decoding.Decoded) decoding).message();
        if (message instanceof StsMessage.KeySection section) {
            return "key change section " + section.section()
                    + KeyChange.attributesIn(section).entrySet().stream()
                            .map(attribute -> ", " + attribute.getKey() + " " + attribute.getValue())
                            .collect(joining());
        }
        if (message instanceof StsMessage.MeterTest test) {
            return "test, control " + Long.toHexString(test.control()) + ", manufacturer " + test.manufacturer();
        }
        int tid = ((StsMessage.Identified) message).tid();
        return message.kind() + value(message) + ", identifier " + tid + " (top 8 bits " + (tid >>> 16) + ")";
    }

    private static String value(StsMessage message) {
        if (message instanceof StsMessage.Credit credit) {
            return " " + BigDecimal.valueOf(credit.units(), 1)
                    + (credit.utility() == StsMessage.Utility.ELECTRICITY ? " kWh" : " m3");
        }
        if (message instanceof StsMessage.ClearCredit clear) {
            return clear.register() == StsMessage.ClearCredit.ALL ? " of all" : " of register " + clear.register();
        }
        return message instanceof StsMessage.PowerLimit limit ? " " + limit.watts() + " W" : "";
    }

    private static String openPaygo(Token token, OpenPaygoKeys keys) {
        int count = keys.count().count();
        TokenReading reading = keys.codec().decode(token, keys.format(), keys.count());
        if (reading instanceof TokenReading.Invalid) {
            reading = keys.codec().decode(token, keys.format(), DeviceCount.at(count + OpenPaygoCodec.MAX_SYNC_JUMP));
        }
        if (reading instanceof TokenReading.Accepted good) {
            return counted(good.type(), good.value(), good.count(), count);
        }
        return reading instanceof TokenReading.Used used
                ? counted(used.type(), used.value(), used.count(), count)
                : ((TokenReading.Invalid) reading).reason();
    }

    private static String counted(TokenType type, int value, int count, int metersCount) {
        boolean hasValue = type == TokenType.ADD || type == TokenType.SET;
        return type.word() + (hasValue ? " " + value : "") + " at count " + count + ", with the meter at "
                + metersCount;
    }
}
