package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;

/** How an STS meter reads one token: its digits, its check, its kind and its amount. */
record StsTokenCases(StsVendor vendor) {
    private static final BigInteger TWO_TO_66 = BigInteger.ONE.shiftLeft(66);
    private static final int[] EXPONENT_STARTS = {0, 16_384, 180_224, 1_818_624};
    private static final int[] EXPONENT_STEPS = {1, 10, 100, 1000};

    void write() {
        form();
        length();
        check();
        amounts();
        largestBalance();
        otherUtilities();
        otherKinds();
        unsupportedKinds();
        clearing();
    }

    private void form() {
        Sequence meter = vendor.begin(Rule.TOKEN_FORM, "");
        for (int top = 0; top < 4; top++) {
            int bits = top;
            meter.adds(
                    creditWhere(token -> new BigInteger(token).shiftRight(64).intValue() == bits),
                    10,
                    "bits 64 and 65 that are dropped or swapped");
        }
        meter.adds(creditWhere(token -> token.startsWith("00")), 10, "leading zeros that are lost");
        String small = creditWhere(token -> token.startsWith("1"));
        meter.answers(
                        new BigInteger(small).add(TWO_TO_66).toString(),
                        "invalid",
                        "a number that is cut down to 66 bits")
                .answers(TWO_TO_66.toString(), "invalid", "2^66 taken for a token")
                .adds(small, 10, GOOD);
        String good = vendor.credit(10);
        meter.answers(good.substring(0, 19), "invalid", "19 digits taken for a token")
                .answers("1", "invalid", "a single digit that upsets the meter")
                .adds(good, 10, "digits that are left over from a short entry");
    }

    private void length() {
        Sequence meter = vendor.begin(Rule.TOKEN_FORM, "leading-zero").needing(Feature.KEYPAD);
        String token = creditWhere(digits -> digits.startsWith("0"));
        meter.answers(token.substring(1), "invalid", "digits that are not counted")
                .adds(token, 10, GOOD);
    }

    private String creditWhere(Predicate<String> wanted) {
        return Stream.generate(() -> vendor.credit(10))
                .filter(wanted)
                .findFirst()
                .orElseThrow();
    }

    private void check() {
        Sequence meter = vendor.begin(Rule.TOKEN_CHECK, "each-bit");
        for (int bit = 0; bit < 16; bit += 2) {
            int tid = vendor.tid();
            meter.answers(vendor.withCrcErrors(tid, 1 << bit), "invalid", "a CRC of which only a part is compared")
                    .answers(vendor.withCrcErrors(tid, 2 << bit), "invalid", "a CRC of which only a part is compared")
                    .adds(vendor.credit(tid, 50), 50, "an identifier that is stored before the CRC is checked");
        }
        meter = vendor.beginWith(100, Rule.TOKEN_CHECK, "each-class");
        StsCodec codec = StsCodec.of(vendor.key().key());
        int[][] kinds = {{0, 1}, {1, 0}, {2, 0}, {2, 1}, {2, 3}, {2, 4}, {2, 15}, {3, 0}};
        for (int[] kind : kinds) {
            String token = codec.encodeRaw(kind[0], kind[1], (long) vendor.tid() << 16, 0x0100)
                    .reveal();
            meter.answers(token, "invalid", "a kind of token that is acted on or named before its CRC is checked")
                    .adds(vendor.credit(1), 1, GOOD);
        }
    }

