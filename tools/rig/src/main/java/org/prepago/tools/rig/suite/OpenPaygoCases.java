package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import org.prepago.protocol.openpaygo.TokenFormat;

/** An OpenPAYGO meter's count, and its four types of token. */
record OpenPaygoCases(OpenPaygoVendor vendor) {
    private static final String UNIT = "unit_wh=100";
    private static final int COINCIDENT_VALUE = 501;
    private static final int COINCIDENT_COUNT = 106;

    void write() {
        forms();
        units();
        window();
        late();
        set();
        disable();
        sync();
        refusals();
        coincidence();
        remote();
        forgottenCounts();
    }

    private void forms() {
        for (TokenFormat format : OpenPaygoVectors.FORMATS) {
            String key = Suite.hex(vendor.random, 16);
            Sequence meter = vendor.begin(Rule.OPENPAYGO_FORM, "derived-" + format.digits(), key, -1, format, 1, UNIT);
            String token = vendor.add(2, 10);
            meter.answers(token.substring(1), "invalid", "digits that are not counted")
                    .answers(vendor.wrong(), "invalid", "a mistyped token that is not refused as invalid")
                    .adds(token, 10, "a starting code that is derived wrongly");
            if (format.restricted()) {
                meter.answers(withDigitOutsideThePad(), "invalid", "a digit above 4 that is read as a four-key pad's");
            }
            meter.sets(vendor.set(5, 995), 995, GOOD).accepts(vendor.sync(7), "a counter sync taken for a set");
        }
        // The value carries the base past its modulus.
        vendor.begin(
                        Rule.OPENPAYGO_FORM,
                        "base-wraps",
                        Suite.hex(vendor.random, 16),
                        999_999_999,
                        TokenFormat.STANDARD,
                        1,
                        UNIT)
                .adds(vendor.add(2, 0), 0, "a value of zero that is refused")
                .adds(vendor.add(4, 1), 1, "a value that comes out negative")
                .adds(vendor.add(6, 995), 995, "a largest value that is refused or cut short");
        vendor.begin(Rule.OPENPAYGO_FORM, "zeros", Suite.hex(vendor.random, 16), 0, TokenFormat.STANDARD, 0, UNIT)
                .sets(vendor.set(1, 10), 10, "a count or a starting code of zero taken for none");
    }

    /** The same number in base 4, written with a digit from 5 to 8 and one less in the place before. */
    private String withDigitOutsideThePad() {
        char[] digits = vendor.add(4, 10).toCharArray();
        int at = 0;
        while (digits[at] == '1' && at < digits.length - 2) {
            at++;
        }
        digits[at]--;
        digits[at + 1] += 4;
        return new String(digits);
    }

    private void units() {
        Sequence meter = vendor.begin(Rule.OPENPAYGO_ADD, "", TokenFormat.STANDARD, 1, "unit_wh=2500");
        String token = vendor.add(2, 995);
        meter.adds(token, 24_875, "unit_wh that is ignored")
                .answers(token, "used", "a replay that is accepted")
                .adds(vendor.add(4, 995), 24_875, "a second token of one value taken for a replay")
                .answers(token, "used", "a memory of only the last token")
                .sets(vendor.set(5, 2), 50, "unit_wh that a set ignores");
    }

    private void window() {
        vendor.begin(Rule.OPENPAYGO_WINDOW, "", TokenFormat.STANDARD, 250, UNIT)
                .answers(vendor.add(250, 10), "used", "the first count taken for unused")
                .answers(vendor.add(248, 10), "used", "a count before the first taken for a skipped one")
                .answers(vendor.set(315, 10), "invalid", "a window of 65 counts, or a set with a sync's window")
                .adds(vendor.add(314, 10), 10, "a window of 63 counts, or a count of 8 bits")
                .answers(vendor.disable(379), "invalid", "a disable with a sync's window")
                .adds(vendor.add(378, 10), 10, "a count that moves by one token, not to the token's")
                .answers(vendor.add(2, 10), "used", "a search that does not begin at count 0");
    }

