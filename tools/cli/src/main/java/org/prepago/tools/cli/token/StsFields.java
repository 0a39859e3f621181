package org.prepago.tools.cli.token;

import java.util.BitSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.token.ValueTokens;

/** Names the fields of an STS token that passed its check, in the order that they are shown. */
final class StsFields {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final KeyAttributes attributes;
    private final boolean revealKey;

    private StsFields(KeyAttributes attributes, boolean revealKey) {
        this.attributes = attributes;
        this.revealKey = revealKey;
    }

    /** With {@code failed_step} and {@code reason} if a meter would refuse it all the same. */
    static Map<String, Object> of(Token token, StsCodec codec, KeyAttributes attributes, boolean revealKey) {
        StsFields named = new StsFields(attributes, revealKey);
        Optional<CurrencyCredit> money = codec.decodeCurrency(token);
        Decoding decoding = codec.decode(token);
        if (money.isPresent()) {
            named.describe(money.get());
        } else if (decoding instanceof Decoding.Decoded decoded) {
            named.describe(decoded.message());
        } else if (decoding instanceof Decoding.Unsupported other) {
            named.heading(other.tokenClass(), other.subclass(), other.name());
            named.fields.put("crc", "ok");
            named.fail("kind", "its CRC is right, but this kind of token is not supported");
        }
        return named.fields;
    }

    private void describe(CurrencyCredit credit) {
        heading(0, credit.subclass(), credit.service().kind());
        fields.put("service", credit.service().name().toLowerCase(Locale.ROOT));
        describeTid(credit.tid());
        fields.put("amount", credit.amount().toPlainString());
        fields.put("note", "it carries money, so a meter that holds energy answers unsupported");
        checkExpiry(credit.tid());
        fields.put("crc", "ok");
    }

    private void describe(StsMessage message) {
        heading(message.tokenClass(), message.subclass(), message.kind());
        if (message instanceof StsMessage.Identified identified) {
            fields.put("rnd", identified.random());
            describeTid(identified.tid());
            fields.put(ValueTokens.unit(message.kind()), ValueTokens.carried(identified));
            checkExpiry(identified.tid());
        } else if (message instanceof StsMessage.MeterTest test) {
            fields.put("control", Long.toHexString(test.control()));
            fields.put(
                    "control_bits",
                    BitSet.valueOf(new long[] {test.control()}).stream().boxed().toList());
            fields.put("manufacturer", test.manufacturer());
        } else if (message instanceof StsMessage.KeySection section) {
            fields.put("section", section.section());
            fields.putAll(KeyChange.attributesIn(section));
            fields.put(
                    "key_word", revealKey ? HexFormat.of().toHexDigits(section.keyWord()) : "hidden; see --reveal-key");
        }
        fields.put("crc", "ok");
    }

    private void heading(int tokenClass, int subclass, String kind) {
        fields.put("class", tokenClass);
        fields.put("subclass", subclass);
        fields.put("kind", kind);
    }

    private void describeTid(int tid) {
        fields.put("tid", tid);
        fields.put("base_year", attributes.baseDate().year());
        fields.put("issued", attributes.baseDate().timeOf(tid));
    }

    private void checkExpiry(int tid) {
        if (attributes.expiredAt(tid)) {
            fail("key-expiry", "the top 8 bits of its identifier are above the key's expiry number");
        }
    }

    private void fail(String step, String reason) {
        fields.put("failed_step", step);
        fields.put("reason", reason);
    }
}
