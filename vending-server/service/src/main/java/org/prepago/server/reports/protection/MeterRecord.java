package org.prepago.server.reports.protection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.prepago.server.link.ReportedState;
import org.prepago.server.link.StoredEvent;
import org.prepago.server.link.StoredEvent.LoadBlock;
import org.prepago.server.store.Transaction;

/**
 * What a linked meter has reported since some time: its total register, its alarms and its power cuts. Times are the
 * meter's own, so whatever it dated in the future, or before what it had sent already, is left out.
 */
final class MeterRecord {
    private final NavigableMap<Long, LoadBlock> blocks = new TreeMap<>();
    private final List<StoredEvent> log = new ArrayList<>();

    /** The part of a span that the meter measured, the energy drawn in it, and the energy sent to the grid. */
    record Measured(Span span, long millijoules, long exported) {}

    private record Point(long second, long millijoules) {}

    static MeterRecord of(Transaction tx, String meter, long since) {
        MeterRecord record = new MeterRecord();
        tx.list(
                        "SELECT * FROM meter_events WHERE meter = ? AND kind IN ('load-profile', 'log') AND received_at >= ? ORDER BY serial",
                        StoredEvent::read,
                        meter,
                        since - Span.DAY)
                .forEach(event -> {
                    event.load()
                            .ifPresent(block ->
                                    record.add(block, event.receivedAt().getEpochSecond()));
                    if (event.log().isPresent()) record.log.add(event);
                });
        // The last status carries the register on from the last whole block.
        if (!record.blocks.isEmpty()) {
            Status.of(tx, meter)
                    .ifPresent(status -> record.add(
                            new LoadBlock(
                                    status.state().time(), 1, status.state().consumed(), List.of(), List.of()),
                            status.receivedAt()));
        }
        return record;
    }

    /** What a meter last said of itself, and when by the billing clock. */
    record Status(ReportedState state, long receivedAt) {
        static Optional<Status> of(Transaction tx, String meter) {
            return tx.first(
                            "SELECT state, reported_at FROM reports WHERE meter = ? AND state IS NOT NULL AND reported_at IS NOT NULL",
                            row -> ReportedState.ifReadable(row.bytes("state"))
                                    .map(state -> new Status(state, row.number("reported_at"))),
                            meter)
                    .flatMap(status -> status);
        }
    }

    private void add(LoadBlock block, long receivedAt) {
        if (!StoredEvent.isPlausible(block.start())
                || block.start() > receivedAt + Span.DAY
                || block.intervalSeconds() <= 0
                || block.consumedBefore() < 0
                || Stream.concat(block.consumed().stream(), block.exported().stream())
                        .anyMatch(used -> used < 0 || used > 1L << 50)) return;
        if (!blocks.isEmpty()) {
            Point last = pointIn(blocks.lastEntry().getValue(), Long.MAX_VALUE);
            if (block.start() < last.second()) return;
            // Its register has started again, and cannot be compared with the old one.
            if (block.consumedBefore() < last.millijoules()) blocks.clear();
        }
        blocks.put(block.start(), block);
    }

    /** A time inside one of the profile's intervals counts as that interval's start, so that adjoining spans add up. */
    Optional<Measured> within(Span span) {
        Optional<Point> first = before(span.from())
                .filter(point -> point.second() == span.from())
                .or(() -> Optional.ofNullable(blocks.higherEntry(span.from()))
                        .map(next -> new Point(next.getKey(), next.getValue().consumedBefore())));
        return first.flatMap(start -> before(span.until())
                .filter(end -> end.second() > start.second())
                .map(end -> new Measured(
                        new Span(start.second(), end.second()),
                        end.millijoules() - start.millijoules(),
                        exported(start.second(), end.second()))));
    }

    /** In the intervals that end after one time, and no later than another. */
    private long exported(long from, long until) {
        long sum = 0;
        for (LoadBlock block : blocks.subMap(Objects.requireNonNullElse(blocks.floorKey(from), from), until)
                .values()) {
            for (int i = 0; i < block.exported().size(); i++) {
                long end = block.start() + (i + 1L) * block.intervalSeconds();
                if (end > from && end <= until) sum += block.exportedIn(i);
            }
        }
        return sum;
    }

    /** The register at that time, or else the last that is known before it. */
    private Optional<Point> before(long second) {
        return Optional.ofNullable(blocks.floorEntry(second))
                .map(Map.Entry::getValue)
                .map(block -> {
                    Point point = pointIn(block, second);
                    return second - point.second() < block.intervalSeconds()
                            ? new Point(second, point.millijoules())
                            : point;
                });
    }

    private static Point pointIn(LoadBlock block, long second) {
        long whole = Math.min(block.consumed().size(), (second - block.start()) / block.intervalSeconds());
        return new Point(
                block.start() + whole * block.intervalSeconds(),
                block.consumedBefore()
                        + block.consumed().stream()
                                .limit(whole)
                                .mapToLong(Long::longValue)
                                .sum());
    }

    /** The times when the mains was off, or the utility had disconnected the meter. */
    List<Span> withoutSupply() {
        List<Span> spans = new ArrayList<>();
        for (String cause : List.of("power", "remote")) {
            Optional<Long> off = Optional.empty();
            for (StoredEvent event : log) {
                String code = event.log().orElseThrow().code();
                if (code.equals(cause + "-off") && off.isEmpty()) off = Optional.of(event.time());
                if (code.equals(cause + "-on")) {
                    off.ifPresent(since -> spans.add(new Span(since, event.time())));
                    off = Optional.empty();
                }
            }
            off.ifPresent(since -> spans.add(new Span(since, Span.ALWAYS.until())));
        }
        return spans;
    }

    /** The tamper alarms that it raised, oldest first. */
    List<StoredEvent> alarms() {
        return log.stream()
                .filter(event -> event.log().orElseThrow().code().equals("tamper"))
                .toList();
    }
}
