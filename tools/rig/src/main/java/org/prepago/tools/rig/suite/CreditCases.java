package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

/** The credit register under any scheme: its size, the load that drains it, and power cuts. */
record CreditCases(Vendor vendor) {
    void write() {
        overflow();
        consumption();
        fractions();
        creditEnds();
        noPower();
        powerCuts();
        tornWrites();
        totals();
    }

    private void overflow() {
        Sequence meter = vendor.begin(Rule.OVERFLOW, "boundary", "register_kwh=50")
                .answers(vendor.credit(501), "overflow", "credit that is taken though it exceeds the whole register")
                .adds(vendor.credit(300), 300, GOOD);
        meter.answers(vendor.credit(201), "overflow", "a check that ignores the balance, or credit that is capped")
                .adds(vendor.credit(200), 200, "a register that cannot be filled exactly")
                .answers(vendor.credit(1), "overflow", "a full register that takes more")
                .adds(vendor.credit(0), 0, "a full register that refuses a token of no energy")
                .afterPowerCut()
                .keepsItsBalance("a full register taken for damaged memory at a start");

        meter = vendor.beginWith(400, Rule.OVERFLOW, "try-again", "register_kwh=50");
        String token = vendor.credit(200);
        meter.answers(token, "overflow", "a register that is not checked")
                .answers(token, "overflow", "a refused token that is used up")
                .afterUsing(99)
                .answers(token, "overflow", "a check that is a tenth out")
                .afterDrawing(99, "1h")
                .answers(token, "overflow", "a check on a balance that was rounded down")
                .afterDrawing(1, "3599s")
                .answers(token, "overflow", "a check that overlooks a part of a watt-hour")
                .afterDrawing(1, "1s")
                .adds(token, 200, "a check on all that was bought, not on what remains")
                .answers(token, "used", "a token that is not stored at its second try");

        meter = vendor.beginWith(400, Rule.POWER_CUT, "register-size", "register_kwh=50.5");
        meter.afterPowerCut()
                .answers(vendor.credit(106), "overflow", "a register's size that is lost in a power cut")
                .adds(vendor.credit(105), 105, "a register's size that loses its decimal");
    }

    private void consumption() {
        vendor.beginWith(995, Rule.CONSUMPTION, "")
                .after("advance 2d")
                .keepsItsBalance("credit that drains with no load")
                .after("load 1000")
                .keepsItsBalance("a load that is charged before any time passes")
                .after("advance 1h")
                .leaving(985)
                .keepsItsBalance("a wrong scale of energy")
                .after("advance 30m")
                .leaving(980)
                .keepsItsBalance("a load that lasts for one step, or time in whole hours")
                .after("load 4000", "advance 90s")
                .leaving(979)
                .keepsItsBalance("a load that adds to the last, or time in whole minutes")
                .adds(vendor.credit(10), 10, "a token that is added to a stale balance")
                .after("advance 15m")
                .leaving(979)
                .keepsItsBalance("a token that drops the load")
                .after("load 0", "advance 1h")
                .keepsItsBalance("a load that cannot be switched off")
                .afterDrawing(1, "100h")
                .keepsItsBalance("a small load that is not counted")
                .afterDrawing(20_000, "18s")
                .keepsItsBalance("a large load that overflows its field")
                .afterDrawing(100, "1d")
                .keepsItsBalance("a day that is not 24 hours");
    }

