package org.prepago.server.sales;

import org.prepago.server.link.MeterReport;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;

/**
 * A key change's way to a meter with no link. Such a meter will never confirm it, and typing the sections twice could lock
 * its keypad, so they ride only until one receipt that stands has had them.
 */
final class KeyChangeOnReceipt {
    private KeyChangeOnReceipt() {}

    /** @param keyChange the change that issued the sections */
    static void given(Transaction tx, String meter, String keyChange) {
        if (MeterReport.of(tx, meter).state().isEmpty())
            move(tx, meter, keyChange, KeyState.Stage.PENDING, KeyState.Stage.HANDED_OVER);
    }

    /** The sale that carried them was reversed. */
    static void withdrawn(Transaction tx, String meter, String keyChange) {
        move(tx, meter, keyChange, KeyState.Stage.HANDED_OVER, KeyState.Stage.PENDING);
    }

    private static void move(Transaction tx, String meter, String keyChange, KeyState.Stage from, KeyState.Stage to) {
        KeyState state = KeyState.of(tx, meter);
        if (state.stage() == from && state.key().change().equals(keyChange))
            state.withStage(to).save(tx);
    }
}
