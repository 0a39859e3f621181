package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

/** The reasons to open the relay other than the credit, under any scheme. */
record RelayCases(Vendor vendor) {
    private static final String LIMIT = "power_limit_watts=1000";
    private static final String CLOSED = "relay=closed";

    void write() {
        overload();
        longWait();
        voltage();
        tampering();
        commissioning();
        reasons();
    }

    private static String cut(String reason) {
        return "relay=open cut_reason=" + reason;
    }

    private Sequence limited(Rule rule, String variant, String... settings) {
        return vendor.beginWith(500, rule, variant, settings)
                .needing(Feature.POWER_LIMIT)
                .ignoringBalance();
    }

    private void overload() {
        limited(Rule.POWER_LIMIT, "", LIMIT)
                .after("load 1000", "advance 1m")
                .shows(CLOSED, "a trip at the limit itself")
                .after("load 1001", "advance 4s")
                .shows(CLOSED, "a trip that comes early")
                .after("load 1000", "advance 1s", "load 1001", "advance 4s")
                .shows(CLOSED, "separate overloads that are added up")
                .after("load 2000", "advance 1s")
                .shows(cut("overload"), "a trip that comes late, or a timer that each change of load restarts")
                .after("load 500", "advance 29s")
                .afterPowerCut()
                .expecting(cut("overload"))
                .adds(vendor.credit(10), 10, "a wait that is short, or that a token or a power cut ends")
                .after("advance 1s")
                .shows(CLOSED, "a relay that does not close by itself");
        // Each 10 s at 36 kW is a tenth of a kWh. The relay is closed from 0 to 10 s, and from 40 to 50 s.
        limited(Rule.POWER_LIMIT, "energy", "overload_seconds=10")
                .after("load 22000", "advance 9m")
                .leaving(467)
                .shows(CLOSED, "a default limit that is too low")
                .after("load 36000", "advance 60s")
                .leaving(465)
                .shows(
                        cut("overload"),
                        "energy that is charged with the relay open, or timers that wait for the step's end");
    }

    private void longWait() {
        // A trip comes every 35 s, so the fourth is at 110 s and the fifth at 145 s.
        limited(Rule.OVERLOAD_WAIT, "", LIMIT)
                .after("load 2000", "advance 139s")
                .shows(cut("overload"), "a long wait before the fifth trip")
                .after("advance 6s")
                .shows(cut("overload-wait"), "no long wait at the fifth trip")
                .afterPowerCut()
                .after("advance 1799s")
                .shows(cut("overload-wait"), "a long wait that is short, or that a power cut ends")
                .after("advance 1s")
                .shows(CLOSED, "a long wait that does not end")
                .after("advance 5s")
                .shows(cut("overload"), "trips that are not counted afresh after a long wait");
        for (int gap : new int[] {1799, 1800}) {
            limited(Rule.OVERLOAD_WAIT, "gap-of-" + gap + "s", LIMIT)
                    .after(
                            "load 2000",
                            "advance 110s",
                            "load 0",
                            "advance " + (gap - 5) + "s",
                            "load 2000",
                            "advance 5s")
                    .shows(cut(gap < 1800 ? "overload-wait" : "overload"), "trips in a row that are timed wrongly");
        }
    }

    private void voltage() {
        range("", 170, 265);
        range("settings", 100, 130, "nominal_volts=120", "min_volts=100", "max_volts=130");
    }

    private void range(String variant, int least, int most, String... settings) {
        vendor.beginWith(100, Rule.VOLTAGE, variant, settings)
                .after("voltage " + least)
                .shows(CLOSED, "a cut at the lowest good voltage")
                .after("voltage " + (least - 1) + ".9", "load 1000", "advance 1h")
                .shows(cut("voltage"), "no cut for a low voltage")
                .after("voltage " + most)
                .shows(CLOSED, "a cut at the highest good voltage")
                .after("voltage " + most + ".1")
                .shows(cut("voltage"), "no cut for a high voltage");
    }