    /** Each pair of loads comes to a tenth of a kWh, though neither is a whole number of watt-hours. */
    private void fractions() {
        Sequence meter = vendor.beginWith(100, Rule.CONSUMPTION, "fractions");
        for (int small : new int[] {1, 100, 7777}) {
            meter.afterDrawing(small, "18s")
                    .afterDrawing(20_000 - small, "18s")
                    .keepsItsBalance("energy that is rounded at each step");
        }
        meter.afterDrawing(100, "18s")
                .adds(vendor.credit(10), 10, GOOD)
                .afterDrawing(19_900, "18s")
                .keepsItsBalance("a fraction that is dropped when a token is added");
        meter.after("load 20000");
        for (int second = 0; second < 18; second++) {
            meter.after("advance 1s");
        }
        meter.leaving(105).keepsItsBalance("energy that is rounded each second");

        vendor.beginWith(100, Rule.POWER_CUT, "fraction")
                .afterDrawing(10_100, "18s")
                .afterPowerCut()
                .afterDrawing(9900, "18s")
                .keepsItsBalance("a balance that is rounded when it is stored");

        vendor.beginWith(10, Rule.CONSUMPTION, "millijoules")
                .afterDrawing(1, "1s")
                .shows("remaining_kwh=0.999999 consumed_kwh=0", "a reading that is rounded to the nearest, not cut off")
                .afterDrawing(1, "2600ms")
                .shows("remaining_kwh=0.999999 consumed_kwh=0.000001", "time in whole seconds")
                .after("load 0.5", "advance 1ms", "advance 1ms", "advance 1ms", "advance 7197ms")
                .shows(
                        "remaining_kwh=0.999998 consumed_kwh=0.000002",
                        "parts of a millijoule that are dropped or rounded up");
    }

    private void creditEnds() {
        vendor.begin(Rule.CREDIT_ENDS, "")
                .afterUsing(50)
                .keepsItsBalance("a new meter that supplies with no credit")
                .adds(vendor.credit(20), 20, "a debt that runs up on a new meter")
                .afterUsing(19)
                .keepsItsBalance("a cut that comes early")
                .afterUsing(1)
                .keepsItsBalance("a last tenth that cannot be used")
                .adds(vendor.credit(10), 10, GOOD)
                .afterUsing(200)
                .keepsItsBalance("a balance that wraps round below zero, or a step that is skipped as too large")
                .adds(vendor.credit(10), 10, "a debt that runs up after the credit has ended")
                .after("load 7001", "advance 2h", "advance 2h")
                .leaving(0)
                .adds(vendor.credit(30), 30, "a cut that comes at the end of a second, not at the instant")
                .after("load 1000", "advance 2h")
                .leaving(10)
                .keepsItsBalance("a supply that does not return with credit")
                .after("advance 2h")
                .leaving(0)
                .adds(vendor.credit(30), 30, GOOD)
                .after("advance 1h")
                .leaving(20)
                .keepsItsBalance("a load that is forgotten at a cut");

        vendor.begin(Rule.CREDIT_ENDS, "relay")
                .shows("relay=open cut_reason=no-credit", "a new meter whose relay is closed")
                .expecting("relay=open")
                .adds(vendor.credit(0), 0, "a token of no energy that closes the relay")
                .expecting("relay=closed cut_reason=\"\"")
                .adds(vendor.credit(1), 1, "a relay that stays open with credit")
                .afterDrawing(1000, "359s")
                .shows("relay=closed", "a relay that opens while the display shows zero")
                .afterDrawing(1000, "1s")
                .shows("relay=open cut_reason=no-credit", "a relay that opens only below zero")
                .afterPowerCut()
                .shows("relay=open cut_reason=no-credit", "a relay that closes at each start")
                .adds(vendor.credit(1), 1, GOOD)
                .after("power off")
                .shows("relay=closed", "a relay that does not latch");

        // At 7 W, a tenth of a kWh lasts for 51,428,571.4 ms.
        vendor.beginWith(1, Rule.CREDIT_ENDS, "instant")
                .afterDrawing(7, "51428571ms")
                .shows("relay=closed", "a relay that opens a millisecond early")
                .afterDrawing(7, "1ms")
                .shows("relay=open consumed_kwh=0.1 owed_kwh=0", "a relay that opens late")
                .adds(vendor.credit(1), 1, "a last millisecond that is charged in full");
    }

