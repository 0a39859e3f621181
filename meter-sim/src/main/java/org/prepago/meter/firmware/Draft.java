package org.prepago.meter.firmware;

import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LogEntry;

/** The next state while one step works it out. It never outlives that step. */
final class Draft {
    final String number;
    final Settings settings;

    long now;
    Conditions conditions;
    Panel panel;
    MeterClock clock;
    Credit credit;
    CreditLevel level;
    Registers registers;
    int latches;
    Limits limits;
    Overload overload;
    long relayTestUntil;
    Lockout lockout;
    int outages;
    Keys keys;
    History history;
    Progress commands;
    int eventEpoch;

    Draft(String number, Settings settings, State state) {
        this.number = number;
        this.settings = settings;
        now = state.now();
        conditions = state.conditions();
        panel = state.panel();
        clock = state.clock();
        credit = state.credit();
        level = state.level();
        registers = state.registers();
        latches = state.latches();
        limits = state.limits();
        overload = state.overload();
        relayTestUntil = state.relayTestUntil();
        lockout = state.lockout();
        outages = state.outages();
        keys = state.keys();
        history = state.history();
        commands = state.commands();
        eventEpoch = state.eventEpoch();
    }

    State finished() {
        return new State(
                now,
                conditions,
                panel,
                clock,
                credit,
                level,
                registers,
                latches,
                limits,
                overload,
                relayTestUntil,
                lockout,
                outages,
                keys,
                history,
                commands,
                eventEpoch);
    }

    boolean is(Latch latch) {
        return (latches & latch.bit()) != 0;
    }

    /** Sets or clears a latch, and tells whether that changed it. */
    boolean set(Latch latch, boolean on) {
        boolean changed = is(latch) != on;
        if (changed) {
            latches ^= latch.bit();
        }
        return changed;
    }

    boolean isTampered() {
        return (latches & Latch.TAMPERS) != 0;
    }

    Limits limitsInForce() {
        return limits.or(settings.limits);
    }

    /** The balance at which the supply is cut. */
    long floor() {
        return is(Latch.EMERGENCY) ? -settings.emergency : 0;
    }

    long room() {
        return Math.max(settings.register - credit.balance(), 0);
    }

    /** What the metering element reads now. */
    long milliwatts() {
        return is(Latch.RELAY_OPEN) ? 0 : conditions.measuredMilliwatts();
    }

    boolean isFriendlyHour() {
        return settings.timetable.isFriendlyAt(registers.start());
    }

    boolean offersEmergency() {
        return settings.emergency > 0
                && !is(Latch.EMERGENCY)
                && !is(Latch.UNLOCKED)
                && credit.balance() <= settings.emergencyOffer
                && credit.balance() > -settings.emergency;
    }

    Event.Builder event() {
        return Event.newBuilder().setTime(clock.secondAt(now));
    }

    /** Queues an event for the server. */
    StoredEvent send(Event.Builder event) {
        StoredEvent stored = StoredEvent.of(event.build());
        history = history.sending(stored, settings);
        return stored;
    }

    /** Writes an event in the log, and queues it for the server. */
    void record(Event.Builder event) {
        StoredEvent stored = send(event);
        history = history.logging(stored);
    }

    void log(String code, String detail) {
        record(event().setLogEntry(LogEntry.newBuilder().setCode(code).setDetail(detail)));
    }

    void show(String message) {
        panel = panel.with(message, now);
    }
}