    private void amounts() {
        for (int exponent = 0; exponent < 4; exponent++) {
            for (int[] mantissas : new int[][] {{0, 1, 0x2AAA}, {0x1555, 0x2000}, {0x3FFF}}) {
                Sequence meter =
                        vendor.begin(Rule.CREDIT_AMOUNT, "e" + exponent + "-m" + mantissas[0], "register_kwh=2000000");
                for (int mantissa : mantissas) {
                    meter.adds(
                            vendor.raw(0, 0, vendor.tid(), exponent << 14 | mantissa),
                            EXPONENT_STARTS[exponent] + (long) mantissa * EXPONENT_STEPS[exponent],
                            "a wrong start or step for exponent " + exponent
                                    + ", or a bit of the mantissa that is lost");
                }
            }
        }
        Sequence meter = vendor.begin(Rule.CREDIT_AMOUNT, "random-field");
        for (int random : new int[] {0, 1, 2, 4, 8, 15}) {
            meter.adds(
                    vendor.encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, random, vendor.tid(), 7)),
                    7,
                    "the random field taken for a sign or an exponent");
        }
    }

    private void largestBalance() {
        vendor.begin(Rule.OVERFLOW, "default-register")
                .answers(vendor.credit(18_201_624), "overflow", "the largest token wrapping round the check")
                .adds(vendor.credit(9_999_624), 9_999_624, "a register that is too small")
                .answers(vendor.credit(376), "overflow", "a default register that is too large")
                .adds(vendor.credit(375), 375, "a default register that is too small")
                .answers(vendor.credit(1), "overflow", "a register that rolls over to zero")
                .answers(vendor.credit(18_201_624), "overflow", "a sum that wraps round before it is checked");
        vendor.begin(Rule.CONSUMPTION, "large-balance")
                .adds(vendor.credit(9_999_624), 9_999_624, GOOD)
                .afterDrawing(10, "10h")
                .keepsItsBalance("a small load that is lost on a large balance, as in floating point")
                .afterDrawing(20_000, "100h")
                .keepsItsBalance("power times time that overflows 32 bits")
                .afterDrawing(100, "50d")
                .keepsItsBalance("a duration that overflows 32 bits of milliseconds");
        vendor.begin(Rule.POWER_CUT, "large-balance", "register_kwh=2000000")
                .adds(vendor.credit(18_201_624), 18_201_624, GOOD)
                .adds(vendor.credit(1), 1, GOOD)
                .afterPowerCut()
                .keepsItsBalance("a balance that is stored in too few bits")
                .adds(vendor.credit(1), 1, "a register's size that is stored in too few bits");
    }

    private void otherUtilities() {
        Sequence meter = vendor.beginWith(100, Rule.OTHER_UTILITY, "");
        for (int subclass = 1; subclass <= 2; subclass++) {
            int tid = vendor.tid();
            meter.answers(vendor.raw(0, subclass, tid, 50), "unsupported", "water or gas taken for electricity")
                    .adds(vendor.credit(tid, 10), 10, "an unsupported token that uses up its identifier");
        }
    }

    /** These hold for a meter that knows none of the kinds, as for one that knows them all. */
    private void otherKinds() {
        Sequence meter = vendor.beginWith(100, Rule.OTHER_KINDS, "");
        for (int subclass = 3; subclass < 16; subclass++) {
            meter.answers(
                            vendor.raw(0, subclass, vendor.tid(), 50),
                            "unsupported or invalid",
                            "credit of subclass " + subclass + " taken for kWh")
                    .adds(vendor.credit(1), 1, GOOD);
        }
        for (int subclass : new int[] {0, 2, 5, 6, 7, 10, 11, 12, 13, 14, 15}) {
            meter.answers(
                            vendor.raw(2, subclass, vendor.tid(), subclass % 2 == 0 ? 0x3FFF : 0),
                            Sequence.ANY_ANSWER,
                            "management of subclass " + subclass + " that adds or clears credit")
                    .adds(vendor.credit(1), 1, GOOD);
        }
        for (int register : new int[] {1, 0x100, 0xFF}) {
            meter.answers(
                            vendor.raw(2, 1, vendor.tid(), register),
                            Sequence.ANY_ANSWER,
                            "a clearing of register " + register + " that takes away the electricity credit")
                    .adds(vendor.credit(1), 1, GOOD);
        }
        meter.answers(vendor.raw(3, 0, vendor.tid(), 50), "unsupported or invalid", "class 3 taken for credit")
                .adds(vendor.credit(1), 1, GOOD)
                .answers(vendor.test(9), Sequence.ANY_ANSWER, "a test token, which anyone can make, taken for credit");
    }

    private void unsupportedKinds() {
        Sequence meter = vendor.beginWith(100, Rule.UNSUPPORTED_KINDS, "").needing(Feature.OTHER_TOKENS);
        int tid = vendor.tid();
        int[][] kinds = {{0, 3}, {0, 8}, {0, 15}, {1, 2}, {1, 15}, {2, 2}, {2, 7}, {2, 10}, {2, 11}, {2, 15}, {3, 0}};
        for (int[] kind : kinds) {
            meter.answers(
                    vendor.raw(kind[0], kind[1], tid, 0),
                    "unsupported",
                    "class " + kind[0] + ", subclass " + kind[1] + " taken for another");
        }
        CurrencyCredit debit = new CurrencyCredit(CurrencyCredit.Service.ELECTRICITY, tid, BigDecimal.valueOf(-5));
        meter.answers(
                        StsCodec.of(vendor.key().key()).encodeCurrency(debit).reveal(),
                        "unsupported",
                        "money taken from the kWh")
                .answers(vendor.raw(2, 5, tid, 1), "unsupported", "a clear-tamper token whose padding is not checked")
                .adds(vendor.credit(tid, 10), 10, "an unsupported token that uses up its identifier");
    }

    private void clearing() {
        Sequence meter = vendor.begin(Rule.CLEAR_CREDIT, "");
        meter.clears(vendor.clear(vendor.tid()), "a clearing that is refused on an empty meter");
        for (int register : List.of(0, 0xFFFF)) {
            int earlier = vendor.tid();
            meter.adds(vendor.credit(180_224), 180_224, GOOD)
                    .clears(
                            vendor.raw(2, 1, vendor.tid(), register),
                            "register " + register + " that is not cleared, or is read as an amount")
                    .adds(vendor.credit(earlier, 30), 30, "a clearing that cancels tokens not yet entered");
        }
        vendor.beginWith(100, Rule.CLEAR_CREDIT, "part-used")
                .afterDrawing(1234, "7s")
                .clears(vendor.clear(vendor.tid()), "a fraction that is left by a clearing")
                .afterUsing(10)
                .keepsItsBalance("a supply that stays on after a clearing")
                .adds(vendor.credit(20), 20, "a debt or a fraction that is left by a clearing");
        meter = vendor.beginWith(100, Rule.CLEAR_CREDIT, "other-registers").needing(Feature.OTHER_TOKENS);
        int tid = vendor.tid();
        for (int register : List.of(1, 2, 0xFF, 0x100, 0xFF00, 0xFFFE)) {
            meter.answers(
                    vendor.raw(2, 1, tid, register),
                    "unsupported",
                    "another utility's register taken for electricity's");
        }
        meter.clears(vendor.clear(tid), "an unsupported token that uses up its identifier");
    }
}
