package org.prepago.tools.rig.suite;

/** Export, a voltage that wavers or fails, and the clock's battery. */
record SupplyCases(Vendor vendor) {
    private static final String CLOSED = "relay=closed";
    private static final String CUT = "cut_reason=voltage";

    void write() {
        export();
        voltage();
        brownOut();
        battery();
    }

    private void export() {
        vendor.beginWith(100, Rule.EXPORT, "tamper", "tamper_cuts=false")
                .after("load 1000", "solar 1000", "advance 1h")
                .shows("tampers=\"\"", "generation that only covers the load, charged or taken for tampering")
                .after("solar 1500", "advance 1h")
                .leaving(95)
                .shows("tampers=reverse", "export that goes unnoticed on a meter that does not allow it");
        vendor.beginWith(100, Rule.EXPORT, "ignored", "export=ignored")
                .after("load 500", "solar 2000", "advance 2h")
                .shows("export_kwh=3", "ignored export that is charged, credited or not counted")
                .after("solar 200", "advance 1h")
                .afterPowerCut()
                .leaving(97)
                .shows("export_kwh=3", "an export register that runs back, or is lost in a power cut");
        vendor.beginWith(100, Rule.NETTING, "", "export=netted", "register_kwh=15")
                .after("load 500", "solar 2000", "advance 2h")
                .leaving(130)
                .shows("export_kwh=3", "export that earns more or less than its energy")
                .after("power off", "advance 1h", "power on")
                .keepsItsBalance("export that earns with the mains off, or is lost in a power cut")
                .after("advance 2h")
                .leaving(150)
                .shows("export_kwh=6", "export that overfills the register, or is not counted once it is full");
        // Each of the two quarters is at three quarters of the peak.
        vendor.beginWith(100, Rule.NETTING, "changing", "export=netted")
                .after("solar curve 4000 06:00-06:30", "advance 6h")
                .shows("export_watts=3000", "generation that is not read again when it changes")
                .after("advance 2d")
                .leaving(130)
                .keepsItsBalance("a change of generation that a long wait passes over");
        vendor.begin(Rule.NETTING, "repays", "export=netted", "emergency_kwh=5")
                .after("emergency", "load 1000", "advance 2h", "load 0", "solar 1000", "advance 2h")
                .shows("emergency=on", "emergency credit that ends before export has brought the balance above zero")
                .after("advance 1h")
                .leaving(10)
                .shows("emergency=offered", "emergency credit that export never ends")
                .after("emergency", "advance 1h")
                .leaving(20)
                .shows("emergency=on", "emergency credit that export ends before it was used");
        vendor.begin(Rule.NETTING, "while-cut", "export=netted")
                .after("solar 2000", "advance 1h")
                .shows("export_kwh=0", "export through an open relay");
    }

    private void voltage() {
        vendor.beginWith(100, Rule.VOLTAGE_DELAY, "", "voltage_delay_seconds=10")
                .needing(Feature.VOLTAGE_DELAY)
                .after("voltage 169", "advance 9s", "voltage 170", "voltage 169", "advance 9s")
                .shows(CLOSED, "short dips that add up to a cut")
                .after("voltage 160", "advance 1s")
                .shows(CUT, "a delay that starts again at each change of a bad voltage")
                .after("voltage 220", "advance 9s")
                .shows(CUT, "a supply that returns before the delay")
                .after("advance 1s")
                .shows(CLOSED, "a supply that does not return after the delay");
        vendor.beginWith(100, Rule.VOLTAGE_HYSTERESIS, "", "voltage_hysteresis_volts=5")
                .needing(Feature.VOLTAGE_DELAY)
                .after("voltage 170")
                .shows(CLOSED, "hysteresis that narrows the range on the way out")
                .after("voltage 169", "voltage 174.9")
                .afterPowerCut()
                .shows(CUT, "a low voltage that counts as good too soon")
                .after("voltage 175")
                .shows(CLOSED, "a low voltage that counts as good too late")
                .after("voltage 266", "voltage 260.1")
                .shows(CUT, "a high voltage that counts as good too soon")
                .after("voltage 260")
                .shows(CLOSED, "a high voltage that counts as good too late");
        vendor.beginWith(100, Rule.RELAY_COUNT, "")
                .needing(Feature.RELAY_COUNT)
                .adds(vendor.credit(10), 10, Vendor.GOOD)
                .shows("relay_operations=1", "a token that counts as an operation of a closed relay")
                .afterUsing(120)
                .afterPowerCut()
                .shows("relay_operations=2", "an opening that is not counted, or a count that a power cut changes");
    }

    private void brownOut() {
        Sequence meter =
                vendor.beginWith(100, Rule.BROWN_OUT, "", "dead_volts=100").needing(Feature.BROWN_OUT);
        String token = vendor.credit(10);
        meter.after("voltage 99.9")
                .ignoringBalance()
                .answers(token, "no-power", "a token that is taken below the meter's working voltage")
                .after("voltage 100")
                .leaving(100)
                .adds(token, 10, "a meter that is dead at its lowest working voltage");
    }

    // A new meter's time is midnight, so these friendly hours begin two hours later.
    private void battery() {
        vendor.beginWith(10, Rule.CLOCK_BATTERY, "")
                .afterPowerCut()
                .after("fault battery")
                .shows("clock_valid=true", "a time that is lost with a sound battery, or with the mains on")
                .afterPowerCut()
                .after("fault battery ok")
                .afterPowerCut()
                .shows("clock_valid=false", "a lost time that passes for right")
                .after("remote clock 2026-06-01T12:00Z")
                .afterPowerCut()
                .shows("clock_valid=true", "a clock that stays lost after it is set");
        vendor.beginWith(10, Rule.TIME_LOST, "rate", "default_rate=4")
                .after("fault battery")
                .afterPowerCut()
                .shows("rate=4", "a rate that follows a lost clock");
        vendor.beginWith(30, Rule.TIME_LOST, "no-new-friendly-hours", "friendly_hours=02:00-08:00")
                .needing(Feature.FRIENDLY_HOURS)
                .after("fault battery")
                .afterPowerCut()
                .afterDrawing(1000, "4h")
                .shows("cut_reason=no-credit", "friendly hours that begin by a lost clock");
        vendor.beginWith(10, Rule.TIME_LOST, "friendly-hours-run-out", "friendly_hours=02:00-08:00")
                .needing(Feature.FRIENDLY_HOURS)
                .after("advance 2h", "fault battery", "power off", "advance 1h", "power on")
                .afterDrawing(1000, "359m")
                .shows(CLOSED, "a cut in the friendly hours during which the time was lost")
                .after("advance 1m")
                .shows("cut_reason=no-credit", "friendly hours that never end on a lost clock")
                .after("load 0")
                .ignoringBalance()
                .accepts(vendor.credit(240), Vendor.GOOD)
                .after("load 1000", "advance 20h")
                .shows("cut_reason=no-credit", "friendly hours that come again the next night on a lost clock");
        vendor.beginWith(100, Rule.TIME_LOST, "within-an-interval", "default_rate=4")
                .needing(Feature.REGISTERS)
                .after("fault battery")
                .afterDrawing(6000, "10m")
                .expecting("events=power-off,clock-lost")
                .ignoringBalance()
                .sends("power off", "", "a lost time that is not logged")
                .expecting("1.8.3=1 1.8.4=0")
                .sends("registers", "", "energy from before the time was lost that is booked at the default rate");
    }
}
