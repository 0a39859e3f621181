package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.List;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.protocol.sts.StsMessage;

/** The STS tokens that manage or test a meter, and how they meet its relay, its totals and its lock-out. */
record ManagementCases(StsVendor vendor) {
    void write() {
        clearing();
        powerLimit();
        clearTamper();
        manufacturers();
        testBits();
        lockOut();
        display();
    }

    private void clearing() {
        Sequence meter = vendor.beginWith(100, Rule.POWER_CUT, "clearing");
        String clear = vendor.clear(vendor.tid());
        meter.clears(clear, GOOD)
                .afterPowerCut()
                .keepsItsBalance("cleared credit that comes back from flash")
                .answers(clear, "used", "a clearing whose identifier is kept only in RAM");
        vendor.beginWith(500, Rule.OVERFLOW, "management", "register_kwh=50")
                .needing(Feature.OVERFLOW)
                .takesSections(vendor.changeTo(vendor.next()), "a full register that refuses a key change")
                .answers(vendor.credit(1), "overflow", "a register's size that is lost in a key change")
                .clears(vendor.clear(vendor.tid()), "a full register that refuses a clearing")
                .adds(vendor.credit(500), 500, "cleared credit that still takes up room");
        vendor.beginWith(100, Rule.KEY_CHANGE_KEEPS, "load")
                .after("load 1000")
                .takesSections(vendor.changeTo(vendor.next()), GOOD)
                .after("advance 1h")
                .leaving(90)
                .keepsItsBalance("a key change that stops the metering");
        vendor.beginWith(100, Rule.ENERGY_TOTALS, "clearing")
                .afterUsing(30)
                .expecting("accepted_kwh=10 consumed_kwh=3 cleared_kwh=7 relay=open")
                .clears(
                        vendor.clear(vendor.tid()),
                        "cleared credit that counts as consumed, or a relay that stays closed")
                .adds(vendor.credit(10), 10, GOOD)
                .expecting("cleared_kwh=8")
                .clears(vendor.clear(vendor.tid()), "a total that holds only the last clearing");
        vendor.begin(Rule.DEBT, "clearing", "emergency_kwh=5")
                .after("emergency")
                .afterUsing(20)
                .leaving(-20)
                .clears(vendor.clear(vendor.tid()), GOOD)
                .adds(vendor.credit(50), 50, "a clearing that forgives a debt");
    }

    private void powerLimit() {
        Sequence meter = vendor.beginWith(500, Rule.POWER_LIMIT, "token").ignoringBalance();
        String low = vendor.powerLimit(3000);
        meter.expecting("power_limit_watts=3000")
                .accepts(low, "a limit that is not set")
                .accepts(vendor.encode(new StsMessage.PhaseUnbalanceLimit(0, vendor.tid(), 100)), GOOD)
                .takesSections(vendor.changeTo(vendor.key()), GOOD)
                .afterPowerCut()
                .after("load 3000", "advance 1m")
                .shows("relay=closed", "an unbalance limit taken for the power limit")
                .after("load 3001", "advance 5s")
                .shows("relay=open cut_reason=overload", "a limit that is lost in a key change or a power cut")
                .expecting("power_limit_watts=30004")
                .accepts(vendor.powerLimit(30_004), "a limit whose exponent is ignored, or that cannot be raised")
                .expecting("power_limit_watts=30004")
                .answers(low, "used", "a limit token that works twice")
                .expecting("power_limit_watts=0")
                .accepts(vendor.powerLimit(0), "a limit of zero taken for none");
    }

    private void clearTamper() {
        Sequence meter = vendor.beginWith(100, Rule.TAMPER, "clearing", "tamper_refuses_credit=true");
        String credit = vendor.credit(10);
        String early = vendor.clearTamper();
        meter.after("tamper cover", "tamper magnet", "tamper magnet off")
                .expecting("tampers=cover relay=open")
                .accepts(early, "tampering that is cleared while its cause is there")
                .after("tamper cover off")
                .expecting("tampers=cover")
                .answers(early, "used", "a clear-tamper token that works twice")
                .takesSections(vendor.changeTo(vendor.key()), "tampering that refuses more than credit")
                .answers(credit, "tamper", "a key change that clears the tampering")
                .expecting("tampers=\"\" relay=closed")
                .accepts(vendor.clearTamper(), "tampering that is not cleared")
                .afterPowerCut()
                .adds(credit, 10, "tampering that comes back from flash, or a refused token that is used up");
        vendor.beginWith(100, Rule.CUT_REASONS, "clear-tamper")
                .after("remote off", "tamper cover", "tamper cover off")
                .expecting("cut_reason=remote")
                .accepts(vendor.clearTamper(), "a clear-tamper token that clears more than tampering");
    }

    private void manufacturers() {
        for (String code : List.of("37", "0037", "9876")) {
            TestKey any = vendor.newKey();
            TestKey key =
                    new TestKey(any.vendingKey(), MeterNumber.of(code, 12_345_678), any.attributes(), any.cipher());
            int subclass = code.length() / 2 - 1;
            int own = Integer.parseInt(code);
            vendor.begin(key, Rule.TEST_TOKEN, "maker-" + code)
                    .accepts(test(subclass, own), "the meter's own maker that is refused")
                    .accepts(test(subclass, own), "a test token that works only once")
                    .accepts(test(0, 0), "a token for any maker that is refused")
                    .accepts(test(1, 0), "a token for any maker that is refused")
                    .answers(test(subclass, own + 1), "wrong-manufacturer", "a maker that is not checked")
                    .answers(
                            test(subclass, own ^ 0x80 << 8 * subclass),
                            "wrong-manufacturer",
                            "a maker's top bit that is lost")
                    .answers(
                            test(1 - subclass, own & 0xFF),
                            "wrong-manufacturer",
                            "codes of 2 and 4 digits that are confused");
        }
    }

