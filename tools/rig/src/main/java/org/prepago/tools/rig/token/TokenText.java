package org.prepago.tools.rig.token;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Optional;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

/** Says in one line what a token holds. It never shows the key inside a section. */
public final class TokenText {
    private TokenText() {}

    public static String sts(Token token, StsCodec codec, BaseDate base) {
        Decoding decoding = codec.decode(token);
        if (decoding instanceof Decoding.Decoded decoded) {
            return describe(decoded.message(), base);
        }
        if (decoding instanceof Decoding.Unsupported other) {
            return codec.decodeCurrency(token)
                    .map(credit -> describe(credit, base))
                    .orElse("class " + other.tokenClass() + ", subclass " + other.subclass() + " (" + other.name()
                            + ")");
        }
        return "invalid: " + ((Decoding.Invalid) decoding).reason();
    }

    /** @param unitWh the watt-hours of a value of 1, where they are known */
    public static String openPaygo(TokenReading reading, Optional<Long> unitWh) {
        if (reading instanceof TokenReading.Accepted accepted) {
            return describe(accepted.type(), accepted.value(), accepted.count(), unitWh);
        }
        return reading instanceof TokenReading.Used used
                ? describe(used.type(), used.value(), used.count(), unitWh)
                : "invalid: " + ((TokenReading.Invalid) reading).reason();
    }

    private static String describe(StsMessage message, BaseDate base) {
        if (message instanceof StsMessage.Identified identified) {
            return message.kind() + ", " + ValueTokens.unit(message.kind()) + "="
                    + ValueTokens.carried(identified).toPlainString() + identifier(identified.tid(), base);
        }
        if (message instanceof StsMessage.KeySection section) {
            return "key-change, section=" + section.section()
                    + KeyChange.attributesIn(section).entrySet().stream()
                            .map(field -> " " + field.getKey() + "=" + field.getValue())
                            .collect(joining());
        }
        StsMessage.MeterTest test = (StsMessage.MeterTest) message;
        return "test, control=" + Long.toHexString(test.control()) + " manufacturer=" + test.manufacturer();
    }

    private static String describe(CurrencyCredit credit, BaseDate base) {
        return credit.service().kind() + ", amount=" + credit.amount().toPlainString() + identifier(credit.tid(), base);
    }

    /** The top 8 bits are what a key's expiry number is held against. */
    private static String identifier(int tid, BaseDate base) {
        return " tid=" + tid + " top_8_bits=" + (tid >>> 16) + " issued=" + base.timeOf(tid);
    }

    private static String describe(TokenType type, int value, int count, Optional<Long> unitWh) {
        String kwh = unitWh.filter(unit -> type == TokenType.ADD || type == TokenType.SET)
                .map(unit -> " kwh="
                        + BigDecimal.valueOf(unit * value, 3)
                                .stripTrailingZeros()
                                .toPlainString())
                .orElse("");
        return type.word() + ", value=" + value + kwh + " count=" + count;
    }
}