    private void late() {
        Sequence meter = vendor.begin(Rule.OPENPAYGO_LATE, "").adds(vendor.add(20, 1), 1, GOOD);
        meter.answers(vendor.add(4, 1), "used", "an add 16 counts behind that is accepted");
        for (int count : new int[] {6, 18, 12, 8, 16}) {
            meter.adds(vendor.add(count, 1), 1, "a late add that is refused, or that closes another's gap")
                    .answers(vendor.add(count, 1), "used", "a late add that credits twice");
        }
        meter.answers(vendor.add(20, 1), "used", "a late add that moves the count back")
                .answers(vendor.set(19, 1), "used", "a late set that is accepted")
                .answers(vendor.disable(17), "used", "a late disable that is accepted")
                .adds(vendor.add(26, 1), 1, GOOD)
                .answers(vendor.add(10, 1), "used", "a gap that stays open 16 counts behind")
                .answers(vendor.add(20, 1), "used", "a used count that becomes a gap as the window moves")
                .answers(vendor.add(16, 1), "used", "a used count that becomes a gap as the window moves")
                .adds(vendor.add(14, 1), 1, "a gap that is lost as the window moves")
                .adds(vendor.add(22, 1), 1, "a new gap that is not noted")
                .adds(vendor.add(58, 1), 1, GOOD)
                .adds(vendor.add(56, 1), 1, "a shift of 32 bits or more that wraps round")
                .adds(vendor.add(44, 1), 1, "a shift of 32 bits or more that wraps round");

        vendor.begin(Rule.OPENPAYGO_LATE, "after-a-set")
                .adds(vendor.add(4, 1), 1, GOOD)
                .sets(vendor.set(7, 5), 5, GOOD)
                .adds(vendor.add(12, 1), 1, GOOD)
                .answers(vendor.add(2, 1), "used", "a gap that outlasts a set")
                .answers(vendor.add(6, 1), "used", "an add that gets in behind a set")
                .adds(vendor.add(8, 1), 1, "a gap after a set that is closed too")
                .accepts(vendor.disable(13), GOOD)
                .answers(vendor.add(10, 1), "used", "an add that gets in behind a disable");
    }

    private void set() {
        Sequence meter = vendor.beginWith(400, Rule.OPENPAYGO_SET, "", "register_kwh=50");
        String token = vendor.set(3, 500);
        meter.sets(token, 500, "a set that is checked for overflow as an add is")
                .afterUsing(10)
                .answers(token, "used", "a set that works twice")
                .answers(
                        vendor.set(5, 501),
                        "overflow",
                        "a set that is not checked, or that clears though it is refused")
                .sets(vendor.set(5, 0), 0, "a set of zero that is ignored")
                .afterPowerCut()
                .answers(vendor.set(5, 0), "used", "a set that is kept only in RAM");
        vendor.begin(Rule.DEBT, "set", "emergency_kwh=5")
                .after("emergency")
                .afterUsing(20)
                .leaving(-20)
                .sets(vendor.set(3, 50), 50, "a set that forgives a debt");
    }

    private void disable() {
        vendor.beginWith(10, Rule.OPENPAYGO_DISABLE, "", "register_kwh=50")
                .accepts(vendor.disable(3), "a disable taken for a set of 998")
                .after("load 2000", "advance 1h")
                .keepsItsBalance("energy that is charged after a disable")
                .adds(vendor.add(4, 10), 10, GOOD)
                .accepts(vendor.sync(5), GOOD)
                .answers(vendor.set(7, 501), "overflow", "a set that is not checked")
                .afterPowerCut()
                .after("load 2000", "advance 1h")
                .keepsItsBalance("a disable that an add, a sync, a refused set or a power cut ends")
                .sets(vendor.set(7, 50), 50, GOOD)
                .answers(vendor.disable(3), "used", "a disable that works twice")
                .after("advance 1h")
                .leaving(30)
                .keepsItsBalance("energy that stays free after a set");
        vendor.begin(Rule.OPENPAYGO_DISABLE, "relay", "emergency_kwh=5")
                .expecting("relay=closed alarm=none emergency=off")
                .accepts(vendor.disable(3), "a disable that leaves the supply cut")
                .afterUsing(20)
                .shows("accepted_kwh=2 consumed_kwh=2 owed_kwh=0", "free energy that is owed, or is not counted")
                .expecting("relay=open alarm=empty")
                .sets(vendor.set(5, 0), 0, "a set of zero that leaves the supply on");
    }