    private String test(int subclass, int manufacturer) {
        return vendor.encode(new StsMessage.MeterTest(subclass, 1 << 9, manufacturer));
    }

    private void testBits() {
        vendor.beginWith(100, Rule.TEST_TOKEN, "relay")
                .needing(Feature.TEST_TOKENS)
                .expecting("relay=closed")
                .accepts(vendor.test(1), "a test of the display that opens the relay")
                .expecting("relay=open cut_reason=test")
                .accepts(vendor.test(0), "a relay test that does nothing")
                .after("advance 9s")
                .shows("relay=open", "a relay test that is too short")
                .after("advance 1s")
                .shows("relay=closed", "a relay test that is too long")
                .accepts(vendor.encode(new StsMessage.MeterTest(1, 1, 0)), GOOD)
                .after("load 18000", "advance 30s")
                .leaving(99)
                .keepsItsBalance("a control field that is read from the wrong place in subclass 1");
        vendor.beginWith(100, Rule.TEST_TOKEN, "only-when-empty", "cut_only_when_empty=true")
                .needing(Feature.TEST_TOKENS)
                .expecting("relay=closed")
                .accepts(vendor.test(0), "a relay test where the law forbids a cut");

        Sequence meter = vendor.beginWith(200, Rule.TEST_TOKEN, "display")
                .needing(Feature.TEST_TOKENS, Feature.POWER_LIMIT)
                .accepts(vendor.encode(new StsMessage.PhaseUnbalanceLimit(0, vendor.tid(), 900)), GOOD)
                .accepts(vendor.powerLimit(4000), GOOD)
                .afterUsing(15);
        String[] shown = {
            "rELAY tESt",
            "8.8.8.8.",
            "totAL 1.50 kWh",
            "Krn " + vendor.key().attributes().revision(),
            "tI " + vendor.key().attributes().tariffIndexDigits(),
            "AccEPt",
            "LIMIt 4000 W",
            "tAMPEr nonE",
            " 0 W",
            "VEr ",
            "UnbAL 900 W"
        };
        for (int bit = 0; bit < shown.length; bit++) {
            meter.expecting("display~\"" + shown[bit] + "\"")
                    .accepts(vendor.test(bit), "control bit " + bit + " that shows the wrong thing");
        }
    }

    private void lockOut() {
        Sequence meter = vendor.begin(vendor.newKey(StsVendor.EXPIRY), Rule.LOCK_OUT_COUNT, "sts-refusals");
        twoWrong(meter)
                .answers(vendor.water(vendor.tid()), "unsupported", "water taken for electricity")
                .answers(
                        vendor.credit(StsVendor.EXPIRED, 1), "key-expired", "an unsupported token that counts as wrong")
                .answers("9".repeat(20), "invalid", "an expired token that counts as wrong")
                .answers(
                        vendor.credit(1),
                        "locked",
                        "a count that a refusal resets, or that misses a number over 66 bits");

        meter = vendor.begin(Rule.LOCK_OUT_COUNT, "test-token").needing(Feature.TEST_TOKENS);
        twoWrong(meter)
                .accepts(vendor.test(9), GOOD)
                .answers(vendor.wrong(), "invalid", "a test token that counts as wrong")
                .answers(vendor.test(9), "locked", "a public test token that resets the count, or passes the lock");

        meter = vendor.begin(Rule.LOCK_OUT_COUNT, "management").needing(Feature.LOCK_OUT);
        twoWrong(meter).clears(vendor.clear(vendor.tid()), GOOD);
        twoWrong(meter)
                .takesSection(vendor.key().changeTo(vendor.next()).get(0), "a count that a clearing does not reset");
        twoWrong(meter).adds(vendor.credit(1), 1, "a count that a section does not reset");
    }

    private Sequence twoWrong(Sequence meter) {
        String catches = "a keypad that locks too soon";
        return meter.answers(vendor.wrong(), "invalid", catches).answers(vendor.wrong(), "invalid", catches);
    }

    private void display() {
        Sequence meter = vendor.begin(Rule.ANSWER_SHOWN, "key-change");
        List<String> sections = vendor.changeTo(vendor.next(StsVendor.EXPIRY));
        List<String> next = List.of("PLS_2nd", "PLS_3rd", "PLS_4th");
        for (int i = 0; i < sections.size(); i++) {
            meter.expecting(
                            i + 1 < sections.size()
                                    ? "display~" + next.get(i)
                                    : "display~AccEPt events=key-changed,token")
                    .takesSection(sections.get(i), "the wrong section asked for, or a change that is not logged");
        }
        int tid = vendor.tid();
        meter.expecting("display~PLS_1St")
                .takesSection(vendor.key().changeTo(vendor.next()).get(1), "the wrong section asked for")
                .expecting("display~EXPIrEd")
                .answers(vendor.credit(StsVendor.EXPIRED, 1), "key-expired", "an answer that is not shown")
                .needing(Feature.TEST_TOKENS)
                .accepts(vendor.test(9), GOOD)
                .expecting("display~\"KEY CHAnGE\"")
                .sends("press i301", "", "a history that gives a key away, or that holds test tokens")
                .adds(vendor.credit(tid, 10), 10, GOOD)
                .expecting("display~\"tId " + tid + "\"")
                .sends("press i055", "", "a last identifier that is not kept");
    }
}
