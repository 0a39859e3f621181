package org.prepago.meter.firmware;

import java.math.BigDecimal;

/** Watches the sensors and the credit, and works the alarms and the relay. Settling twice is the same as once. */
final class Supervisor {
    static final String NO_CREDIT = "no-credit";
    private static final String TAMPER = "tamper";
    static final String REMOTE = "remote";
    static final String VOLTAGE = "voltage";
    static final String OVERLOAD = "overload";
    static final String OVERLOAD_WAIT = "overload-wait";
    static final String TEST = "test";

    private Supervisor() {}

    static void settle(Draft meter) {
        watchMains(meter);
        if (meter.conditions.mains()) {
            watchVoltage(meter);
            watchCredit(meter);
            moveRelay(meter);
        }
        // Some of these need current to flow, so they follow the relay, and may then open it again.
        boolean tampered = watchTampers(meter);
        boolean tripped = watchOverload(meter);
        if ((tampered || tripped) && meter.conditions.mains()) {
            moveRelay(meter);
        }
    }

    /** Why the relay should be open, or empty if it should be closed. */
    static String cutReason(Draft meter) {
        if (meter.is(Latch.NO_CREDIT)) {
            return NO_CREDIT;
        }
        if (meter.settings.cutOnlyWhenEmpty) {
            return "";
        }
        if (meter.isTampered() && meter.settings.tamperCuts) {
            return TAMPER;
        }
        if (meter.is(Latch.REMOTE_OFF)) {
            return REMOTE;
        }
        if (meter.is(Latch.BAD_VOLTAGE)) {
            return VOLTAGE;
        }
        if (meter.now < meter.overload.openUntil()) {
            return meter.overload.isLongWait() ? OVERLOAD_WAIT : OVERLOAD;
        }
        return meter.now < meter.relayTestUntil ? TEST : "";
    }

    private static void watchMains(Draft meter) {
        boolean off = !meter.conditions.mains();
        if (meter.set(Latch.MAINS_OFF, off)) {
            meter.outages += off ? 1 : 0;
            meter.panel = Panel.IDLE;
            meter.log(off ? "power-off" : "power-on", "");
        }
    }

    private static void watchVoltage(Draft meter) {
        int millivolts = meter.conditions.millivolts();
        boolean low = millivolts < meter.settings.minVolts * 1000;
        boolean bad = low || millivolts > meter.settings.maxVolts * 1000;
        if (meter.set(Latch.BAD_VOLTAGE, bad)) {
            String code = low ? "under-voltage" : "over-voltage";
            meter.log(bad ? code : "voltage-normal", Energy.tidy(BigDecimal.valueOf(millivolts, 3)) + " V");
        }
    }

    private static void watchCredit(Draft meter) {
        long balance = meter.credit.balance();
        boolean free = meter.is(Latch.UNLOCKED);
        CreditLevel level = free ? CreditLevel.ENOUGH : meter.limitsInForce().levelOf(balance);
        if (level != meter.level) {
            boolean worse = level.compareTo(meter.level) > 0;
            meter.level = level;
            meter.set(Latch.BUZZING, worse);
            if (worse) {
                meter.log(level.logCode(), "");
            }
        }
        if (balance > 0 || free) {
            meter.set(Latch.NO_CREDIT, false);
        } else if (!meter.is(Latch.NO_CREDIT) && balance <= meter.floor() && !meter.isFriendlyHour()) {
            meter.set(Latch.NO_CREDIT, true);
        }
    }

    private static void moveRelay(Draft meter) {
        String reason = cutReason(meter);
        boolean open = !reason.isEmpty();
        boolean stuck = meter.conditions.relayStuck() && open != meter.is(Latch.RELAY_OPEN);
        if (meter.set(Latch.RELAY_FAULT, stuck) && stuck) {
            meter.log("relay-stuck", open ? "closed" : "open");
        }
        if (!stuck && meter.set(Latch.RELAY_OPEN, open)) {
            meter.log(open ? "relay-opened" : "relay-closed", reason);
        }
    }

    private static boolean watchTampers(Draft meter) {
        if (meter.conditions.tampers().isEmpty()) {
            return false;
        }
        boolean found = false;
        for (Tamper tamper : Tamper.values()) {
            if (meter.conditions.has(tamper) && canSense(meter, tamper) && meter.set(tamper.latch(), true)) {
                meter.log("tamper", tamper.word());
                found = true;
            }
        }
        return found;
    }

    private static boolean canSense(Draft meter, Tamper tamper) {
        return switch (tamper) {
            case COVER -> !meter.is(Latch.DECOMMISSIONED);
            case MAGNET -> meter.conditions.mains();
            case REVERSE, BYPASS -> meter.conditions.draws() && !meter.is(Latch.RELAY_OPEN);
        };
    }

    /** Tells whether it tripped. */
    private static boolean watchOverload(Draft meter) {
        Overload overload = meter.overload;
        boolean over = meter.milliwatts() > meter.limitsInForce().powerWatts() * 1000
                && cutReason(meter).isEmpty();
        if (over != (overload.since() != Overload.NEVER)) {
            meter.overload = overload.startingAt(over ? meter.now : Overload.NEVER);
            if (over) {
                meter.log("overload", meter.milliwatts() / 1000 + " W");
            }
        } else if (over
                && !meter.settings.cutOnlyWhenEmpty
                && meter.now >= overload.since() + meter.settings.overloadMillis) {
            meter.overload = overload.trippedAt(meter.now);
            return true;
        }
        return false;
    }
}