    private void tampering() {
        vendor.beginWith(100, Rule.TAMPER, "cover")
                .after("power off", "tamper magnet", "tamper magnet off", "tamper cover", "tamper cover off")
                .shows(CLOSED, "a relay that moves with the mains off")
                .after("power on")
                .shows(
                        "tampers=cover " + cut("tamper"),
                        "a cover that is not sensed with the mains off, or a magnet that is")
                .expecting(cut("tamper"))
                .adds(vendor.credit(10), 10, "credit that is refused, or that clears the tampering");
        vendor.beginWith(100, Rule.TAMPER, "magnet")
                .expecting("tampers=magnet " + cut("tamper"))
                .sends("tamper magnet", "", "a magnet that is not sensed at once");
        for (String kind : new String[] {"reverse", "bypass"}) {
            vendor.begin(Rule.TAMPER, kind, "tamper_cuts=false")
                    .after("tamper " + kind, "load 1000", "advance 1m")
                    .shows("tampers=\"\"", "tampering that is sensed with the relay open")
                    .after("load 0")
                    .expecting("tampers=\"\"")
                    .adds(vendor.credit(100), 100, "tampering that is sensed with no current")
                    .after("load 1000", "advance 1h")
                    .leaving(kind.equals("reverse") ? 90 : 100)
                    .shows(
                            "tampers=" + kind + " " + CLOSED,
                            "tamper_cuts that is ignored, or a wrong charge for this flow");
        }
        Sequence meter =
                vendor.beginWith(100, Rule.TAMPER, "refuses-credit", "tamper_refuses_credit=true", "register_kwh=50");
        meter.after("tamper cover")
                .answers(vendor.credit(10), "tamper", "tamper_refuses_credit that is ignored")
                .answers(vendor.credit(500), "tamper", "overflow that is checked before tampering");
    }

    private void commissioning() {
        vendor.beginWith(100, Rule.TAMPER, "commissioning", "commissioned=false")
                .after("tamper cover")
                .expecting("tampers=\"\" commissioned=false")
                .sends("commission", "not-allowed", "a cover that is sensed during installation")
                .after("tamper cover off")
                .sends("commission", "done", "a meter that cannot be put into service")
                .after("decommission", "tamper cover", "tamper cover off", "commission")
                .shows("tampers=\"\"", "a meter that cannot be taken out of service")
                .after("tamper cover")
                .shows("tampers=cover", "a cover that is not sensed in service");
    }

    private void reasons() {
        vendor.beginWith(100, Rule.CUT_REASONS, "remote")
                .expecting(cut("remote"))
                .sends("remote off", "done", "remote off that is ignored")
                .afterPowerCut()
                .expecting(cut("remote"))
                .adds(vendor.credit(10), 10, "a token or a power cut that undoes remote off")
                .expecting(CLOSED)
                .sends("remote on", "done", "remote on that is ignored")
                .afterUsing(200)
                .expecting(cut("no-credit"))
                .sends("remote on", "done", "remote on that gives energy away");
        vendor.begin(Rule.CUT_REASONS, "several")
                .after("voltage 300", "remote off")
                .shows(cut("no-credit"), "the wrong reason first")
                .expecting(cut("remote"))
                .adds(vendor.credit(10), 10, "a relay that closes when one reason of several has gone")
                .after("remote on")
                .shows(cut("voltage"), "a relay that closes when one reason of several has gone")
                .after("remote off", "tamper cover")
                .shows(cut("tamper"), "the wrong reason first");
        vendor.beginWith(100, Rule.CUT_REASONS, "only-when-empty", "cut_only_when_empty=true", LIMIT)
                .needing(Feature.POWER_LIMIT)
                .sends("remote off", "not-allowed", "remote off where the law forbids it")
                .after("voltage 300", "tamper cover")
                .afterUsing(50)
                .shows(CLOSED + " tampers=cover", "a cut for voltage, tampering or overload where the law forbids it")
                .afterUsing(60)
                .shows(cut("no-credit"), "no cut at all");
        Sequence meter = vendor.begin(Rule.PUSHED_TOKEN, "");
        String pushed = vendor.credit(10);
        String typed = vendor.credit(20);
        meter.after("power off")
                .sends("push " + pushed, "no-power", "a token that is pushed with the mains off")
                .after("power on")
                .pushes(pushed, 10, GOOD)
                .answers(pushed, "used", "a token that credits once pushed and once typed")
                .adds(typed, 20, GOOD)
                .sends("push " + typed, "used", "a token that credits once typed and once pushed");
    }
}
