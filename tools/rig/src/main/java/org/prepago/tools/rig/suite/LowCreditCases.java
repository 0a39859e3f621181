package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

/** What happens near the end of the credit: alarms, emergency credit, friendly hours and debt. */
record LowCreditCases(Vendor vendor) {
    private static final String EMERGENCY = "emergency_kwh=5";
    private static final String NIGHT = "friendly_hours=01:00-04:00";

    void write() {
        alarms();
        thresholds();
        emergency();
        repayment();
        friendlyHours();
        stuckRelay();
        events();
    }

    private void alarms() {
        vendor.begin(Rule.ALARMS, "")
                .shows("alarm=empty led=red", "a new meter with no alarm")
                .expecting("alarm=none led=off buzzer=off")
                .adds(vendor.credit(101), 101, "an alarm that outlasts a token")
                .afterDrawing(1000, "359s")
                .shows("alarm=none", "an alarm that comes early")
                .afterDrawing(1000, "1s")
                .shows("alarm=low led=yellow buzzer=on", "an alarm only below its threshold")
                .afterUsing(49)
                .shows("led=yellow", "a second alarm that comes early")
                .afterUsing(1)
                .shows("alarm=low led=flashing buzzer=on", "a second alarm only below its threshold")
                .afterUsing(49)
                .shows("alarm=low", "empty with credit left")
                .afterUsing(1)
                .shows("alarm=empty led=red buzzer=on", "no alarm at zero")
                .expecting("alarm=low led=yellow buzzer=off")
                .adds(vendor.credit(100), 100, "a buzzer that sounds on the way up");

        vendor.beginWith(110, Rule.ALARMS, "buzzer")
                .afterUsing(10)
                .expecting("buzzer=off led=yellow")
                .sends("press 1", "", "a key that does not silence the buzzer")
                .afterUsing(10)
                .shows("buzzer=off", "a buzzer that starts again with no step down")
                .afterUsing(40)
                .shows("buzzer=on", "a buzzer that stays silent at the next step")
                .expecting("buzzer=off")
                .answers(vendor.wrong(), "invalid", "a token that does not silence the buzzer")
                .after("press hold0")
                .afterUsing(50)
                .shows("buzzer=off led=red", "a buzzer that cannot be turned off")
                .after("press hold0")
                .adds(vendor.credit(10), 10, GOOD)
                .afterUsing(10)
                .shows("buzzer=on", "a buzzer that cannot be turned on again");
    }

    private void thresholds() {
        vendor.beginWith(41, Rule.ALARMS, "settings", "low_credit_kwh=4", "very_low_credit_kwh=1")
                .shows("led=off", "low_credit_kwh that is ignored")
                .afterUsing(30)
                .shows("led=yellow", "very_low_credit_kwh that is ignored")
                .afterUsing(1)
                .shows("led=flashing", "very_low_credit_kwh that is ignored");
        vendor.beginWith(200, Rule.ALARMS, "remote", "low_credit_kwh=4")
                .expecting("led=yellow")
                .sends("remote limits low 20", "done", "a first threshold from the server that is ignored")
                .expecting("led=flashing")
                .sends("remote limits very-low 20", "done", "a second threshold from the server that is ignored")
                .sends("remote limits very-low 20.001", "out-of-range", "a second threshold above the first")
                .after("remote limits power 5000")
                .afterPowerCut()
                .shows("led=flashing power_limit_watts=5000", "thresholds that another limit or a power cut wipes out");
        vendor.beginWith(80, Rule.ALARMS, "remote-second")
                .expecting("led=flashing")
                .sends("remote limits very-low 8", "done", "a second threshold that is ignored on its own");
    }

    private void emergency() {
        vendor.beginWith(10, Rule.EMERGENCY_CREDIT, "off")
                .expecting("emergency=off")
                .sends("emergency", "not-allowed", "emergency credit that nobody set up");
        vendor.beginWith(21, Rule.EMERGENCY_CREDIT, "", EMERGENCY, "emergency_offer_kwh=2")
                .expecting("emergency=off")
                .sends("emergency", "not-allowed", "emergency credit above its threshold")
                .afterUsing(1)
                .shows("emergency=offered", "no offer at the threshold")
                .afterUsing(30)
                .shows("relay=open owed_kwh=0", "emergency credit that turns itself on")
                .expecting("emergency=on relay=closed")
                .sends("emergency", "done", "emergency credit that does not reconnect")
                .sends("emergency", "not-allowed", "emergency credit that is given twice")
                .afterUsing(49)
                .afterPowerCut()
                .shows(
                        "relay=closed owed_kwh=4.9 emergency=on alarm=empty",
                        "emergency credit that ends early, or in a power cut")
                .afterDrawing(7001, "1h")
                .leaving(-50)
                .shows("relay=open cut_reason=no-credit owed_kwh=5", "emergency credit that runs past its limit");
    }

