package org.prepago.server.link;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Downlink;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.OutboxHead;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Sends what is waiting to meters that are online, and sends it again until they acknowledge. What it remembers only
 * saves repeats: after a restart it finds everything in the outbox.
 */
public final class OutboxSender {
    private static final Logger LOG = LoggerFactory.getLogger(OutboxSender.class);
    private static final Duration FIRST_PATIENCE = Duration.ofSeconds(4);
    private static final Duration LONGEST_PATIENCE = Duration.ofSeconds(16);
    private static final int METERS_A_READ = 200;
    private static final int METERS_A_SWEEP = 10_000;
    private static final int MOST_REMEMBERED = 100_000;

    private final Database database;
    private final SecurityModule module;
    private final DownlinkCommands commands;
    private final Transport transport;
    private final InstantSource realTime;

    private final ConcurrentNavigableMap<String, Sent> sent = new ConcurrentSkipListMap<>();
    private final Set<String> due = new LinkedHashSet<>();
    private boolean reading;
    private volatile String sweptThrough = "";

    private record Sent(int epoch, long through, long acknowledged, Instant retryAt, Duration patience) {
        /** A clock that has been set back ends the wait too, or it would last until the clock had caught up. */
        boolean isOverdue(Instant now) {
            return !now.isBefore(retryAt) || now.isBefore(retryAt.minus(patience));
        }
    }

    public OutboxSender(
            Database database,
            SecurityModule module,
            TokenStore tokens,
            BillingClock clock,
            Updater updater,
            Transport transport,
            InstantSource realTime) {
        this.database = database;
        this.module = module;
        this.commands = new DownlinkCommands(tokens, clock, updater);
        this.transport = transport;
        this.realTime = realTime;
    }

    /** Soon sends whatever this meter has not been sent. */
    public void wake(String meter) {
        synchronized (this) {
            // A sweep finds the rest.
            if (due.size() < MOST_REMEMBERED) due.add(meter);
            if (reading) return;
            reading = true;
        }
        readNext();
    }

    /** Forgets what was sent to a meter: it has acknowledged all of it, or has connected again and lost it. */
    public void forget(String meter) {
        sent.remove(meter);
    }

    /** Finds what is overdue, and what another server left waiting. If that is for very many meters, the next sweep goes on. */
    public void sweep() {
        String after = sweptThrough;
        List<String> waiting = Database.await(
                database.read(tx -> Presence.onlineWithMessagesWaiting(tx, realTime.instant(), after, METERS_A_SWEEP)));
        String through = waiting.size() < METERS_A_SWEEP ? "" : waiting.get(METERS_A_SWEEP - 1);
        Map<String, Sent> swept =
                through.isEmpty() ? sent.tailMap(after, false) : sent.subMap(after, false, through, true);
        swept.keySet().retainAll(Set.copyOf(waiting));
        sweptThrough = through;
        for (String meter : waiting) {
            Sent last = sent.get(meter);
            if (last == null || last.isOverdue(realTime.instant())) wake(meter);
        }
    }

    // One read at a time keeps each meter's packets in order, and leaves the other readers to the API.
    private void readNext() {
        List<String> meters;
        synchronized (this) {
            meters = due.stream().limit(METERS_A_READ).toList();
            meters.forEach(due::remove);
            reading = !meters.isEmpty();
            if (!reading) return;
        }
        database.read(tx -> {
                    meters.forEach(meter -> pushLogged(tx, meter));
                    return true;
                })
                .whenComplete((done, failure) -> {
                    if (failure != null) {
                        LOG.atLevel(StoreException.isOutage(failure) ? Level.DEBUG : Level.ERROR)
                                .setCause(failure)
                                .log("Reading the outbox failed; the next sweep tries again");
                    }
                    readNext();
                });
    }

    private void pushLogged(Transaction tx, String meter) {
        try {
            push(tx, meter);
        } catch (StoreException e) {
            throw e;
        } catch (RuntimeException e) {
            // The other meters of this read must still get theirs.
            LOG.error("The outbox of meter {} cannot be sent", meter, e);
        }
    }

    private void push(Transaction tx, String meter) {
        Instant now = realTime.instant();
        OutboxHead head = OutboxHead.of(tx, meter);
        // One that is overdue may only have had its statuses lost. It is sent what is new, though no sweep repeats it.
        if (head.waiting() == 0 || MeterReport.of(tx, meter).presence.hasLeft()) {
            forget(meter);
            return;
        }
        Sent last = resumeFrom(sent.get(meter), head, now);
        List<Delivery> window = Deliveries.inFlight(tx, meter, head.acknowledged(), Packets.MAX_FRAMES);
        List<Framed<Downlink>> frames = window.stream()
                .filter(delivery -> delivery.number() > last.through())
                .map(delivery -> new Framed<>(
                        head.epoch(),
                        delivery.number(),
                        Downlink.newBuilder()
                                .setOldest(window.get(0).number())
                                .setCommand(commands.of(tx, delivery))
                                .build()))
                .toList();
        long through = frames.isEmpty()
                ? last.through()
                : frames.get(frames.size() - 1).number();
        if (sent.size() < MOST_REMEMBERED || sent.containsKey(meter))
            sent.put(meter, new Sent(head.epoch(), through, head.acknowledged(), last.retryAt(), last.patience()));
        if (!frames.isEmpty())
            transport.push(tx, meter, new Packets(meter, module.linkKey(meter)).writeDownlink(frames));
    }

    private static Sent resumeFrom(@Nullable Sent last, OutboxHead head, Instant now) {
        if (last == null || last.epoch() != head.epoch()) return waitFor(FIRST_PATIENCE, 0, head, now);
        if (head.acknowledged() > last.acknowledged()) return waitFor(FIRST_PATIENCE, last.through(), head, now);
        if (!last.isOverdue(now)) return last;
        return waitFor(Collections.min(List.of(last.patience().multipliedBy(2), LONGEST_PATIENCE)), 0, head, now);
    }

    private static Sent waitFor(Duration patience, long through, OutboxHead head, Instant now) {
        return new Sent(head.epoch(), through, head.acknowledged(), now.plus(patience), patience);
    }
}
