package org.prepago.tools.lab.benchmark;

import com.google.protobuf.InvalidProtocolBufferException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Register;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.audit.keys.SecurityModule;

/**
 * Makes the packets of meters that are too many to run, and checks what the server stored of them. Each is a copy of one
 * real meter, and what it says follows from how many statuses and events it has sent.
 */
final class Crowd {
    static final int REPORT_SECONDS = 900;

    // In ten days a household's meter makes 960 reports, and 56 events: 40 blocks of load profile, 10 readings, 6 log
    // entries.
    private static final int REPORTS = 960;
    private static final int EVENTS = 56;
    private static final int BLOCKS = 40;
    private static final int READINGS = 10;
    private static final int INTERVALS_A_BLOCK = 24;
    private static final int REGISTERS = 10;
    private static final long STEP_MILLIJOULES = 36_000_000;
    private static final int MOST_FAULTS = 5;

    final int size;

    private final CrowdDatabase database;
    private final SecurityModule module;
    private final Status original;
    private final int[] serials;
    private final int[] events;
    private final Map<String, Long> unacknowledged = new ConcurrentHashMap<>();
    private long reports;
    private long eventsSent;
    private int next;

    record Report(int meter, String topic, byte[] packet) {}

    Crowd(CrowdDatabase database, SecurityModule module, String copied, int size) {
        this.database = database;
        this.module = module;
        this.size = size;
        Status.Builder first = Status.newBuilder().setReportSeconds(REPORT_SECONDS);
        database.forEach(
                "SELECT * FROM reports JOIN outbox_heads USING (meter) WHERE meter = ?",
                row -> first.setSession(row.getLong("session"))
                        .setGeneration(row.getLong("generation"))
                        .setCommands(new Progress(row.getInt("epoch"), row.getLong("acknowledged")).toPosition())
                        .setNewestEvent(
                                new Progress(row.getInt("event_epoch"), row.getLong("event_number")).toPosition())
                        .setState(parse(row.getBytes("state"))),
                copied);
        original = first.build();
        serials = new int[size];
        events = new int[size];
        forEachOf("meter, status_serial, event_number FROM reports", "", row -> {
            serials[placeOf(row)] = row.getInt(2);
            events[placeOf(row)] = row.getInt(3);
        });
    }

    private static MeterState parse(byte[] stored) throws SQLException {
        try {
            return MeterState.parseFrom(stored);
        } catch (InvalidProtocolBufferException e) {
            throw new SQLException(e);
        }
    }

    /** The next meter's report. The meters take turns in an order that is scattered over the tables. */
    Report next(boolean mayHaveEvent) {
        // The factor is a prime above any size, so a round misses nobody.
        int meter = (int) (next * 2_654_435_761L % size);
        next = (next + 1) % size;
        String number = numberOf(meter);
        List<Framed<Uplink>> frames = new ArrayList<>();
        int epoch = original.getNewestEvent().getEpoch();
        if (mayHaveEvent && reports++ * EVENTS % REPORTS < EVENTS) {
            int event = ++events[meter];
            frames.add(new Framed<>(
                    epoch,
                    event,
                    Uplink.newBuilder()
                            .setOldest(event)
                            .setEvent(eventOf(meter, event))
                            .build()));
            unacknowledged.put(number, (long) event);
            eventsSent++;
        }
        Status.Builder status = original.toBuilder()
                .setSerial(++serials[meter])
                .setRoutine(frames.isEmpty())
                .setNewestEvent(new Progress(epoch, events[meter]).toPosition())
                .setState(stateAt(serials[meter]));
        frames.add(Framed.unnumbered(Uplink.newBuilder().setStatus(status).build()));
        return new Report(
                meter, Topics.uplink(number), new Packets(number, module.linkKey(number)).writeUplink(frames));
    }

    long eventsSent() {
        return eventsSent;
    }

    private MeterState stateAt(int serial) {
        MeterState first = original.getState();
        long time = first.getTime() + (long) serial * REPORT_SECONDS;
        long used = serial * STEP_MILLIJOULES;
        return first.toBuilder()
                .setTime(time)
                .setSimulatedTime(time)
                .setConsumed(first.getConsumed() + used)
                .setRemaining(first.getRemaining() - used)
                .setRoom(first.getRoom() + used)
                .setWatts(serial)
                .build();
    }

