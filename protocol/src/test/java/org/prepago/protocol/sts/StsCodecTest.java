package org.prepago.protocol.sts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.protocol.sts.Decoding.Step;
import org.prepago.protocol.sts.StsMessage.Credit;
import org.prepago.protocol.sts.StsMessage.KeySection;
import org.prepago.protocol.sts.StsMessage.Utility;
import org.prepago.protocol.token.Token;

class StsCodecTest {
    private static final DecoderKey KEY = DecoderKey.ofHex("00112233445566778899aabbccddeeff");
    private static final StsCodec CODEC = StsCodec.of(KEY);

    @ParameterizedTest
    @CsvSource({"0123456789abcdef, 8b1da5f56ab3d07c", "fedcba9876543210, 04b68240b13be95d"})
    void misty1MatchesRfc2994(String plain, String encrypted) {
        Misty1 cipher = new Misty1(KEY.reveal());

        assertEquals(encrypted, HexFormat.of().toHexDigits(cipher.encrypt(HexFormat.fromHexDigitsToLong(plain))));
        assertEquals(plain, HexFormat.of().toHexDigits(cipher.decrypt(HexFormat.fromHexDigitsToLong(encrypted))));
    }

    @Test
    void ea07MatchesTheStandardsExample() {
        int tid = BaseDate.Y1993.tidAt(Instant.parse("1996-03-25T13:55:00Z"));

        Token token =
                StsCodec.of(DecoderKey.ofHex("0ABC12DEF3456789")).encode(new Credit(Utility.ELECTRICITY, 11, tid, 256));

        assertEquals("51043465443420856213", token.reveal());
    }

    @Property(seed = "66", tries = 500)
    void digitsAgreeWithBigIntegerArithmetic(@ForAll @IntRange(max = 3) int tokenClass, @ForAll long block) {
        BigInteger bits = new BigInteger(Long.toUnsignedString(block));
        BigInteger moved = bits.shiftRight(27).and(BigInteger.valueOf(3));
        BigInteger number = bits.clearBit(27)
                .clearBit(28)
                .or(BigInteger.valueOf(tokenClass).shiftLeft(27))
                .or(moved.shiftLeft(64));
        String digits = String.format(Locale.ROOT, "%020d", number);

        assertEquals(digits, new TokenNumber(tokenClass, block).digits());
        assertEquals(Optional.of(new TokenNumber(tokenClass, block)), TokenNumber.parse(digits));
    }

    @ParameterizedTest
    @CsvSource({
        "1234, LENGTH",
        "73786976294838206464, RANGE",
        "99999999999999999999, RANGE",
        "73786976294838206463, CLASS",
        "00000000000000000000, CRC"
    })
    void namesTheStepThatFails(String digits, Step step) {
        assertEquals(
                step,
                assertInstanceOf(Decoding.Invalid.class, CODEC.decode(Token.parse(digits)))
                        .step());
    }

    @Test
    void anotherMetersTokenIsInvalid() {
        Token token = CODEC.encode(new Credit(Utility.ELECTRICITY, 5, 6_000_000, 100));

        assertInstanceOf(
                Decoding.Invalid.class,
                StsCodec.of(DecoderKey.ofHex("ab".repeat(16))).decode(token));
        assertEquals(Step.KEY, ((Decoding.Invalid) StsCodec.keyless().decode(token)).step());
    }

    @ParameterizedTest
    @CsvSource({
        "0, 3, time credit",
        "0, 4, currency credit",
        "0, 7, currency credit",
        "2, 2, tariff rate",
        "2, 7, water meter factor",
        "2, 10, extended settings",
        "3, 0, reserved class"
    })
    void namesTheKindsThatItDoesNotSupport(int tokenClass, int subclass, String name) {
        Token token = CODEC.encode(new Fields(tokenClass, subclass, 12_345));

        assertEquals(new Decoding.Unsupported(tokenClass, subclass, name), CODEC.decode(token));
    }

    @Test
    void everyClassAndSubclassThatPassesItsCheckIsNeverInvalid() {
        for (int kind = 0; kind < 64; kind++) {
            Fields fields = new Fields(kind / 16, kind % 16, 12_345);
            assertFalse(CODEC.decode(CODEC.encode(fields)) instanceof Decoding.Invalid, fields::toString);
        }
    }

