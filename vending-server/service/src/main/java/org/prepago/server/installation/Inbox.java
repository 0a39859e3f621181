package org.prepago.server.installation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.OutboxSender;
import org.prepago.server.link.Transport;
import org.prepago.server.link.UplinkHandler;
import org.prepago.server.sales.Exposures;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes meters' packets: authenticates each, applies it in one transaction, and answers once that is on disk. It stands
 * here because a packet can change both the link and the books of a sale.
 */
public final class Inbox {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);

    private final Database database;
    private final SecurityModule module;
    private final UplinkHandler.Factory handlers;
    private final Exposures exposures;
    private final OutboxSender outboxSender;
    private final Transport transport;
    private final Map<String, CompletableFuture<?>> underWay = new ConcurrentHashMap<>();

    Inbox(
            Database database,
            SecurityModule module,
            UplinkHandler.Factory handlers,
            Exposures exposures,
            OutboxSender outboxSender,
            Transport transport) {
        this.database = database;
        this.module = module;
        this.handlers = handlers;
        this.exposures = exposures;
        this.outboxSender = outboxSender;
        this.transport = transport;
    }

    public CompletableFuture<?> receive(String meter, byte[] packet) {
        return receive(meter, packet, transport);
    }

    /**
     * Completes, never exceptionally, once the packet is dealt with. One that can't be stored is dropped: the meter repeats it.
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

        // One meter's packets are applied in the order that they came, even on a database that works in parallel.
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        CompletableFuture<?> earlier = underWay.put(meter, done);
        (earlier == null ? apply(meter, frames, via) : earlier.thenCompose(ready -> apply(meter, frames, via)))
                .thenAccept(answer -> deliver(meter, packets, answer, via))
                .whenComplete((sent, failure) -> {
                    if (failure != null) dropped(meter, Objects.requireNonNullElse(failure.getCause(), failure));
                    underWay.remove(meter, done);
                    done.complete(failure == null);
                });
        return done;
    }

    private CompletableFuture<UplinkHandler.Answer> apply(String meter, List<Framed<Uplink>> frames, Transport via) {
        return database.write(tx -> {
            UplinkHandler.Answer answer = handlers.open(tx, meter).hear(frames);
            answer.takenAfterReversal().forEach(token -> exposures.chargeBack(tx, meter, token));
            if (answer.reconnected()) via.noteConnection(tx, meter);
            return answer;
        });
    }

    private void deliver(String meter, Packets packets, UplinkHandler.Answer answer, Transport via) {
        if (!answer.frames().isEmpty()) via.send(meter, packets.writeDownlink(answer.frames()));
        if (answer.reconnected() || !answer.messagesWaiting()) outboxSender.forget(meter);
        if (answer.messagesWaiting()) outboxSender.wake(meter);
    }

    private static void dropped(String meter, Throwable cause) {
        if (cause instanceof BadPacketException || cause instanceof Refusal || StoreException.isOutage(cause)) {
            LOG.warn("Dropped a packet from meter {}: {}", meter, cause.getMessage());
        } else {
            LOG.error("A packet from meter {} met a fault", meter, cause);
        }
    }
}