    private Event eventOf(int meter, int number) {
        Event.Builder event = Event.newBuilder().setTime(original.getState().getTime() + number);
        int kind = (meter + number) % EVENTS;
        if (kind < BLOCKS) {
            event.getLoadProfileBuilder().setStart(event.getTime()).setIntervalSeconds(REPORT_SECONDS);
            for (int i = 0; i < INTERVALS_A_BLOCK; i++)
                event.getLoadProfileBuilder().addConsumed(5 * STEP_MILLIJOULES + meter + i);
        } else if (kind < BLOCKS + READINGS) {
            for (int i = 0; i < REGISTERS; i++) {
                event.getReadingsBuilder()
                        .addRegisters(Register.newBuilder()
                                .setObis("1.8." + i)
                                .setValue(meter)
                                .setDecimals(3)
                                .setUnit("kWh"));
            }
        } else {
            event.getLogEntryBuilder().setCode("low-credit");
        }
        return event.build();
    }

    void receive(String meter, byte[] packet) throws BadPacketException {
        if (!unacknowledged.containsKey(meter)) return;
        for (Framed<Downlink> frame : new Packets(meter, module.linkKey(meter)).readDownlink(packet))
            unacknowledged.remove(
                    meter, frame.message().getReceipt().getEvents().getNumber());
    }

    boolean awaitsReceipts() {
        return !unacknowledged.isEmpty();
    }

    /** Whether the database has these meters' latest statuses. */
    boolean isStored(List<Report> sent) {
        String[] numbers = sent.stream().map(report -> numberOf(report.meter())).toArray(String[]::new);
        List<Integer> behind = new ArrayList<>();
        database.forEach(
                "SELECT meter, status_serial FROM reports WHERE meter = ANY (?)",
                row -> {
                    if (row.getInt(2) != serials[placeOf(row)]) behind.add(placeOf(row));
                },
                (Object) numbers);
        return behind.isEmpty();
    }

    /** Holds every meter's stored status, and every stored event, against what was sent. */
    List<String> differences() {
        Set<String> wrong = new TreeSet<>();
        int[] stored = new int[size];
        Arrays.fill(stored, (int) original.getNewestEvent().getNumber());
        forEachOf("meter, body FROM meter_events", " ORDER BY meter, serial", row -> {
            int meter = placeOf(row);
            if (!Arrays.equals(row.getBytes(2), eventOf(meter, ++stored[meter]).toByteArray()))
                wrong.add("meter " + numberOf(meter) + " has an event stored that it did not send");
        });
        forEachOf("meter, status_serial, state, flags FROM reports", "", row -> {
            int meter = placeOf(row);
            MeterState state = parse(row.getBytes(3));
            if (row.getInt(2) != serials[meter] || !state.equals(stateAt(serials[meter])))
                wrong.add("meter " + numberOf(meter) + " does not have its last status stored");
            if (!row.getString(4).isEmpty()) wrong.add("meter " + numberOf(meter) + " is flagged");
            if (stored[meter] != events[meter]) wrong.add("meter " + numberOf(meter) + " lacks an event");
        });
        if (awaitsReceipts()) wrong.add(unacknowledged.size() + " events were not acknowledged");
        return wrong.stream().limit(MOST_FAULTS).toList();
    }

    private void forEachOf(String columnsFromTable, String order, CrowdDatabase.RowReader reader) {
        database.forEach(
                "SELECT " + columnsFromTable + " WHERE meter >= ? AND meter < ?" + order,
                reader,
                numberOf(0),
                numberOf(size));
    }

    private static int placeOf(ResultSet row) throws SQLException {
        return (int) (Long.parseLong(row.getString(1)) - CrowdDatabase.FIRST_NUMBER);
    }

    private static String numberOf(int meter) {
        return Long.toString(CrowdDatabase.FIRST_NUMBER + meter);
    }
}
