package org.prepago.server.installation;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.RoutineStatuses.Waiting;
import org.prepago.server.link.OutboxSender;
import org.prepago.server.link.Transport;
import org.prepago.server.link.UplinkHandler;
import org.prepago.server.link.certificates.Renewals;
import org.prepago.server.sales.Exposures;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes meters' packets: authenticates each, applies it in one transaction, and answers once that is on disk. Only a
 * routine status waits in memory. It stands here because a packet can change both the link and the books of a sale.
 */
public final class Inbox {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);
    private static final int ALONE_AT_ONCE = 8;

    private final SecurityModule module;
    private final UplinkWriter writer;
    private final RoutineStatuses routine;
    private final Renewals renewals;
    private final Transport transport;
    private final Map<String, CompletableFuture<?>> underWay = new ConcurrentHashMap<>();

    Inbox(
            Database database,
            SecurityModule module,
            UplinkHandler.Factory handlers,
            Exposures exposures,
            OutboxSender outboxSender,
            Renewals renewals,
            Transport transport) {
        this.module = module;
        this.writer = new UplinkWriter(database, module, handlers, exposures, outboxSender);
        this.routine = new RoutineStatuses(handlers.realTime());
        this.renewals = renewals;
        this.transport = transport;
    }

    public CompletableFuture<?> receive(String meter, byte[] packet) {
        return receive(meter, packet, transport);
    }

    /**
     * Completes, never exceptionally, once the packet is dealt with, or is left for {@link #writeRoutineStatuses}.
     * One that can't be stored is dropped: the meter repeats it.
     *
     * @param via the way that it came, and that its answer goes
     */
    public CompletableFuture<?> receive(String meter, byte[] packet, Transport via) {
        Packets packets = new Packets(meter, module.linkKey(meter));
        List<Framed<Uplink>> frames;
        try {
            frames = packets.readUplink(packet);
        } catch (BadPacketException e) {
            dropped(meter, e);
            return CompletableFuture.completedFuture(false);
        }
        if (renewals.refuses(meter, frames)) return CompletableFuture.completedFuture(false);
        CompletableFuture<?> renewal = renewals.hear(meter, frames, via);
        if (frames.size() == 1 && frames.get(0).message().hasCertificateRequest()) return renewal;

        Heard heard = new Heard(meter, frames, via);
        if (RoutineStatuses.isOne(frames, packet.length)) {
            routine.add(heard);
            return CompletableFuture.completedFuture(true);
        }

        // One meter's packets are applied in the order that they came, even on a database that works in parallel.
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        CompletableFuture<?> earlier = underWay.put(meter, done);
        (earlier == null ? writer.write(heard) : earlier.thenCompose(ready -> writer.write(heard)))
                .whenComplete((sent, failure) -> {
                    if (failure != null) dropped(meter, causeOf(failure));
                    underWay.remove(meter, done);
                    done.complete(failure == null);
                });
        return done;
    }

    /** Writes those that are waiting, a batch at a time. In an outage it throws, and they go on waiting. */
    public void writeRoutineStatuses() {
        List<Waiting> batch;
        do {
            batch = routine.take(UplinkWriter.BATCH);
            if (batch.isEmpty()) return;
            try {
                write(batch.stream().map(Waiting::packet).toList());
            } catch (RuntimeException outage) {
                batch.forEach(routine::merge);
                throw outage;
            }
        } while (batch.size() == UplinkWriter.BATCH);
    }

    private void write(List<Heard> statuses) {
        Set<String> stored = Database.await(writer.writeTogether(statuses));
        List<Heard> rest = statuses.stream()
                .filter(status -> !stored.contains(status.meter()))
                .toList();
        // A few at a time, so that no sale queues behind them all.
        for (List<Heard> some : Lists.partition(rest, ALONE_AT_ONCE)) {
            some.stream()
                    .map(status -> writer.writeAlone(status).exceptionally(failure -> {
                        dropped(status.meter(), causeOf(failure));
                        return false;
                    }))
                    .toList()
                    .forEach(CompletableFuture::join);
        }
    }

    public boolean hasStatusesWaiting() {
        return !routine.isEmpty();
    }

    /** How many routine statuses found no room, or waited too long. */
    public long statusesDropped() {
        return routine.dropped();
    }

    private static Throwable causeOf(Throwable failure) {
        return Objects.requireNonNullElse(failure.getCause(), failure);
    }

    private static void dropped(String meter, Throwable cause) {
        if (cause instanceof BadPacketException || cause instanceof Refusal || StoreException.isOutage(cause)) {
            LOG.warn("Dropped a packet from meter {}: {}", meter, cause.getMessage());
        } else {
            LOG.error("A packet from meter {} met a fault", meter, cause);
        }
    }
}
