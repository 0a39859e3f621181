package org.prepago.server.api.mqtt;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Meters' packets on their way to the inbox. Meters take turns, one packet at a time, so that none can delay another. A
 * packet beyond a limit is dropped, which is safe because a meter repeats whatever gets no answer.
 */
final class UplinkQueue {
    private static final int PACKETS_A_SECOND = 100;
    private static final int PACKETS_AT_ONCE = 1000;
    private static final int WAITING_A_METER = 64;
    // A sale waits behind at most this many packets on SQLite's one writer.
    private static final int MOST_UNDER_WAY = 256;

    private static final Logger LOG = LoggerFactory.getLogger(UplinkQueue.class);
    private static final long BYTES_A_METER = 1 << 20;
    private static final long MOST_BYTES = 64 << 20;
    // What a waiting packet costs beside its own bytes.
    private static final int OVERHEAD_BYTES = 256;
    private static final long PACKET_NANOS = Duration.ofSeconds(1).toNanos() / PACKETS_A_SECOND;
    private static final long BURST_NANOS = PACKET_NANOS * PACKETS_AT_ONCE;
    private static final long STALE_NANOS = Duration.ofSeconds(3).toNanos();

    private final BiFunction<String, byte[], CompletableFuture<?>> inbox;
    private final Executor worker;
    private final long mostBytes;
    private final LongSupplier nanoTime;

    private final Map<String, Sender> senders = new HashMap<>();
    private final Queue<Sender> turns = new ArrayDeque<>();
    private long bytes;
    private int underWay;
    private long dropped;
    private long sweptAt;

    private record Packet(byte[] content, long arrivedAt) {}

    private static final class Sender {
        final String meter;
        /** The first stays here while it is under way. */
        final Queue<Packet> packets = new ArrayDeque<>(2);

        boolean underWay;
        long bytes;
        /** Until when its packets so far would have lasted, at the steady rate. */
        long busyUntil;

        boolean warned;

        Sender(String meter, long now) {
            this.meter = meter;
            this.busyUntil = now;
        }
    }

    /** @param worker calls the inbox, which checks signatures and so is too slow for the network's thread */
    /** @param brokers how many queues share the limit on memory */
    UplinkQueue(
            BiFunction<String, byte[], CompletableFuture<?>> inbox,
            Executor worker,
            LongSupplier nanoTime,
            int brokers) {
        this.mostBytes = MOST_BYTES / brokers;
        this.inbox = inbox;
        this.worker = worker;
        this.nanoTime = nanoTime;
        sweptAt = nanoTime.getAsLong();
    }

    /** Never blocks. */
    synchronized void offer(String meter, byte[] packet) {
        long now = nanoTime.getAsLong();
        forgetQuietSenders(now);
        Sender sender = senders.computeIfAbsent(meter, first -> new Sender(meter, now));
        long ahead = Math.max(0, sender.busyUntil - now);
        if (ahead + PACKET_NANOS > BURST_NANOS
                || sender.packets.size() == WAITING_A_METER
                || sender.bytes + size(packet) > BYTES_A_METER) {
            dropped++;
            if (!sender.warned) LOG.warn("Meter {} sends faster than it is answered, so packets are dropped", meter);
            sender.warned = true;
        } else if (bytes + size(packet) > mostBytes) {
            dropped++;
            LOG.warn("Meters' packets come faster than they can be stored, so some are dropped");
        } else {
            sender.busyUntil = now + ahead + PACKET_NANOS;
            sender.bytes += size(packet);
            bytes += size(packet);
            sender.packets.add(new Packet(packet, now));
            if (sender.packets.size() == 1) turns.add(sender);
            dropStale(sender, now);
            startNext();
        }
    }

    // Otherwise a busy server would only ever answer old repeats, and its meters would give it up and start again.
    private void dropStale(Sender sender, long now) {
        Iterator<Packet> packets = sender.packets.iterator();
        if (sender.underWay) packets.next();
        for (Packet oldest = packets.next(); now - oldest.arrivedAt > STALE_NANOS; oldest = packets.next()) {
            packets.remove();
            release(sender, oldest);
            dropped++;
        }
    }

    synchronized long dropped() {
        return dropped;
    }

    private void startNext() {
        if (underWay == MOST_UNDER_WAY || turns.isEmpty()) return;
        underWay++;
        Sender sender = turns.remove();
        sender.underWay = true;
        byte[] packet = sender.packets.element().content;
        CompletableFuture.completedFuture(sender.meter)
                .thenComposeAsync(meter -> inbox.apply(meter, packet), worker)
                .whenComplete((done, failure) -> {
                    if (failure != null) LOG.error("A packet from meter {} met a fault", sender.meter, failure);
                    finish(sender);
                });
    }

    private synchronized void finish(Sender sender) {
        release(sender, sender.packets.remove());
        sender.underWay = false;
        underWay--;
        if (!sender.packets.isEmpty()) turns.add(sender);
        startNext();
    }

    private void release(Sender sender, Packet packet) {
        sender.bytes -= size(packet.content);
        bytes -= size(packet.content);
    }

    private void forgetQuietSenders(long now) {
        if (now - sweptAt < BURST_NANOS) return;
        sweptAt = now;
        senders.values().removeIf(sender -> sender.packets.isEmpty() && sender.busyUntil - now <= 0);
    }

    private static long size(byte[] packet) {
        return (long) packet.length + OVERHEAD_BYTES;
    }
}
