package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.function.Consumer;

/**
 * Does one thing to a meter while a load stays on, and then checks that the metering has carried on to the joule, or that
 * the supply returns with credit.
 */
record MeteringCases(Vendor vendor) {
    void write() {
        across(Rule.POWER_CUT, "a power cut", meter -> meter.after("power off", "advance 1h", "power on"));
        across(Rule.NO_SIDE_EFFECTS, "a token of no energy", meter -> meter.adds(vendor.credit(0), 0, GOOD));
        across(
                Rule.REFUSAL_CHANGES_NOTHING,
                "a wrong token",
                meter -> meter.answers(vendor.wrong(), "invalid", "a check that is not made"));
        across(
                Rule.REFUSAL_CHANGES_NOTHING,
                "an overflow",
                meter -> meter.answers(vendor.credit(500), "overflow", "a register that is not checked"));
        across(Rule.REFUSAL_CHANGES_NOTHING, "a used token", meter -> {
            String token = vendor.credit(0);
            meter.adds(token, 0, GOOD).answers(token, "used", "a replay that is accepted");
        });
        supplyReturns("a power cut with no credit", meter -> useUp(meter).afterPowerCut());
        supplyReturns("a power cut and the end of the credit", meter -> useUp(meter.afterPowerCut()));
        hourByHour();
        lastJoules();
        if (vendor instanceof StsVendor sts) {
            writeSts(sts);
        }
    }

    private void writeSts(StsVendor sts) {
        across(Rule.KEY_CHANGE_KEEPS, "a key change", meter -> meter.takesSections(sts.changeTo(sts.next()), GOOD));
        across(Rule.ROLLOVER, "a rollover", meter -> meter.takesSections(sts.changeTo(sts.rolledOver()), GOOD));
        across(
                Rule.REFUSAL_CHANGES_NOTHING,
                "a water token",
                meter -> meter.answers(sts.water(sts.tid()), "unsupported", "water taken for electricity"));
        across(
                Rule.REFUSAL_CHANGES_NOTHING,
                "an expired token",
                meter -> meter.takesSections(sts.changeTo(sts.next(StsVendor.EXPIRY)), GOOD)
                        .answers(sts.credit(StsVendor.EXPIRED, 1), "key-expired", "an expiry number that is ignored"));
        supplyReturns("a clearing", meter -> meter.clears(sts.clear(sts.tid()), GOOD));
        supplyReturns(
                "a clearing and a power cut",
                meter -> meter.clears(sts.clear(sts.tid()), GOOD)
                        .afterPowerCut()
                        .keepsItsBalance("cleared credit that comes back from flash"));
        supplyReturns(
                "a key change with no credit",
                meter -> useUp(meter)
                        .takesSections(sts.changeTo(sts.next()), "a section that is refused with no credit"));
    }

    /** The three spells come to 0.2 kWh, and the first leaves a balance that is no whole number of watt-hours. */
    private void across(Rule rule, String operation, Consumer<Sequence> steps) {
        Sequence meter = vendor.beginWith(100, rule, "metering-across-" + hyphenated(operation), "register_kwh=50")
                .after("load 10001", "advance 18s")
                .ignoringBalance();
        steps.accept(meter);
        meter.after("advance 18s", "load 19998", "advance 18s")
                .leaving(98)
                .keepsItsBalance("metering that is stopped, or a balance that is rounded, by " + operation);
    }

    private void hourByHour() {
        Sequence meter = vendor.beginWith(100, Rule.CONSUMPTION, "hour-by-hour").after("advance 20m", "load 100");
        for (int hour = 0; hour < 25; hour++) {
            meter.after("advance 1h");
        }
        meter.leaving(75).keepsItsBalance("energy that is lost or counted twice as an hour or a day ends");
    }

    /** What remains is less than a display shows. */
    private void lastJoules() {
        vendor.beginWith(1, Rule.CREDIT_ENDS, "last-joules")
                .afterDrawing(19_999, "18s")
                .afterPowerCut()
                .adds(vendor.credit(10), 10, GOOD)
                .afterDrawing(1, "18s")
                .keepsItsBalance(
                        "a part of the last tenth that is lost as it is reached, in a power cut or at a token");
    }

    private void supplyReturns(String operation, Consumer<Sequence> endTheCredit) {
        Sequence meter = vendor.beginWith(10, Rule.CREDIT_ENDS, "after-" + hyphenated(operation))
                .after("load 1000");
        endTheCredit.accept(meter);
        meter.after("advance 1h")
                .adds(vendor.credit(30), 30, "a debt that runs up after " + operation)
                .after("advance 1h")
                .leaving(20)
                .keepsItsBalance("a supply that does not return with credit, after " + operation);
    }

    private static Sequence useUp(Sequence meter) {
        return meter.after("advance 2h").leaving(0);
    }

    private static String hyphenated(String words) {
        return words.replace(' ', '-');
    }
}
