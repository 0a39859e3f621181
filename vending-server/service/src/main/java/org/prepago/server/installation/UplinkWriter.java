package org.prepago.server.installation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.BulkUplinks;
import org.prepago.server.link.OutboxSender;
import org.prepago.server.link.UplinkHandler;
import org.prepago.server.link.UplinkHandler.Answer;
import org.prepago.server.sales.Exposures;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores authenticated packets, many to a transaction where it can, and answers each once it is on disk. */
final class UplinkWriter {
    /** A sale may wait behind one batch. */
    static final int BATCH = 256;

    private static final Logger LOG = LoggerFactory.getLogger(UplinkWriter.class);

    private final Database database;
    private final SecurityModule module;
    private final UplinkHandler.Factory handlers;
    private final BulkUplinks bulk;
    private final Exposures exposures;
    private final OutboxSender outboxSender;
    private final Queue<Queued> queue = new ArrayDeque<>();
    private boolean writing;

    private record Queued(Heard packet, CompletableFuture<Boolean> taken) {}

    UplinkWriter(
            Database database,
            SecurityModule module,
            UplinkHandler.Factory handlers,
            Exposures exposures,
            OutboxSender outboxSender) {
        this.database = database;
        this.module = module;
        this.handlers = handlers;
        this.bulk = new BulkUplinks(handlers.clock(), handlers.realTime());
        this.exposures = exposures;
        this.outboxSender = outboxSender;
    }

    /** Stores it without delay, with whatever else arrived during the last write. For one packet of a meter at a time. */
    CompletableFuture<?> write(Heard packet) {
        if (!BulkUplinks.mayTake(packet.frames())) return writeAlone(packet);
        Queued queued = new Queued(packet, new CompletableFuture<>());
        boolean idle;
        synchronized (this) {
            queue.add(queued);
            idle = !writing;
            writing = true;
        }
        if (idle) writeQueued();
        return queued.taken.thenCompose(taken -> taken ? CompletableFuture.completedFuture(true) : writeAlone(packet));
    }

    private void writeQueued() {
        List<Queued> batch = new ArrayList<>();
        synchronized (this) {
            while (batch.size() < BATCH && !queue.isEmpty()) batch.add(queue.remove());
            writing = !batch.isEmpty();
            if (!writing) return;
        }
        writeTogether(batch.stream().map(Queued::packet).toList()).whenComplete((taken, failure) -> {
            for (Queued each : batch) {
                if (failure == null) each.taken.complete(taken.contains(each.packet.meter()));
                else each.taken.completeExceptionally(failure);
            }
            writeQueued();
        });
    }

    /** Gives the meters whose packets it has stored. The others' must be written alone. It fails only in an outage. */
    CompletableFuture<Set<String>> writeTogether(List<Heard> packets) {
        Map<String, List<Framed<Uplink>>> frames = new TreeMap<>();
        packets.forEach(packet -> frames.put(packet.meter(), packet.frames()));
        return database.write(tx -> {
                    Map<String, Answer> answers = bulk.hear(tx, frames);
                    forEachAnswered(packets, answers, (packet, answer) -> noteConnection(tx, packet, answer));
                    return answers;
                })
                .thenApply(answers -> {
                    forEachAnswered(packets, answers, this::deliver);
                    return answers.keySet();
                })
                .exceptionallyCompose(failure -> {
                    if (StoreException.isOutage(failure)) return CompletableFuture.failedFuture(failure);
                    // One meter's damaged row must not cost the others their packets.
                    LOG.error("A batch of packets met a fault, so each is stored alone", failure);
                    return CompletableFuture.completedFuture(Set.of());
                });
    }

    private static void forEachAnswered(
            List<Heard> packets, Map<String, Answer> answers, BiConsumer<Heard, Answer> action) {
        for (Heard packet : packets) {
            Answer answer = answers.get(packet.meter());
            if (answer != null) action.accept(packet, answer);
        }
    }

    CompletableFuture<Boolean> writeAlone(Heard packet) {
        return database.write(tx -> {
                    Answer answer = handlers.open(tx, packet.meter()).hear(packet.frames());
                    answer.takenAfterReversal().forEach(token -> exposures.chargeBack(tx, packet.meter(), token));
                    noteConnection(tx, packet, answer);
                    return answer;
                })
                .thenApply(answer -> {
                    deliver(packet, answer);
                    return true;
                });
    }

    private static void noteConnection(Transaction tx, Heard packet, Answer answer) {
        if (answer.reconnected()) packet.via().noteConnection(tx, packet.meter());
    }

    private void deliver(Heard packet, Answer answer) {
        String meter = packet.meter();
        if (!answer.frames().isEmpty())
            packet.via().send(meter, new Packets(meter, module.linkKey(meter)).writeDownlink(answer.frames()));
        if (answer.reconnected() || !answer.messagesWaiting()) outboxSender.forget(meter);
        if (answer.messagesWaiting()) outboxSender.wake(meter);
    }
}
