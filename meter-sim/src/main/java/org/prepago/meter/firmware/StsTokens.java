package org.prepago.meter.firmware;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.sts.StsMessage.ClearCredit;
import org.prepago.protocol.sts.StsMessage.KeySection;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.TokenEntry;

/** What each kind of STS token does to a meter. */
final class StsTokens {
    static final String TEST = "test";
    static final String KEY_CHANGE = "key-change";

    private static final BigDecimal MOST_MONEY = BigDecimal.valueOf(Integer.MAX_VALUE);
    private static final long CREDIT_UNIT = Energy.KWH / 10;
    private static final long SECTION_TIME_OUT = 10 * 60_000;
    private static final long RELAY_TEST = 10_000;
    private static final List<String> ORDINALS = List.of("1St", "2nd", "3rd", "4th");

    /** The short code that each of a test token's control bits shows. */
    private static final SortedMap<Integer, Integer> DISPLAYS = new TreeMap<>(Map.of(
            2, ShortCodes.TOTAL,
            3, ShortCodes.KEY_REVISION,
            4, ShortCodes.TARIFF_INDEX,
            6, ShortCodes.POWER_LIMIT,
            7, ShortCodes.TAMPERS,
            8, ShortCodes.WATTS,
            9, ShortCodes.VERSION,
            10, ShortCodes.UNBALANCE_LIMIT));

    private StsTokens() {}

    static String take(Draft meter, StsKeys keys, Token token, boolean pushed, TokenEntry.Builder details) {
        // A receipt may repeat the sections. They must neither lock the keypad nor empty the TID store a second time.
        if (keys.lastChange().contains(token)) {
            details.setKind(KEY_CHANGE);
            return Results.USED;
        }
        Decoding decoding = keys.codec().decode(token);
        if (!(decoding instanceof Decoding.Decoded decoded)) {
            return decoding instanceof Decoding.Unsupported ? takeMoney(meter, keys, token, details) : Results.INVALID;
        }
        StsMessage message = decoded.message();
        details.setKind(message.kind());
        if (message instanceof StsMessage.Identified identified) {
            details.setIdentifier(identified.tid());
            boolean foreign = message instanceof StsMessage.Credit credit
                    && (credit.utility() != StsMessage.Utility.ELECTRICITY || meter.settings.prices != null);
            return foreign
                    ? Results.UNSUPPORTED
                    : takeOnce(meter, keys, identified.tid(), () -> apply(meter, keys, identified, details));
        }
        if (message instanceof KeySection section) {
            return takeSection(meter, keys, token, section, pushed);
        }
        return test(meter, (StsMessage.MeterTest) message);
    }

    private static String takeMoney(Draft meter, StsKeys keys, Token token, TokenEntry.Builder details) {
        Optional<CurrencyCredit> money = keys.codec()
                .decodeCurrency(token)
                .filter(credit ->
                        meter.settings.prices != null && credit.service() == CurrencyCredit.Service.ELECTRICITY);
        if (money.isEmpty()) {
            return Results.UNSUPPORTED;
        }
        CurrencyCredit credit = money.get();
        details.setKind(credit.service().kind()).setIdentifier(credit.tid());
        return takeOnce(meter, keys, credit.tid(), () -> addMoney(meter, keys, credit.amount(), details));
    }

    private static String addMoney(Draft meter, StsKeys keys, BigDecimal amount, TokenEntry.Builder details) {
        if (keys.attributes().keyType() == KeyAttributes.DEFAULT_KEY) {
            return Results.DEFAULT_KEY;
        }
        if (amount.abs().compareTo(MOST_MONEY) > 0) {
            return Results.OVERFLOW;
        }
        long units = amount.movePointRight(Money.DECIMALS).longValueExact();
        if (units >= 0) {
            return Tokens.credit(meter, meter.credit, units, details);
        }
        if (meter.credit.balance() + units < -meter.settings.register) {
            return Results.OVERFLOW;
        }
        meter.credit = meter.credit.clear(-units);
        details.setMoney(units);
        return Results.ACCEPTED;
    }

    private static String takeOnce(Draft meter, StsKeys keys, int tid, Supplier<String> effect) {
        if (keys.tids().contains(tid)) {
            return keys.revoked().contains(tid) ? Results.REVOKED : Results.USED;
        }
        if (keys.tids().isOld(tid)) {
            return Results.OLD;
        }
        if (keys.attributes().expiredAt(tid)) {
            return Results.KEY_EXPIRED;
        }
        String result = effect.get();
        if (result.equals(Results.ACCEPTED)) {
            meter.keys = keys.with(keys.tids().with(tid, meter.settings.tidStore));
        }
        return result;
    }

