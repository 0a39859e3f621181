package org.prepago.protocol.sts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.prepago.protocol.sts.StsMessage.ClearCredit;
import org.prepago.protocol.sts.StsMessage.ClearTamper;
import org.prepago.protocol.sts.StsMessage.Credit;
import org.prepago.protocol.sts.StsMessage.MeterTest;
import org.prepago.protocol.sts.StsMessage.PhaseUnbalanceLimit;
import org.prepago.protocol.sts.StsMessage.PowerLimit;
import org.prepago.protocol.sts.StsMessage.Utility;
import org.prepago.protocol.token.PublicVectors;
import org.prepago.protocol.token.Token;

class StsVectorsTest {
    @TestFactory
    Stream<DynamicTest> creditAndManagementTokens() throws IOException {
        return PublicVectors.eachRowOfBothEditions("sts-value.csv", row -> {
            KeyAttributes attributes = attributes(row, "", 255);
            int tid = attributes.baseDate().tidAt(Instant.parse(row.getField("issued")));
            assertEquals(number(row, "tid"), tid);
            assertEquals(
                    units(row, "carried"), isRaw(row) ? units(row, "asked") : Amounts.carried(units(row, "asked")));

            assertBothWays(StsCodec.of(key(row, "", attributes)), message(row, tid), row);
        });
    }

    @TestFactory
    Stream<DynamicTest> currencyTokens() throws IOException {
        return PublicVectors.eachRow("edition-2.2/sts-currency.txt", row -> {
            KeyAttributes attributes = new KeyAttributes(2, 201_457, 1, 1, BaseDate.Y2014, 255);
            StsCodec codec = StsCodec.of(VendingKey.ofHex("ab".repeat(8) + "94".repeat(8) + "01234567")
                    .decoderKey(MeterNumber.ofPan("600727000000000009"), attributes, EncryptionAlgorithm.EA11));
            Token token = Token.parse(row.getField("token"));
            CurrencyCredit credit = new CurrencyCredit(
                    CurrencyCredit.Service.ELECTRICITY,
                    BaseDate.Y2014.tidAt(Instant.parse(row.getField("issued"))),
                    new BigDecimal(row.getField("asked")));

            assertEquals(new Decoding.Unsupported(0, 4, "currency credit"), codec.decode(token));
            assertEquals(row.getField("carried"), credit.amount().toPlainString());
            assertEquals(Optional.of(credit), codec.decodeCurrency(token));
            assertEquals(token, codec.encodeCurrency(credit));
        });
    }

    @TestFactory
    Stream<DynamicTest> testTokens() throws IOException {
        return PublicVectors.eachRow("vectors/sts-test.csv", row -> {
            long control = Long.parseLong(row.getField("control"), 16);
            assertBothWays(
                    StsCodec.keyless(),
                    new MeterTest(number(row, "subclass"), control, number(row, "manufacturer")),
                    row);
        });
    }

    @TestFactory
    Stream<DynamicTest> keyChangeTokens() throws IOException {
        return PublicVectors.eachRowOfBothEditions("sts-key-change.csv", row -> {
            KeyAttributes next = attributes(row, "new_", number(row, "new_ken"));
            KeyChange change = new KeyChange(key(row, "new_", next), next, number(row, "rollover") == 1);
            assertBothWays(
                    StsCodec.of(key(row, "", attributes(row, "", 255))),
                    change.sections().get(number(row, "section") - 1),
                    row);
        });
    }

    private static void assertBothWays(StsCodec codec, StsMessage message, NamedCsvRecord row) {
        assertEquals(row.getField("token"), codec.encode(message).reveal());
        assertEquals(new Decoding.Decoded(message), codec.decode(Token.parse(row.getField("token"))));
    }

    private static StsMessage message(NamedCsvRecord row, int tid) {
        int random = number(row, "rnd");
        int asked = units(row, "asked");
        String kind = row.getField("kind");
        return switch (kind) {
            case "power-limit" -> new PowerLimit(random, tid, asked);
            case "phase-unbalance-limit" -> new PhaseUnbalanceLimit(random, tid, asked);
            case "clear-credit" -> new ClearCredit(random, tid, asked);
            case "clear-tamper" -> new ClearTamper(random, tid);
            default -> new Credit(Utility.valueOf(kind.toUpperCase(Locale.ROOT)), random, tid, asked);
        };
    }

    private static DecoderKey key(NamedCsvRecord row, String prefix, KeyAttributes attributes) {
        DecoderKey key = VendingKey.ofHex(row.getField(prefix + "vending_key"))
                .decoderKey(
                        MeterNumber.ofPan(row.getField("pan")),
                        attributes,
                        EncryptionAlgorithm.ofCode(row.getField("ea")));
        assertEquals(row.getField(prefix + "decoder_key"), key.revealHex());
        return key;
    }

    private static KeyAttributes attributes(NamedCsvRecord row, String prefix, int expiry) {
        return new KeyAttributes(
                number(row, prefix + "key_type"),
                number(row, prefix + "sgc"),
                number(row, prefix + "ti"),
                number(row, prefix + "krn"),
                BaseDate.ofYear(number(row, prefix + "base_year")),
                expiry);
    }

    private static boolean isRaw(NamedCsvRecord row) {
        return row.getField("kind").startsWith("clear-");
    }

    private static int units(NamedCsvRecord row, String column) {
        boolean tenths = !isRaw(row) && !row.getField("kind").endsWith("-limit");
        return new BigDecimal(row.getField(column))
                .movePointRight(tenths ? 1 : 0)
                .intValueExact();
    }

    private static int number(NamedCsvRecord row, String column) {
        return Integer.parseInt(row.getField(column));
    }
}
