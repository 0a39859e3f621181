package org.prepago.meter.firmware;

/** Watches the credit and the load, and works the alarms and the relay. Settling twice is the same as once. */
final class Supervisor {
    static final String NO_CREDIT = "no-credit";
    private static final String TAMPER = "tamper";
    static final String REMOTE = "remote";
    static final String VOLTAGE = "voltage";
    static final String PHASE_LOST = "phase-lost";
    static final String UNBALANCE = "unbalance";
    static final String OVERLOAD = "overload";
    static final String OVERLOAD_WAIT = "overload-wait";
    static final String TEST = "test";

    private Supervisor() {}

    static void settle(Draft meter) {
        Sensors.watchPower(meter);
        if (meter.powered) {
            Sensors.watchPhases(meter);
            Sensors.watchVoltage(meter);
            watchCredit(meter);
            moveRelay(meter);
        }
        // Some of these need current to flow, so they follow the relay, and may then open it again.
        boolean tampered = Sensors.watchTampers(meter);
        boolean tripped = watchOverload(meter);
        if ((tampered || tripped) && meter.powered) {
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
        if (meter.settings.phaseLossCuts && meter.hasLostPhase()) {
            return PHASE_LOST;
        }
        return timedCut(meter);
    }

    private static String timedCut(Draft meter) {
        if (meter.now < meter.overload.openUntil()) {
            String cause = meter.is(Latch.UNBALANCED) ? UNBALANCE : OVERLOAD;
            return meter.overload.isLongWait() ? OVERLOAD_WAIT : cause;
        }
        return meter.now < meter.relayTestUntil ? TEST : "";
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
            meter.relayOperations++;
            meter.log(open ? "relay-opened" : "relay-closed", reason);
        }
    }

    /** Tells whether it tripped. */
    private static boolean watchOverload(Draft meter) {
        Overload overload = meter.overload;
        Limits limits = meter.limitsInForce();
        boolean heavy = meter.milliwatts() > limits.powerWatts() * 1000;
        boolean unbalanced = limits.unbalanceWatts() > 0 && meter.unbalance() > limits.unbalanceWatts() * 1000;
        boolean over = (heavy || unbalanced) && cutReason(meter).isEmpty();
        if (over != (overload.since() != Overload.NEVER)) {
            meter.overload = overload.startingAt(over ? meter.now : Overload.NEVER);
            if (over) {
                meter.log(heavy ? OVERLOAD : UNBALANCE, (heavy ? meter.milliwatts() : meter.unbalance()) / 1000 + " W");
            }
        } else if (over
                && !meter.settings.cutOnlyWhenEmpty
                && meter.now >= overload.since() + meter.settings.overloadMillis) {
            meter.overload = overload.trippedAt(meter.now);
            meter.set(Latch.UNBALANCED, !heavy);
            return true;
        }
        return false;
    }
}