    private static String apply(Draft meter, StsKeys keys, StsMessage.Identified message, TokenEntry.Builder details) {
        if (message instanceof StsMessage.Credit credit) {
            return keys.attributes().keyType() == KeyAttributes.DEFAULT_KEY
                    ? Results.DEFAULT_KEY
                    : Tokens.credit(meter, meter.credit, credit.units() * CREDIT_UNIT, details);
        }
        if (message instanceof ClearCredit clear) {
            if (clear.register() != ClearCredit.ELECTRICITY && clear.register() != ClearCredit.ALL) {
                return Results.UNSUPPORTED;
            }
            meter.credit = meter.credit.clear();
        } else if (message instanceof StsMessage.PowerLimit limit) {
            meter.limits = new Limits(limit.watts(), Limits.UNSET, Limits.UNSET, Limits.UNSET).or(meter.limits);
        } else if (message instanceof StsMessage.PhaseUnbalanceLimit limit) {
            meter.limits = new Limits(Limits.UNSET, limit.watts(), Limits.UNSET, Limits.UNSET).or(meter.limits);
        } else if (message instanceof StsMessage.ClearTamper) {
            meter.latches &= ~Latch.TAMPERS;
        }
        return Results.ACCEPTED;
    }

    private static String takeSection(Draft meter, StsKeys keys, Token token, KeySection section, boolean pushed) {
        int needed = KeyChange.sectionCount(keys.key().algorithm());
        if (section.section() > needed) {
            return Results.UNSUPPORTED;
        }
        StsCodec codec = keys.codec();
        SortedMap<Integer, Token> entered = new TreeMap<>();
        if (meter.now < keys.sectionsUntil()) {
            keys.sections()
                    .forEach(earlier -> entered.put(section(codec, earlier).section(), earlier));
        }
        entered.put(section.section(), token);
        List<Token> tokens = List.copyOf(entered.values());
        Optional<KeyChange> change;
        try {
            List<KeySection> sections =
                    tokens.stream().map(each -> section(codec, each)).toList();
            change = KeyChange.assemble(sections, keys.key().algorithm(), keys.attributes());
        } catch (IllegalArgumentException e) {
            return Results.BAD_KEY_CHANGE;
        }
        if (change.isPresent()) {
            changeKey(meter, keys, change.get(), tokens);
        } else {
            // The server sends a pushed section only once, so it has to outlast an outage of any length.
            meter.keys = keys.withSections(tokens, pushed ? Long.MAX_VALUE : meter.now + SECTION_TIME_OUT);
            int missing = IntStream.range(0, needed)
                    .filter(index -> !entered.containsKey(index + 1))
                    .findFirst()
                    .orElseThrow();
            meter.show("PLS_" + ORDINALS.get(missing));
        }
        return Results.ACCEPTED;
    }

    private static KeySection section(StsCodec codec, Token token) {
        return (KeySection) ((Decoding.Decoded) codec.decode(token)).message();
    }

    private static void changeKey(Draft meter, StsKeys keys, KeyChange change, List<Token> tokens) {
        KeyAttributes attributes = change.attributes();
        TidStore tids = change.rollover() ? TidStore.EMPTY : keys.tids();
        TidStore revoked = change.rollover() ? TidStore.EMPTY : keys.revoked();
        meter.keys = new StsKeys(change.key(), attributes, keys.tables(), tids, revoked, List.of(), 0, tokens);
        meter.log(
                "key-changed",
                "revision " + attributes.revision() + ", base date "
                        + attributes.baseDate().year());
    }

    private static String test(Draft meter, StsMessage.MeterTest test) {
        int codeDigits = meter.number.length() - 9;
        boolean ours = codeDigits == 2 + 2 * test.subclass()
                && Integer.parseInt(meter.number.substring(0, codeDigits)) == test.manufacturer();
        if (test.manufacturer() != 0 && !ours) {
            return Results.WRONG_MANUFACTURER;
        }
        List<String> shown = new ArrayList<>();
        if ((test.control() & 1) != 0 && !meter.settings.cutOnlyWhenEmpty) {
            meter.relayTestUntil = meter.now + RELAY_TEST;
            shown.add("rELAY tESt");
        }
        if ((test.control() & 2) != 0) {
            shown.add(Readout.LAMP_TEST);
        }
        DISPLAYS.forEach((bit, code) -> {
            if ((test.control() >>> bit & 1) != 0) {
                shown.add(ShortCodes.text(meter, code));
            }
        });
        meter.show(String.join(" | ", shown));
        return Results.ACCEPTED;
    }
}
