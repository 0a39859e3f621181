package org.prepago.server.link;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.Hello;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Receipt;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;
import org.prepago.protocol.wire.Welcome;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.store.BulkRows;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Listeners;

/** The upward half of one meter's link, and the state that the meter last reported. Changed in memory, then saved. */
public final class MeterReport {
    final String meter;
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
    Optional<Settled> settled;
    Presence presence;

    private final boolean wasListening;
    private final List<Unsaved> unsaved = new ArrayList<>();

    private record Unsaved(String meter, long serial, Event event, Instant receivedAt) {}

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
        flags = row.text("flags").isEmpty()
                ? List.of()
                : row.text("flags").lines().toList();
        reportedAt = row.optionalNumber("reported_at").map(Instant::ofEpochSecond);
        state = row.optionalBytes("state").map(bytes -> StoredEvent.parse(MeterState.parser(), bytes));
        presence = new Presence(row.instant("online_until"), row.number("silence"));
        wasListening = !presence.hasLeft();
        settled = row.flag("settled_epoch")
                ? Optional.of(new Settled(
                        row.number("settled_epoch"), row.number("settled_serial"), row.number("settled_sold_mj")))
                : Optional.empty();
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
                        + " others_lost_mj = 0, clock_offset = 0, settled_epoch = 0 WHERE meter = ?",
                meter);
    }

    public Presence presence() {
        return presence;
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

    /** The meter's own lock does not keep {@link BulkUplinks} from it. */
    static MeterReport lock(Transaction tx, String meter) {
        tx.lock("SELECT meter FROM reports WHERE meter = ?", meter);
        return of(tx, meter);
    }

    /** Locks and gives those that no other writer holds. */
    static List<MeterReport> lockFree(Transaction tx, Collection<String> meters) {
        return new BulkRows<>(meters)
                .text("meter", meter -> meter)
                .lockFree(tx, "SELECT r.* FROM {rows} JOIN reports r ON r.meter = v.meter", MeterReport::new);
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

    Framed<Downlink> welcome(Hello hello, int reportSeconds) {
        Welcome.Builder welcome = Welcome.newBuilder()
                .setSession(hello.getSession())
                .setGeneration(++greetings)
                .setEvents(events.toPosition())
                .setReportSeconds(reportSeconds);
        return Framed.unnumbered(Downlink.newBuilder().setWelcome(welcome).build());
    }

    Framed<Downlink> receipt(long commandsWaiting, int reportSeconds) {
        Receipt.Builder receipt = Receipt.newBuilder()
                .setSession(session)
                .setGeneration(generation)
                .setSerial(statusSerial)
                .setEvents(events.toPosition())
                .setCommandsWaiting(commandsWaiting)
                .setReportSeconds(reportSeconds);
        return Framed.unnumbered(Downlink.newBuilder().setReceipt(receipt).build());
    }

    void take(Status status, Instant now) {
        session = status.getSession();
        generation = status.getGeneration();
        statusSerial = status.getSerial();
        state = Optional.of(status.getState());
        reportedAt = Optional.of(now);
    }

    /** Moves on to an event if it is the next, and says whether it was. */
    boolean advanceTo(Framed<Uplink> frame) {
        if (events.judge(frame, frame.message().getOldest()) != Progress.Verdict.NEXT) return false;
        boolean follows = frame.epoch() == events.epoch() ? frame.number() == events.number() + 1 : frame.number() == 1;
        if (!follows) eventsLost++;
        events = Progress.of(frame);
        return true;
    }

    /** It is stored when the report is saved. */
    void add(Event event, Instant now) {
        unsaved.add(new Unsaved(meter, ++eventsStored, event, now));
    }

    static void saveEvents(Transaction tx, List<MeterReport> reports) {
        List<Unsaved> all = new ArrayList<>();
        for (MeterReport report : reports) {
            all.addAll(report.unsaved);
            report.unsaved.clear();
        }
        new BulkRows<>(all)
                .text("meter", Unsaved::meter)
                .number("serial", Unsaved::serial)
                .text("kind", each -> StoredEvent.kindOf(each.event))
                .number("received_at", each -> each.receivedAt.getEpochSecond())
                .bytes("body", each -> each.event.toByteArray())
                .update(
                        tx,
                        "INSERT INTO meter_events (meter, serial, kind, received_at, body, observed_at)"
                                + " SELECT v.*, " + ObservedTime.SECONDS + " FROM {rows}");
    }

    /** Saves what {@link BulkUplinks} may change. */
    static void saveReadings(Transaction tx, List<MeterReport> reports) {
        saveEvents(tx, reports);
        tellOutbox(tx, reports);
        new BulkRows<>(reports)
                .text("meter", report -> report.meter)
                .number("online_until", report -> report.presence.onlineUntil().getEpochSecond())
                .number("silence", report -> report.presence.silence())
                .number("greetings", report -> report.greetings)
                .number("session", report -> report.session)
                .number("generation", report -> report.generation)
                .number("status_serial", report -> report.statusSerial)
                .number("event_epoch", report -> (long) report.events.epoch())
                .number("event_number", report -> report.events.number())
                .number("events_stored", report -> report.eventsStored)
                .number("events_lost", report -> report.eventsLost)
                .number("highest_consumed_mj", report -> report.highestConsumed)
                .number("netted_mj", report -> report.missing.netted())
                .number(
                        "reported_at",
                        report -> report.reportedAt.map(Instant::getEpochSecond).orElse(null))
                .bytes(
                        "state",
                        report -> report.state.map(MeterState::toByteArray).orElse(null))
                .update(
                        tx,
                        "UPDATE reports SET greetings = v.greetings, session = v.session, generation = v.generation,"
                                + " status_serial = v.status_serial, event_epoch = v.event_epoch, event_number = v.event_number,"
                                + " events_stored = v.events_stored, events_lost = v.events_lost,"
                                + " highest_consumed_mj = v.highest_consumed_mj, netted_mj = v.netted_mj,"
                                + " reported_at = v.reported_at, state = v.state,"
                                + " online_until = v.online_until, silence = v.silence FROM {rows} WHERE reports.meter = v.meter");
    }

    private static void tellOutbox(Transaction tx, List<MeterReport> reports) {
        Listeners.set(
                tx,
                reports.stream()
                        .filter(report -> report.wasListening == report.presence.hasLeft())
                        .collect(Collectors.toMap(report -> report.meter, report -> !report.wasListening)));
    }

    void save(Transaction tx) {
        saveEvents(tx, List.of(this));
        tellOutbox(tx, List.of(this));
        tx.update(
                "UPDATE reports SET online_until = ?, silence = ?,"
                        + " greetings = ?, session = ?, generation = ?, status_serial = ?, event_epoch = ?,"
                        + " event_number = ?, events_stored = ?, events_lost = ?, highest_consumed_mj = ?, flags = ?,"
                        + " reported_at = ?, state = ?, standing = ?, opening_seen_mj = ?, accepted_mj = ?, netted_mj = ?,"
                        + " tokens_lost_mj = ?, others_lost_mj = ?, clock_offset = ?,"
                        + " settled_epoch = ?, settled_serial = ?, settled_sold_mj = ? WHERE meter = ?",
                presence.onlineUntil().getEpochSecond(),
                presence.silence(),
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
                settled.map(Settled::epoch).orElse(0L),
                settled.map(Settled::serial).orElse(0L),
                settled.map(Settled::sold).orElse(0L),
                meter);
    }
}