    private void sync() {
        vendor.beginWith(10, Rule.OPENPAYGO_SYNC, "ahead")
                .answers(vendor.sync(103), "invalid", "a sync 101 counts ahead that is accepted")
                .sets(vendor.set(3, 10), 10, GOOD)
                .accepts(vendor.sync(103), "a sync 100 counts ahead that is refused")
                .afterPowerCut()
                .answers(vendor.add(102, 1), "used", "an add that gets in behind a sync")
                .adds(vendor.add(166, 1), 1, "a count that a sync does not move");
        vendor.begin(Rule.OPENPAYGO_SYNC, "behind", TokenFormat.STANDARD, 101, UNIT)
                .answers(vendor.sync(37), "used", "a sync 64 counts behind that is accepted")
                .adds(vendor.add(102, 1), 1, GOOD)
                .accepts(vendor.sync(39), "a sync 63 counts behind that is refused")
                .accepts(vendor.sync(39), "a sync at the meter's own count that is refused")
                .answers(vendor.add(104, 1), "invalid", "a count that a sync does not move back")
                .adds(vendor.add(40, 1), 1, "a count that a sync does not move back");
    }

    private void refusals() {
        vendor.begin(Rule.REFUSAL_CHANGES_NOTHING, "count", "register_kwh=50")
                .adds(vendor.add(6, 10), 10, GOOD)
                .answers(vendor.add(60, 500), "overflow", "a register that is not checked")
                .answers(vendor.set(61, 501), "overflow", "a register that is not checked")
                .answers(vendor.add(2, 500), "overflow", "a late add that is not checked")
                .answers(vendor.set(5, 1), "used", "a late set that is accepted")
                .answers(vendor.add(72, 1), "invalid", "a refused token that moves the count")
                .adds(vendor.add(2, 1), 1, "a refused token that closes a gap")
                .adds(vendor.add(8, 1), 1, "a refused token that moves the count");
    }

    private void coincidence() {
        // Under this key, an add of 501 has the same digits at counts 106 and 112.
        Sequence meter = vendor.begin(
                        Rule.OPENPAYGO_ADD,
                        "coincidence",
                        "000102030405060708090a0b0c0d0e0f",
                        123_456_789,
                        TokenFormat.STANDARD,
                        COINCIDENT_COUNT - 1,
                        UNIT)
                .needing(Feature.TOKEN_HISTORY);
        String token = vendor.ambiguousAdd(COINCIDENT_COUNT, COINCIDENT_VALUE);
        meter.adds(token, COINCIDENT_VALUE, GOOD)
                .afterPowerCut()
                .answers(token, "used", "a used token that credits again, because it fits a later count by chance");
    }

    private void forgottenCounts() {
        // The last 50 tokens begin at count 4. Counts 18 and 20 are skipped.
        Sequence meter = vendor.begin(Rule.REVOKED_TOKEN, "forgotten");
        for (int count = 2; count <= 106; count += count == 16 ? 6 : 2) {
            meter.adds(vendor.add(count, 1), 1, GOOD);
        }
        meter.sends("remote revoke 2", "used", "a forgotten token that is reported as withdrawn")
                .sends("remote revoke 18", "used", "a token that may have been entered late, and then forgotten")
                .sends("remote revoke 20", "revoked", "a skipped token that cannot be withdrawn");
    }

    private void remote() {
        vendor.begin(Rule.PUSHED_TOKEN, "counter-sync")
                .adds(vendor.add(10, 10), 10, GOOD)
                .pushes(vendor.sync(3), 0, GOOD)
                .answers(vendor.add(10, 10), "used", "a pushed sync that moves the count back")
                .adds(vendor.add(8, 10), 10, "a pushed sync behind the count that closes the gaps")
                .pushes(vendor.add(6, 10), 10, "a late add that is ignored when it is pushed")
                .pushes(vendor.sync(109), 0, GOOD)
                .adds(vendor.add(110, 10), 10, "a pushed sync that does not move the count on");
        vendor.begin(Rule.REVOKED_TOKEN, "")
                .adds(vendor.add(6, 10), 10, GOOD)
                .sends("remote revoke 6", "used", "a token that is reported as withdrawn though it was taken")
                .sends("remote revoke 8 2014", "invalid", "an STS withdrawal taken by an OpenPAYGO meter")
                .sends("remote revoke 4", "revoked", "a skipped token that cannot be withdrawn")
                .sends("remote revoke 40", "revoked", "a withdrawal that fails")
                .sends("remote revoke 40", "revoked", "a withdrawal that cannot be repeated")
                .afterPowerCut()
                .answers(vendor.add(4, 10), "revoked", "a withdrawal that is kept only in RAM")
                .answers(vendor.add(40, 10), "revoked", "a withdrawal that is kept only in RAM")
                .adds(vendor.add(2, 10), 10, "a withdrawal that moves the count")
                .adds(vendor.add(8, 10), 10, "a withdrawal that moves the count")
                .adds(vendor.add(60, 10), 10, GOOD)
                .answers(vendor.add(40, 10), "revoked", "a withdrawn token that is later called used");
    }
}
