package org.prepago.tools.rig.suite;

/** Meters of two and three phases, and what their elements measure. */
record PhaseCases(Vendor vendor) {
    private static final String CLOSED = "relay=closed";

    void write() {
        sums();
        loss();
        unbalance();
        reactive();
        startingCurrent();
        tampers();
    }

    private void sums() {
        vendor.beginWith(100, Rule.PHASE_SUM, "three", "phases=3")
                .after("load 100 phase 1", "load 200 phase 2", "load 440 phase 3")
                .shows(
                        "l1_watts=100 l2_watts=200 l3_watts=440 l3_amps=2 l2_volts=220",
                        "a phase that is read on another's element")
                .after("load 400 phase 3", "advance 1h")
                .leaving(93)
                .keepsItsBalance("a phase that is not charged for")
                .after("load 3000", "advance 1h")
                .leaving(63)
                .shows("l1_watts=1000 l3_watts=1000", "a shared load that is charged once for each phase");
        vendor.beginWith(100, Rule.PHASE_SUM, "two", "phases=2")
                .after("load 1000", "load 300 phase 2", "advance 1h")
                .leaving(92)
                .shows("l1_watts=500 l2_watts=300", "one phase's load that replaces the other's");
    }

    private void loss() {
        for (int phase = 1; phase <= 3; phase++) {
            vendor.beginWith(100, Rule.PHASE_LOSS, "l" + phase, "phases=3")
                    .after("load 3000", "phase " + phase + " off", "advance 1h")
                    .leaving(80)
                    .shows(
                            CLOSED + " l" + phase + "_volts=0",
                            "a lost phase that is charged for, or taken for a low voltage")
                    .adds(vendor.credit(10), 10, "a meter that runs on one particular phase")
                    .after("phase " + phase + " on", "advance 1h")
                    .leaving(60)
                    .keepsItsBalance("a phase that is not charged for once it is back");
        }
        vendor.beginWith(100, Rule.PHASE_LOSS, "logged", "phases=3", "phase_loss_cuts=true")
                .expecting("events=phase-lost,relay-opened")
                .sends("phase 3 off", "", "a loss of the last phase that is not logged, or does not cut")
                .expecting("events=phase-restored,relay-closed")
                .sends("phase 3 on", "", "a phase's return that is not logged");
        Sequence meter = vendor.beginWith(100, Rule.PHASE_LOSS, "all", "phases=2");
        String token = vendor.credit(10);
        meter.after("phase 1 off", "phase 2 off")
                .ignoringBalance()
                .answers(token, "no-power", "a meter that runs with every phase lost")
                .after("phase 2 on")
                .leaving(100)
                .adds(token, 10, "a meter that needs every phase to start");
        vendor.beginWith(100, Rule.PHASE_LOSS, "cuts", "phases=3", "phase_loss_cuts=true")
                .after("phase 3 off", "phase 2 off", "phase 3 on")
                .shows("cut_reason=phase-lost", "a supply that returns while a phase is still lost")
                .after("phase 2 on")
                .shows(CLOSED, "a supply that stays cut with every phase back");
    }

    private void unbalance() {
        vendor.beginWith(100, Rule.UNBALANCE, "", "phases=3", "unbalance_limit_watts=2000")
                .needing(Feature.POWER_LIMIT)
                .after("load 3000", "load 3000 phase 2", "advance 1h")
                .leaving(50)
                .shows(CLOSED, "a trip at the unbalance limit itself")
                .ignoringBalance()
                .after("load 999 phase 3", "advance 4s")
                .shows(CLOSED, "an unbalance that trips before the overload time")
                .after("advance 1s")
                .shows("cut_reason=unbalance", "an unbalance limit that is only stored")
                .after("load 0", "advance 29s")
                .shows("cut_reason=unbalance", "a trip that ends early")
                .after("advance 1s")
                .shows(CLOSED, "a trip for unbalance that never ends");
    }

    private void reactive() {
        vendor.beginWith(100, Rule.REACTIVE_ENERGY, "")
                .needing(Feature.REACTIVE)
                .after("load 2000 pf 0.8", "advance 2h", "load 1000", "advance 1h")
                .afterPowerCut()
                .leaving(50)
                .expecting("3.8.0=3")
                .sends("registers", "", "reactive energy that is charged for, miscounted, or lost in a power cut");
    }

    private void startingCurrent() {
        vendor.beginWith(100, Rule.STARTING_CURRENT, "", "starting_current_ma=500")
                .needing(Feature.STARTING_CURRENT)
                .after("load 109", "advance 10h")
                .keepsItsBalance("a current below the starting current that is charged for")
                .after("load 110", "advance 10h")
                .leaving(89)
                .keepsItsBalance("the starting current itself that is not charged for");
    }

    private void tampers() {
        vendor.beginWith(100, Rule.NEUTRAL_TAMPER, "")
                .needing(Feature.NEUTRAL_TAMPER)
                .after("tamper neutral")
                .shows(CLOSED, "a missing neutral that is sensed with no current")
                .after("load 100")
                .shows("tampers=neutral cut_reason=tamper", "a missing neutral that is not sensed");
        vendor.beginWith(100, Rule.NEUTRAL_TAMPER, "charged", "tamper_cuts=false")
                .needing(Feature.NEUTRAL_TAMPER)
                .after("tamper neutral")
                .afterUsing(10)
                .keepsItsBalance("free energy with the neutral off");
        vendor.beginWith(100, Rule.TERMINAL_COVER, "")
                .needing(Feature.TERMINAL_COVER)
                .after("decommission", "tamper terminal-cover", "tamper terminal-cover off", "commission")
                .shows(CLOSED, "a terminal cover that is sensed on a meter out of service")
                .after("power off", "tamper terminal-cover", "tamper terminal-cover off", "power on")
                .shows(
                        "tampers=terminal-cover cut_reason=tamper",
                        "a terminal cover that is not sensed with the mains off");
    }
}
