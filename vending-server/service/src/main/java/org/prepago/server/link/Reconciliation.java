package org.prepago.server.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.MeterState;
import org.prepago.server.accounts.Meter;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.outbox.OutboxHead;

/** Holds what a meter reports against what was sold for it. */
final class Reconciliation {
    private Reconciliation() {}

    /** The ways in which they disagree, as the flags of the meter. */
    static List<String> mismatches(
            Meter meter, OutboxHead books, KeyState keys, MeterState state, long highestConsumed) {
        long sold = Millijoules.of(books.sold().plus(meter.opening()));
        List<String> flags = new ArrayList<>();
        if (state.getAccepted() != state.getConsumed() + state.getRemaining() + state.getCleared() - state.getOwed()) {
            flags.add("energy-unbalanced");
        }
        if (state.getAccepted() > sold) flags.add("credit-exceeds-sales");
        // The opening is below zero only where credit was delivered under a registration that was then voided.
        Energy delivered = books.delivered().plus(Collections.min(List.of(Energy.ZERO, meter.opening())));
        if (state.getAccepted() < Millijoules.of(delivered)) flags.add("credit-missing");
        if (state.getConsumed() > sold) flags.add("consumption-exceeds-sales");
        if (state.getConsumed() < highestConsumed) flags.add("register-went-back");
        if (keys.stage() == KeyState.Stage.CONFIRMED
                && state.getKeyRevision() != 0
                && keys.scheme().isOtherKey(state.getKeyRevision())) {
            flags.add("key-differs");
        }
        return flags;
    }

    /** The credit that the meter has accepted, beyond what the server knows it to have taken. */
    static Energy unexplained(Meter meter, OutboxHead books, MeterState state) {
        return Millijoules.toEnergy(state.getAccepted())
                .minus(books.delivered())
                .minus(meter.opening());
    }
}