    // Exponent 0 ends at 0.16383, and exponent 1 goes from 0.16384 in steps of 0.0001 to 1.80214.
    @ParameterizedTest
    @CsvSource({
        "0, 0.00000",
        "-0.000001, 0.00000",
        "0.163831, 0.16384",
        "0.16385, 0.16394",
        "-0.16393, -0.16384",
        "1.80215, 1.80224",
        "-1.80223, -1.80214",
        "1820344444444444444444444444444.2, 1820344444444444444444444444444.42624"
    })
    void anAmountOfCurrencyMovesTowardsPlusInfinity(BigDecimal asked, BigDecimal carried) {
        Token token = CODEC.encodeCurrency(new CurrencyCredit(CurrencyCredit.Service.GAS, 77, asked));

        assertEquals(Optional.of(carried), CODEC.decodeCurrency(token).map(CurrencyCredit::amount));
    }

    @Property(seed = "16384", tries = 2000)
    void splitAmountsAreExactAndSumToTheWhole(@ForAll @IntRange(max = Amounts.MAX) int units) {
        List<Integer> parts = Amounts.split(units);

        assertEquals(units, parts.stream().mapToInt(Amounts::carried).sum());
        assertEquals(Amounts.carried(units) == units ? 1 : 2, parts.size());
    }

    @Test
    void tidsSkipTheReservedMinuteAndEndAfter24Bits() {
        assertEquals(1442, BaseDate.tidAfter(1440));
        assertEquals(1442, BaseDate.Y2014.tidAt(Instant.parse("2014-01-02T00:01:59Z")));
        assertEquals(BaseDate.MAX_TID, BaseDate.Y1993.tidAt(Instant.parse("2024-11-24T20:15:59Z")));
        assertFalse(BaseDate.Y1993.covers(Instant.parse("2024-11-24T20:16:00Z")));
        assertFalse(BaseDate.Y2014.covers(Instant.parse("2013-12-31T23:59:59Z")));
    }

    @Test
    void keySectionsAssembleInAnyOrderAndOnlyWhenAllAreIn() {
        KeyAttributes current = new KeyAttributes(2, 123_457, 1, 1, BaseDate.Y2014, 255);
        KeyChange change = new KeyChange(KEY, new KeyAttributes(3, 987_654, 42, 9, BaseDate.Y2035, 0xA5), true);
        List<KeySection> sections = new ArrayList<>(change.sections());
        Collections.reverse(sections);

        assertEquals(Optional.empty(), KeyChange.assemble(sections.subList(0, 3), KEY.algorithm(), current));
        assertEquals(Optional.of(change), KeyChange.assemble(sections, KEY.algorithm(), current));
    }

    @Test
    void aMistypedMeterNumberFailsItsCheckDigit() {
        assertEquals("0100000000008", MeterNumber.of("0100", 0).digits());
        assertEquals("000001000000000082", new MeterNumber("0100000000008").pan());
        assertThrows(IllegalArgumentException.class, () -> new MeterNumber("0100000000018"));
    }

    @Test
    void tablesAreReadAsASpreadsheetSavesThemAndMustBePermutations() {
        String sixteen = IntStream.range(0, 16).mapToObj(i -> "" + (15 - i)).collect(Collectors.joining(" "));
        String sixtyFour =
                IntStream.range(0, 64).mapToObj(i -> "" + (i + 1) % 64).collect(Collectors.joining(";"));
        String file = "\ufeffSubstitution1;\"" + sixteen + "\"\r\n\r\nsubstitution2," + sixteen + "\r\npermutation;"
                + sixtyFour;

        StaTables tables = StaTables.parse(file);

        // These tables invert each nibble, and move each bit one place up.
        assertEquals(Long.rotateLeft(~0x0123_4567_89AB_CDEFL, 1), tables.forward.apply(0x0123_4567_89AB_CDEFL, 0));
        assertEquals(
                tables.fingerprint(),
                StaTables.parse(file.replaceAll("\\b\\d+\\b", "$0.0")).fingerprint());
        String message = assertThrows(IllegalArgumentException.class, () -> StaTables.parse(file + ";7"))
                .getMessage();
        assertTrue(message.contains("permutation"), message);
    }

    // Records of which tables a meter needs are stored, so this must never change.
    @Test
    void theTablesFingerprintIsTheStartOfTheirSha256() {
        assertEquals("cca464f5c6877ecc", StaTables.SAMPLE.fingerprint());
    }

    @Test
    void aRawTokenIsTheStandardsExampleUnlessItsCrcIsSpoilt() {
        StsCodec codec = StsCodec.of(DecoderKey.ofHex("0ABC12DEF3456789"));
        long bits = 0xB_19EB23_0100L;
        assertEquals("51043465443420856213", codec.encodeRaw(0, 0, bits, 0).reveal());
        assertEquals(
                Decoding.Invalid.class,
                codec.decode(codec.encodeRaw(0, 0, bits, 1)).getClass());
        assertThrows(IllegalArgumentException.class, () -> codec.encodeRaw(0, 0, 1L << 44, 0));
    }
}