    private void noPower() {
        Sequence meter = vendor.begin(Rule.NO_POWER, "");
        String used = vendor.credit(100);
        String token = vendor.credit(10);
        meter.adds(used, 100, GOOD)
                .after("power off")
                .answers(token, "no-power", "a token that is taken with the mains off")
                .answers(used, "no-power", "a token that is looked up with the mains off")
                .answers(vendor.wrong(), "no-power", "a token that is decoded with the mains off")
                .after("advance 1h", "power off")
                .answers(token, "no-power", "mains that come back by themselves")
                .after("power on")
                .keepsItsBalance("a token that is taken when the mains return")
                .adds(token, 10, "a token that is used up with the mains off")
                .after("power on")
                .answers(token, "used", "a second 'power on' that toggles the mains, or loses the last token");

        vendor.beginWith(100, Rule.NO_POWER, "load")
                .after("load 1000", "advance 1h", "power off", "advance 3h", "power on")
                .leaving(90)
                .keepsItsBalance("energy that is charged with the mains off")
                .after("load 1000", "advance 1h")
                .leaving(80)
                .keepsItsBalance("metering that does not resume, or that charges for the outage afterwards");
    }

    /** The cut comes straight after each kind of change, before any other could write it to flash. */
    private void powerCuts() {
        Sequence meter = vendor.begin(Rule.POWER_CUT, "each-change").afterPowerCut();
        String first = vendor.credit(100);
        String nothing = vendor.credit(0);
        meter.adds(first, 100, "a new meter that loses its key in a power cut")
                .afterPowerCut()
                .answers(first, "used", "a last token that is not yet in flash")
                .afterUsing(1)
                .afterPowerCut()
                .keepsItsBalance("used energy that comes back, because it is stored only now and then")
                .adds(nothing, 0, GOOD)
                .afterPowerCut()
                .answers(nothing, "used", "a store that is written only when the credit changes")
                .after("power off", "advance 40d", "power on")
                .answers(first, "used", "a long outage that loses the credit or the store")
                .afterUsing(200)
                .afterPowerCut()
                .keepsItsBalance("credit that comes back after it has ended")
                .answers(first, "used", "a meter with no credit taken for a new one");

        // Firmware spreads its writes over a ring of records, and these go round a small one.
        meter = vendor.begin(Rule.POWER_CUT, "many");
        for (int cut = 0; cut < 17; cut++) {
            String token = vendor.credit(2);
            meter.adds(token, 2, "credit that is lost in one of many power cuts")
                    .afterPowerCut()
                    .answers(token, "used", "a start that reads an older record than the last");
        }
    }

    private void tornWrites() {
        for (int bytes : new int[] {0, 1, 20}) {
            Sequence meter = vendor.beginWith(100, Rule.TORN_WRITE, "after-" + bytes + "-bytes");
            String token = vendor.credit(50);
            meter.after("fault flash cut " + bytes)
                    .ignoringBalance()
                    .answers(token, "power-cut", "an answer that is given before the write")
                    .after("power on")
                    .answers(token, "accepted or used", "a torn write that spoils the key")
                    .leaving(150)
                    .answers(token, "used", "credit and its identifier that are written apart");
        }
    }

    private void totals() {
        vendor.beginWith(100, Rule.ENERGY_TOTALS, "")
                .afterUsing(30)
                .answers(vendor.wrong(), "invalid", "a check that is not made")
                .adds(vendor.credit(50), 50, GOOD)
                .afterPowerCut()
                .shows("accepted_kwh=15 consumed_kwh=3 cleared_kwh=0 owed_kwh=0", "a total that is not kept")
                .afterUsing(200)
                .shows("accepted_kwh=15 consumed_kwh=15 owed_kwh=0", "energy that is counted with the relay open")
                .after("power off")
                .expecting("1.8.0=15 2.8.0=0 96.7.21=2")
                .sends(
                        "registers",
                        "",
                        "a register that disagrees with the totals, or an outage that is counted at its end");
        vendor.beginWith(100, Rule.ENERGY_TOTALS, "reverse", "tamper_cuts=false")
                .afterUsing(10)
                .after("tamper reverse")
                .afterUsing(20)
                .expecting("consumed_kwh=3 2.8.0=2")
                .sends("registers", "", "reverse energy that is not counted apart");
    }
}