    private void repayment() {
        vendor.begin(Rule.DEBT, "emergency", EMERGENCY, "register_kwh=50")
                .after("emergency")
                .afterUsing(100)
                .leaving(-50)
                .expecting("relay=open owed_kwh=3 emergency=on")
                .adds(vendor.credit(20), 20, "a supply that returns while energy is owed")
                .expecting("relay=open owed_kwh=0 emergency=on")
                .adds(vendor.credit(30), 30, "a supply that returns at exactly zero")
                .expecting("relay=closed emergency=offered")
                .adds(vendor.credit(1), 1, "emergency credit that is not offered again")
                .after("emergency")
                .expecting("emergency=on")
                .adds(vendor.credit(0), 0, "a token of no energy that ends emergency credit")
                .afterUsing(21)
                .leaving(-20)
                .answers(vendor.credit(521), "overflow", "a register that is not checked while energy is owed")
                .adds(vendor.credit(520), 520, "a debt that does not count towards the room in the register");
    }

    /** A meter's time begins at midnight on Thursday, 1 January 2026. */
    private void friendlyHours() {
        friendly(10, "", NIGHT)
                .after("load 1000", "advance 239m")
                .leaving(0)
                .shows("relay=closed", "a cut in friendly hours, or at their first instant")
                .after("advance 1m")
                .leaving(-30)
                .shows("relay=open cut_reason=no-credit", "friendly hours that run on")
                .adds(vendor.credit(50), 50, "friendly hours' energy that is free");
        friendly(9, "already-cut", NIGHT)
                .after("load 1000", "advance 2h")
                .leaving(0)
                .shows("relay=open", "friendly hours that start early, or reconnect")
                .adds(vendor.credit(10), 10, "a debt that runs up with the relay open");
        friendly(1, "days", "friendly_days=thu", "holidays=2026-01-02")
                .after("load 100", "advance 47h")
                .leaving(-46)
                .shows("relay=closed", "a cut on a friendly day or a holiday")
                .after("advance 2h")
                .leaving(-47)
                .shows("relay=open", "a holiday that runs on")
                .adds(vendor.credit(50), 50, "a wrong debt for friendly days");
        friendly(10, "emergency", NIGHT, "emergency_kwh=3")
                .after("load 1000", "advance 239m")
                .leaving(0)
                .shows("emergency=offered", "no offer while the debt is below the emergency credit")
                .after("advance 1m")
                .sends("emergency", "not-allowed", "emergency credit that is already spent");
        // The credit ends within a millisecond, all of which is charged for since nothing is cut.
        friendly(1, "instant", "friendly_days=thu")
                .after("load 19999", "advance 1h")
                .leaving(0)
                .shows("consumed_kwh=19.999 owed_kwh=19.899", "energy that is lost as the balance passes zero");
    }

    private Sequence friendly(int tenths, String variant, String... settings) {
        return vendor.beginWith(tenths, Rule.FRIENDLY_HOURS, variant, settings).needing(Feature.FRIENDLY_HOURS);
    }

    private void stuckRelay() {
        vendor.beginWith(10, Rule.DEBT, "stuck-relay")
                .after("fault relay stuck")
                .afterDrawing(2999, "1h")
                .shows("relay=closed owed_kwh=1.999", "metering that stops at zero while current flows")
                .afterDrawing(1, "1h")
                .leaving(-20)
                .after("fault relay ok")
                .afterPowerCut()
                .shows("relay=open owed_kwh=2", "a debt that is kept only in RAM")
                .after("fault relay stuck")
                .expecting("relay=open cut_reason=relay-stuck")
                .adds(vendor.credit(50), 50, "a debt that the next token does not repay")
                .after("fault relay ok")
                .shows("relay=closed", "a relay that is not tried again");
    }

    private void events() {
        Sequence meter = vendor.begin(Rule.EVENT_LOG, "")
                .expecting("events=token,relay-closed")
                .adds(vendor.credit(110), 110, "a token or a closing that is not logged")
                .after("load 1000");
        logs(meter.leaving(0), "advance 12h", "low-credit,very-low-credit,no-credit,relay-opened");
        meter.expecting("events=token,relay-closed")
                .adds(vendor.credit(10), 10, "an alarm that is logged on the way up");
        logs(meter.ignoringBalance(), "power off", "power-off");
        logs(meter, "power on", "power-on");

        meter = vendor.beginWith(500, Rule.EVENT_LOG, "faults", "power_limit_watts=1000")
                .ignoringBalance();
        logs(meter, "voltage 169", "under-voltage,relay-opened");
        logs(meter, "voltage 220", "voltage-normal,relay-closed");
        logs(meter, "voltage 266", "over-voltage,relay-opened");
        logs(meter.after("voltage 220").needing(Feature.POWER_LIMIT), "load 1001", "overload");
        meter.expecting("events!~overload").sends("load 1000", "", "the end of an overload that is logged as one");
        logs(meter.after("fault relay stuck"), "tamper magnet", "tamper,relay-stuck");
        logs(meter, "fault relay ok", "relay-opened");
    }

    private static void logs(Sequence meter, String command, String events) {
        meter.expecting("events=" + events).sends(command, "", "an event that is missed, or logged twice");
    }
}
