package org.prepago.tools.rig.replay;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.device.MeterSetup;
import org.prepago.tools.rig.token.Digits;
import org.prepago.tools.rig.token.ValueTokens;

/** Rows that each hold one token. With a device that can be reset, credit is also typed into it. */
final class TokenCases {
    private TokenCases() {}

    static void value(Case row, ReplayTarget target) {
        KeyAttributes attributes = attributes(row, "", KeyAttributes.NEVER_EXPIRES);
        DecoderKey key = key(row, "", attributes);
        int tid = attributes.baseDate().tidAt(row.time("issued", ZoneOffset.UTC));
        row.expect("tid", row.whole("tid"), tid);
        Optional<CurrencyCredit.Service> paidFor = ValueTokens.currencyService(row.word("kind"));
        if (paidFor.isPresent()) {
            CurrencyCredit credit = new CurrencyCredit(paidFor.get(), tid, row.number("asked"));
            row.expect("carried", row.number("carried"), credit.amount());
            row.expectCurrency(StsCodec.of(key, target.tables()), credit);
            return;
        }
        StsMessage.Identified message =
                ValueTokens.message(row.word("kind"), row.whole("rnd"), tid, row.number("asked"));
        row.expect("carried", row.number("carried"), ValueTokens.carried(message));
        row.expectSts(StsCodec.of(key, target.tables()), message);
        if (message.kind().equals("electricity") && attributes.keyType() != KeyAttributes.DEFAULT_KEY) {
            type(
                    row,
                    target,
                    20,
                    ValueTokens.carried(message),
                    "scheme=sts decoder_key=" + key.revealHex() + " base_year="
                            + attributes.baseDate().year() + " setting.register_kwh=2000000");
        }
    }

    static void test(Case row, ReplayTarget target) {
        String control = row.digits("control");
        if (!control.matches("\\p{XDigit}{1,15}")) {
            throw new IllegalArgumentException("control is not a hexadecimal number");
        }
        row.expectSts(
                StsCodec.keyless(),
                new StsMessage.MeterTest(
                        row.whole("subclass"), Long.parseLong(control, 16), row.whole("manufacturer")));
    }

    static void keyChange(Case row, ReplayTarget target) {
        DecoderKey old = key(row, "", attributes(row, "", KeyAttributes.NEVER_EXPIRES));
        KeyAttributes next = attributes(row, "new_", row.whole("new_ken"));
        List<StsMessage.KeySection> sections =
                new KeyChange(key(row, "new_", next), next, row.flag("rollover")).sections();
        int section = row.whole("section");
        if (section < 1 || section > sections.size()) {
            throw new IllegalArgumentException("section: this key change has sections 1 to " + sections.size());
        }
        row.expectSts(StsCodec.of(old, target.tables()), sections.get(section - 1));
    }

    static void openPaygo(Case row, ReplayTarget target) {
        String key = row.digits("key");
        OpenPaygoCodec codec = row.text("starting_code").isEmpty()
                ? OpenPaygoCodec.of(key)
                : OpenPaygoCodec.of(key, row.whole("starting_code"));
        TokenType type = TokenType.ofWord(row.text("type"));
        boolean credits = type == TokenType.ADD || type == TokenType.SET;
        int value = credits ? row.whole("value") : 0;
        int count = row.whole("count");
        TokenFormat format = new TokenFormat(row.flag("extended"), row.flag("restricted"));
        Token token = row.token(format.digits());
        OpenPaygoCodec.Issued issued = codec.encode(count, type, value, format);
        row.expect("new_count", row.whole("new_count"), issued.count());
        row.expectToken(token, issued.token());
        TokenReading reading = codec.decode(token, format, DeviceCount.at(count));
        if (reading instanceof TokenReading.Accepted accepted) {
            row.expect("decoded type", type.word(), accepted.type().word());
            row.expect("decoded count", issued.count(), accepted.count());
            if (credits || !row.text("value").isEmpty()) {
                row.expect("decoded value", row.whole("value"), accepted.value());
            }
        } else {
            row.fail("decoding: "
                    + (reading instanceof TokenReading.Invalid invalid ? invalid.reason() : "it reads as used"));
        }
        type(
                row,
                target,
                format.digits(),
                BigDecimal.valueOf(value, 1),
                "scheme=openpaygo key=" + key + " starting_code=" + codec.revealStartingCode() + " count=" + count
                        + " extended=" + format.extended() + " restricted=" + format.restricted() + " unit_wh=100");
    }

    // A row that is itself wrong says nothing about the device.
    private static void type(Case row, ReplayTarget target, int length, BigDecimal kwh, String setup) {
        if (target.outside() && target.rig().resets() && row.failures().isEmpty()) {
            MeterSetup meter = MeterSetup.parse(setup);
            target.selection().require(Needs.of(meter));
            if (target.rig().isAbandoned()) {
                throw Skip.deviceLost();
            }
            target.rig().begin(Optional.of(meter));
            Map<String, String> reply =
                    target.rig().require("key " + row.token(length).reveal());
            row.expect("the device's result", "accepted", reply.getOrDefault("result", ""));
            row.expect("the device's remaining_kwh", kwh, reply.getOrDefault("remaining_kwh", ""));
        }
    }

    private static KeyAttributes attributes(Case row, String prefix, int expiry) {
        return new KeyAttributes(
                row.whole(prefix + "key_type"),
                row.whole(prefix + "sgc"),
                row.whole(prefix + "ti"),
                row.whole(prefix + "krn"),
                BaseDate.ofYear(row.whole(prefix + "base_year")),
                expiry);
    }

    /** A row with no vending key gives its decoder key as an input. */
    private static DecoderKey key(Case row, String prefix, KeyAttributes attributes) {
        DecoderKey stated = DecoderKey.ofHex(row.digits(prefix + "decoder_key"));
        if (row.text(prefix + "vending_key").isEmpty()) {
            return stated;
        }
        VendingKey vending = VendingKey.ofHex(row.digits(prefix + "vending_key"));
        String pan = row.digits("pan");
        Digits.checkLength("pan", pan.length(), 18);
        DecoderKey derived =
                vending.decoderKey(MeterNumber.ofPan(pan), attributes, EncryptionAlgorithm.ofCode(row.digits("ea")));
        row.expect("dkga", row.whole("dkga"), vending.dkga());
        if (!derived.equals(stated)) {
            row.fail(prefix + "decoder_key: expected " + stated.revealHex() + ", actual " + derived.revealHex());
        }
        return derived;
    }
}
