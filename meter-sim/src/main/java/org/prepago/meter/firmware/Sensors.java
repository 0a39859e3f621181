package org.prepago.meter.firmware;

import java.math.BigDecimal;
import java.util.List;

/** Turns what the hardware meets into latches, and logs each change. */
final class Sensors {
    private static final List<Latch> PHASES_LOST = List.of(Latch.FIRST_LOST, Latch.SECOND_LOST, Latch.THIRD_LOST);

    private Sensors() {}

    static void watchPower(Draft meter) {
        boolean off = !meter.powered;
        if (meter.set(Latch.MAINS_OFF, off)) {
            meter.outages += off ? 1 : 0;
            meter.panel = Panel.IDLE;
            meter.voltageSince = Overload.NEVER;
            int highest = meter.conditions.supply().highest(meter.settings.phases);
            meter.log(
                    off ? "power-off" : "power-on",
                    off && meter.conditions.mains() && highest >= 0 ? volts(highest) : "");
        }
        if (meter.isClockStopped() && !meter.is(Latch.CLOCK_LOST)) {
            int rate = meter.rate();
            meter.set(Latch.FRIENDLY_HELD, meter.isFriendlyHour());
            meter.set(Latch.CLOCK_LOST, true);
            Metering.rateChangedFrom(meter, rate);
            meter.log("clock-lost", "");
        }
        if (meter.set(Latch.FLASH_FAILED, meter.conditions.flashWorn())) {
            meter.log(meter.conditions.flashWorn() ? "flash-failed" : "flash-mended", "");
        }
    }

    static void watchPhases(Draft meter) {
        if (meter.conditions.supply().lost() == 0 && !meter.hasLostPhase()) {
            return;
        }
        for (int phase = 1; phase <= PHASES_LOST.size(); phase++) {
            boolean lost =
                    phase <= meter.settings.phases && meter.conditions.supply().isLost(phase);
            if (meter.set(PHASES_LOST.get(phase - 1), lost)) {
                meter.log(lost ? "phase-lost" : "phase-restored", "L" + phase);
            }
        }
    }

    static void watchVoltage(Draft meter) {
        VoltageLimits limits = meter.settings.volts;
        boolean wasBad = meter.is(Latch.BAD_VOLTAGE);
        int margin = wasBad ? limits.hysteresis() : 0;
        boolean low = meter.lowestMillivolts < limits.least() + margin;
        boolean bad = low || meter.highestMillivolts > limits.most() - margin;
        if (bad == wasBad) {
            meter.voltageSince = Overload.NEVER;
            return;
        }
        if (meter.voltageSince == Overload.NEVER) {
            meter.voltageSince = meter.now;
        }
        if (meter.now >= meter.voltageSince + limits.delayMillis()) {
            meter.voltageSince = Overload.NEVER;
            meter.set(Latch.BAD_VOLTAGE, bad);
            String code = low ? "under-voltage" : "over-voltage";
            meter.log(
                    bad ? code : "voltage-normal",
                    volts(bad && !low ? meter.highestMillivolts : meter.lowestMillivolts));
        }
    }

    /** Tells whether it found one that is new. */
    static boolean watchTampers(Draft meter) {
        boolean exporting = meter.flow().backwards();
        if (meter.conditions.tampers().isEmpty() && !exporting) {
            return false;
        }
        boolean found = false;
        for (Tamper tamper : Tamper.values()) {
            boolean present = meter.conditions.has(tamper) || (exporting && tamper == Tamper.REVERSE);
            if (present && canSense(meter, tamper) && meter.set(tamper.latch(), true)) {
                meter.log("tamper", tamper.word());
                found = true;
            }
        }
        return found;
    }

    private static boolean canSense(Draft meter, Tamper tamper) {
        return switch (tamper) {
            case COVER, TERMINAL_COVER -> !meter.is(Latch.DECOMMISSIONED);
            case MAGNET -> meter.powered;
            case REVERSE, BYPASS, NEUTRAL -> meter.flow().current() && !meter.is(Latch.RELAY_OPEN);
        };
    }

    private static String volts(int millivolts) {
        return Energy.tidy(BigDecimal.valueOf(millivolts, 3)) + " V";
    }
}
