package org.prepago.meter.firmware;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.prepago.protocol.wire.Alarm;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.LoadProfile;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Register;

/** What can be seen of a meter at one instant. It never changes. Energy is in millijoules. */
public final class Readout {
    static final String LAMP_TEST = "8.8.8.8.8.8.8.8.";

    private final Draft meter;

    Readout(Draft meter) {
        this.meter = meter;
    }

    public String number() {
        return meter.number;
    }

    public ZoneId zone() {
        return meter.settings.zone();
    }

    /** True virtual time. */
    public Instant time() {
        return Instant.ofEpochMilli(meter.now);
    }

    /** The time by the meter's own clock. */
    public Instant clock() {
        return Instant.ofEpochMilli(meter.clock.at(meter.now));
    }

    public BigDecimal remainingKwh() {
        return Energy.kwh(remaining());
    }

    public long remaining() {
        return meter.credit.remaining();
    }

    public long accepted() {
        return meter.credit.accepted();
    }

    public long consumed() {
        return meter.credit.consumed();
    }

    public long cleared() {
        return meter.credit.cleared();
    }

    public long owed() {
        return meter.credit.owed();
    }

    public long milliwatts() {
        return meter.milliwatts();
    }

    /** How often the rate LED has flashed, at 1,000 pulses a kWh. */
    public long pulses() {
        return consumed() / Energy.WATT_HOUR;
    }

    public long powerLimitWatts() {
        return meter.limitsInForce().powerWatts();
    }

    public Conditions conditions() {
        return meter.conditions;
    }

    public Keys keys() {
        return meter.keys;
    }

    public boolean powered() {
        return meter.conditions.mains();
    }

    public boolean relayClosed() {
        return !meter.is(Latch.RELAY_OPEN);
    }

    /** {@code closed} or {@code open}. */
    public String relay() {
        return relayClosed() ? "closed" : "open";
    }

    /** Why the relay is open, or empty while it is closed. */
    public String cutReason() {
        if (relayClosed()) {
            return "";
        }
        String reason = Supervisor.cutReason(meter);
        if (reason.isEmpty()) {
            return powered() ? "relay-stuck" : Results.NO_POWER;
        }
        return reason;
    }

    /** {@code none}, {@code low} or {@code empty}. */
    public String alarm() {
        return meter.level.alarm();
    }

    /** The credit LED: {@code off}, {@code yellow}, {@code flashing} or {@code red}. */
    public String led() {
        if (!isUnitLive()) {
            return CreditLevel.ENOUGH.led();
        }
        return (isLampTest() ? CreditLevel.VERY_LOW : meter.level).led();
    }

    public boolean buzzing() {
        return isUnitLive() && (isLampTest() || (meter.is(Latch.BUZZING) && !meter.is(Latch.MUTED)));
    }

    public boolean commissioned() {
        return !meter.is(Latch.DECOMMISSIONED);
    }

    /** Emergency credit: {@code off}, {@code offered} or {@code on}. */
    public String emergency() {
        if (meter.is(Latch.EMERGENCY)) {
            return "on";
        }
        return meter.offersEmergency() ? "offered" : "off";
    }

    /** How long the keypad stays locked, rounded up. */
    public long lockedSeconds() {
        return (meter.lockout.millisLeft(meter.now) + 999) / 1000;
    }

    public List<String> tampers() {
        return tampers(meter);
    }

    static List<String> tampers(Draft meter) {
        return Arrays.stream(Tamper.values())
                .filter(tamper -> meter.is(tamper.latch()))
                .map(Tamper::word)
                .toList();
    }

    /** Both fields of the display. */
    public String display() {
        return (creditField() + "  " + messageField()).strip();
    }

    /** The display's first field, which shows the credit whenever the indoor unit can know it. */
    public String creditField() {
        return meter.conditions.unitLinked() ? Energy.shown(meter.credit.balance()) : "--.-- kWh";
    }

