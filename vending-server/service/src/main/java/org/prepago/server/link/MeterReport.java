package org.prepago.server.link;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Status;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** The upward half of one meter's link, and the state that the meter last reported. Changed in memory, then saved. */
public final class MeterReport {
    private final String meter;
    long greetings;
    long session;
    long generation;
    long statusSerial;
    Progress events;
    long eventsStored;
    long eventsLost;
    long highestConsumed;
    MissingCredit missing;

    /** Empty from when the server sets the meter's clock until its next report. */
    Optional<Long> clockOffset;

    List<String> flags;
    Optional<Instant> reportedAt;
    Optional<MeterState> state;

    private MeterReport(Row row) {
        meter = row.text("meter");
        greetings = row.number("greetings");
        session = row.number("session");
        generation = row.number("generation");
        statusSerial = row.number("status_serial");
        events = new Progress(row.integer("event_epoch"), row.number("event_number"));
        eventsStored = row.number("events_stored");
        eventsLost = row.number("events_lost");
        highestConsumed = row.number("highest_consumed_mj");
        missing = new MissingCredit(
                row.number("opening_seen_mj"),
                row.number("accepted_mj"),
                row.number("netted_mj"),
                row.number("tokens_lost_mj"),
                row.number("others_lost_mj"));
        clockOffset = row.optionalNumber("clock_offset");
        flags = row.text("flags").lines().toList();
        reportedAt = row.optionalNumber("reported_at").map(Instant::ofEpochSecond);
        state = row.optionalBytes("state").map(bytes -> StoredEvent.parse(MeterState.parser(), bytes));
    }

    public static void open(Transaction tx, String meter) {
        tx.update(
                "INSERT INTO reports (meter, greetings, session, generation, status_serial, event_epoch, event_number,"
                        + " events_stored, events_lost, highest_consumed_mj, flags) VALUES (?, 0, 0, 0, 0, 0, 0, 0, 0, 0, '')",
                meter);
    }

    /** For a void number that is registered again, perhaps for another device. */
    public static void forget(Transaction tx, String meter) {
        tx.update(
                "UPDATE reports SET highest_consumed_mj = 0, flags = '', reported_at = NULL, state = NULL, standing = 0,"
                        + " opening_seen_mj = 0, accepted_mj = 0, netted_mj = 0, tokens_lost_mj = 0,"
                        + " others_lost_mj = 0, clock_offset = 0 WHERE meter = ?",
                meter);
    }

    /** The serial of its newest stored event. */
    public long lastEvent() {
        return eventsStored;
    }

    /** What did not add up when it last reported. */
    public List<String> flags() {
        return flags;
    }

    /** The millijoules of credit that it once had, and has neither used, cleared nor kept. */
    public long missing() {
        return missing.ofTokens() + missing.ofOthers();
    }

    /** The part of that which tokens had given it. */
    public long missingOfTokens() {
        return missing.ofTokens();
    }

    public static MeterReport of(Transaction tx, String meter) {
        return tx.one("SELECT * FROM reports WHERE meter = ?", MeterReport::new, meter);
    }

    public Optional<ReportedState> state() {
        return state.map(ReportedState::of);
    }

    /** By the billing clock. */
    public Optional<Instant> reportedAt() {
        return reportedAt;
    }

    /** How many times the meter's events have had a gap. */
    public long gaps() {
        return eventsLost;
    }

    boolean isNew(Status status) {
        if (status.getGeneration() < generation || status.getGeneration() > greetings || status.getGeneration() == 0)
            return false;
        return status.getGeneration() > generation || status.getSerial() > statusSerial;
    }

    boolean isLevelWith(Status status) {
        Progress newest = Progress.of(status.getNewestEvent());
        return newest.number() == 0 || newest.equals(events);
    }

    void store(Transaction tx, Event event, Instant now) {
        eventsStored++;
        tx.update(
                "INSERT INTO meter_events (meter, serial, kind, received_at, body, observed_at) VALUES (?, ?, ?, ?, ?, "
                        + ObservedTime.SECONDS + ")",
                meter,
                eventsStored,
                StoredEvent.kindOf(event),
                now.getEpochSecond(),
                event.toByteArray());
    }

    void save(Transaction tx) {
        tx.update(
                "UPDATE reports SET greetings = ?, session = ?, generation = ?, status_serial = ?, event_epoch = ?,"
                        + " event_number = ?, events_stored = ?, events_lost = ?, highest_consumed_mj = ?, flags = ?,"
                        + " reported_at = ?, state = ?, standing = ?, opening_seen_mj = ?, accepted_mj = ?, netted_mj = ?,"
                        + " tokens_lost_mj = ?, others_lost_mj = ?, clock_offset = ? WHERE meter = ?",
                greetings,
                session,
                generation,
                statusSerial,
                events.epoch(),
                events.number(),
                eventsStored,
                eventsLost,
                highestConsumed,
                String.join("\n", flags),
                reportedAt.map(Instant::getEpochSecond).orElse(null),
                state.map(MeterState::toByteArray).orElse(null),
                Standing.of(state),
                missing.openingSeen(),
                missing.accepted(),
                missing.netted(),
                missing.ofTokens(),
                missing.ofOthers(),
                clockOffset.orElse(null),
                meter);
    }
}
