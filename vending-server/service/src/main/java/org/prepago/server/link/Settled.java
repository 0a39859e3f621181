package org.prepago.server.link;

import org.prepago.server.tokens.outbox.OutboxHead;

/**
 * Kept with a report whose reconciliation left nothing open: no token, command, key change or update. Whatever the server
 * opens afterwards goes through the outbox, and a restore changes the epoch. So until the outbox moves, a status that
 * differs only in its readings can be judged without the meter's books.
 *
 * @param epoch the outbox's at that time
 * @param serial the last that the outbox had given out
 * @param sold in millijoules, with the opening credit
 */
record Settled(long epoch, long serial, long sold) {
    boolean holdsFor(OutboxHead head) {
        return head.epoch() == epoch && head.lastSerial() == serial && head.waiting() == 0;
    }
}