    /** The display's second field: what is being typed, or an answer, or the most pressing condition. */
    public String messageField() {
        if (!isUnitLive()) {
            return powered() ? "no LInK" : "no MAInS";
        }
        String entry = meter.panel.entryAt(meter.now);
        if (!entry.isEmpty()) {
            return entry.replaceAll("(.{4})(?=.)", "$1 ") + "_";
        }
        String message = meter.panel.messageAt(meter.now);
        if (!message.isEmpty()) {
            return message;
        }
        return lockedSeconds() > 0 ? "LocKEd " + (lockedSeconds() + 59) / 60 + " min" : condition();
    }

    public List<Register> registers() {
        return Obis.read(meter).getRegistersList();
    }

    /** How many events the server has yet to acknowledge. */
    public long unsentEvents() {
        return meter.history.outbox().newest() + 1 - meter.history.outbox().oldest();
    }

    /** How many entries have ever been written in the event log. */
    public long logCount() {
        return meter.history.log().newest();
    }

    /** The entries that it still holds of those that came after the first {@code count}. */
    public List<Event> logAfter(long count) {
        return meter.history.log().after(count).stream().map(StoredEvent::event).toList();
    }

    /** Each finished interval's energy by its start. Intervals that came twice, as the clock was set back, are summed. */
    public SortedMap<Instant, Long> loadProfile() {
        List<LoadProfile> blocks = new ArrayList<>();
        meter.history
                .profile()
                .after(0)
                .forEach(block -> blocks.add(block.event().getLoadProfile()));
        blocks.add(meter.registers.unsentBlock());
        SortedMap<Instant, Long> intervals = new TreeMap<>();
        for (LoadProfile block : blocks) {
            for (int i = 0; i < block.getConsumedCount(); i++) {
                Instant start = Instant.ofEpochSecond(block.getStart() + (long) i * block.getIntervalSeconds());
                intervals.merge(start, block.getConsumed(i), Long::sum);
            }
        }
        return intervals;
    }

    /** As the server is told it. */
    public MeterState report() {
        MeterState.Builder state = MeterState.newBuilder();
        if (meter.keys instanceof OpenPaygoKeys device)
            state.setTokenCount(device.count().count());
        return state.setTime(meter.clock.secondAt(meter.now))
                .setRemaining(remaining())
                .setAccepted(accepted())
                .setConsumed(consumed())
                .setCleared(cleared())
                .setOwed(owed())
                .setRoom(meter.room())
                .setRelayClosed(relayClosed())
                .setAlarm(
                        switch (meter.level) {
                            case ENOUGH -> Alarm.ALARM_NONE;
                            case LOW, VERY_LOW -> Alarm.ALARM_LOW;
                            case EMPTY -> Alarm.ALARM_EMPTY;
                        })
                .setCutReason(cutReason())
                .addAllTampers(tampers())
                .setWatts((int) (milliwatts() / 1000))
                .setKeyRevision(
                        meter.keys instanceof StsKeys sts ? sts.attributes().revision() : 0)
                .build();
    }

    private boolean isUnitLive() {
        return powered() && meter.conditions.unitLinked();
    }

    private boolean isLampTest() {
        return meter.panel.messageAt(meter.now).contains(LAMP_TEST);
    }

    private String condition() {
        if (meter.is(Latch.RELAY_FAULT)) {
            return "rELAY Err";
        }
        if (meter.isTampered()) {
            return meter.is(Latch.COVER) ? "OPEN" : "tAMPEr";
        }
        return switch (cutReason()) {
            case Supervisor.REMOTE -> "OFF";
            case Supervisor.VOLTAGE -> "VoLtS";
            case Supervisor.OVERLOAD -> "OvEr Po";
            case Supervisor.OVERLOAD_WAIT -> "Loc Out";
            case Supervisor.TEST -> "rELAY tESt";
            default -> commissioned() ? creditCondition() : "InStALL";
        };
    }

    private String creditCondition() {
        if (meter.is(Latch.UNLOCKED)) {
            return "UnLocKEd";
        }
        if (meter.offersEmergency()) {
            return "EMErG i" + ShortCodes.EMERGENCY;
        }
        if (meter.is(Latch.NO_CREDIT)) {
            return "no CrEdIt";
        }
        if (meter.level == CreditLevel.EMPTY) {
            return meter.credit.balance() > meter.floor() ? "EMErG On" : "FrIEndLY";
        }
        return meter.level == CreditLevel.ENOUGH ? "" : "LO CrEdIt";
    }
}
