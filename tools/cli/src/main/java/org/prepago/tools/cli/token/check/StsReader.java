package org.prepago.tools.cli.token.check;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.KeyChange;
import org.prepago.protocol.sts.StaTables;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.token.ValueTokens;

/** Reads an STS meter's tokens, under its key and under each key that a change in the sheet gives it. */
public final class StsReader extends MeterReader {
    /** Each further key is one more chance in 65,536 that a wrong token passes. */
    private static final int MOST_KEYS = 50;

    private static final BigDecimal MOST_KWH = BigDecimal.valueOf(Amounts.MAX, 1);

    private record Key(DecoderKey secret, KeyAttributes attributes, StsCodec codec) {}

    private final List<Key> keys = new ArrayList<>();
    private final StaTables tables;
    private final boolean holdsMoney;

    public StsReader(String number, DecoderKey key, KeyAttributes attributes, StaTables tables, boolean holdsMoney) {
        super(number);
        this.tables = tables;
        this.holdsMoney = holdsMoney;
        keys.add(new Key(key, attributes, StsCodec.of(key, tables)));
    }

    @Override
    int digits() {
        return 20;
    }

    @Override
    void survey(List<Token> tokens) {
        for (int known = 0; known < keys.size(); known++) {
            Key key = keys.get(known);
            List<StsMessage.KeySection> sections = new ArrayList<>();
            for (Token token : tokens) {
                if (key.codec().decode(token) instanceof Decoding.Decoded decoded
                        && decoded.message() instanceof StsMessage.KeySection section) {
                    sections.removeIf(earlier -> earlier.section() == section.section());
                    sections.add(section);
                    assemble(sections, key).ifPresent(change -> {
                        sections.clear();
                        learn(change);
                    });
                }
            }
        }
    }

    @Override
    Optional<Reading> read(Token token) {
        return keys.stream().flatMap(key -> read(token, key).stream()).findFirst();
    }

    @Override
    BigDecimal carried(BigDecimal kwh) {
        return kwh.signum() < 0 || kwh.compareTo(MOST_KWH) > 0
                ? kwh
                : ValueTokens.carried(ValueTokens.message("electricity", 0, 0, kwh));
    }

    private static Optional<KeyChange> assemble(List<StsMessage.KeySection> sections, Key key) {
        try {
            return KeyChange.assemble(sections, key.secret().algorithm(), key.attributes());
        } catch (IllegalArgumentException outOfRange) {
            // A meter refuses such a change, and keeps its key.
            return Optional.empty();
        }
    }

    private void learn(KeyChange change) {
        if (keys.size() < MOST_KEYS
                && keys.stream().noneMatch(key -> key.secret().equals(change.key()))) {
            keys.add(new Key(change.key(), change.attributes(), StsCodec.of(change.key(), tables)));
        }
    }

    private Optional<Reading> read(Token token, Key key) {
        Decoding decoding = key.codec().decode(token);
        if (decoding instanceof Decoding.Unsupported other) {
            return Optional.of(key.codec()
                    .decodeCurrency(token)
                    .map(credit -> currency(credit, key.attributes()))
                    .orElseGet(() -> unsupported(Reading.of(other.name()))));
        }
        if (!(decoding instanceof Decoding.Decoded decoded)) {
            return Optional.empty();
        }
        Reading reading = Reading.of(decoded.message().kind());
        if (decoded.message() instanceof StsMessage.Identified message) {
            reading = identified(reading, message.tid(), key.attributes());
        } else if (decoded.message() instanceof StsMessage.KeySection section) {
            reading = reading.identified("section " + section.section(), Optional.empty());
        }
        if (decoded.message() instanceof StsMessage.Credit credit) {
            reading = credit.utility() == StsMessage.Utility.ELECTRICITY
                    ? credit(reading.withKwh(ValueTokens.carried(credit)), key.attributes())
                    : unsupported(reading);
        } else if (decoded.message() instanceof StsMessage.ClearCredit clear
                && clear.register() != StsMessage.ClearCredit.ELECTRICITY
                && clear.register() != StsMessage.ClearCredit.ALL) {
            reading = reading.refused(
                    Verdict.UNSUPPORTED, "it clears register " + clear.register() + ", which is not electricity's");
        }
        return Optional.of(reading);
    }

    private Reading currency(CurrencyCredit credit, KeyAttributes attributes) {
        Reading reading = identified(Reading.of(credit.service().kind()), credit.tid(), attributes)
                .withMoney(credit.amount());
        return holdsMoney && credit.service() == CurrencyCredit.Service.ELECTRICITY
                ? credit(reading, attributes)
                : unsupported(reading);
    }

    private static Reading identified(Reading reading, int tid, KeyAttributes attributes) {
        Reading dated = reading.identified(
                "identifier " + tid, Optional.of(attributes.baseDate().timeOf(tid)));
        return attributes.expiredAt(tid)
                ? dated.refused(
                        Verdict.KEY_EXPIRED, "its identifier is past the key's expiry number, " + attributes.expiry())
                : dated;
    }

    private static Reading credit(Reading reading, KeyAttributes attributes) {
        return attributes.keyType() == KeyAttributes.DEFAULT_KEY
                ? reading.refused(Verdict.DEFAULT_KEY, "a meter takes no credit under a default key")
                : reading;
    }

    private static Reading unsupported(Reading reading) {
        return reading.refused(
                Verdict.UNSUPPORTED, "it is sound, but the meter has no use for its kind, " + reading.kind());
    }
}
