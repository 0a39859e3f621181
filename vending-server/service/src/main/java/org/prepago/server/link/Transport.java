package org.prepago.server.link;

import org.prepago.server.store.Transaction;

/** Carries packets to meters. It may lose, repeat or reorder them. */
public interface Transport {
    /** Must not block. */
    void send(String meter, byte[] packet);

    /** Sends a packet that answers none, so that the way to the meter may have to be looked up. */
    default void push(Transaction tx, String meter, byte[] packet) {
        send(meter, packet);
    }

    /** Told when a meter has proved, through this transport, that it has a new connection. */
    default void noteConnection(Transaction tx, String meter) {}
}
