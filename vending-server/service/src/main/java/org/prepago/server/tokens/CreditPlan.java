package org.prepago.server.tokens;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.store.Transaction;

/**
 * The tokens that a sale would issue. Making the plan changes nothing, so a quote meets the same refusals as a sale.
 *
 * @param parts in typing order
 * @param after the meter's key state once they are issued
 */
public record CreditPlan(List<Part> parts, KeyState after) {
    /** One token's identifier and credit. */
    record Part(int identifier, long wattHours) {}

    public static CreditPlan of(Transaction tx, String meter, Energy energy, Instant now) {
        KeyState state = KeyState.of(tx, meter);
        List<Part> parts = new ArrayList<>(2);
        for (long wattHours : state.scheme().split(state.key(), energy)) {
            int identifier = state.scheme().nextCreditIdentifier(tx, state, now);
            parts.add(new Part(identifier, wattHours));
            state = state.withLast(identifier);
        }
        if (parts.stream().mapToLong(Part::wattHours).sum() != energy.wattHours()) {
            throw new IllegalStateException("tokens for meter " + meter + " cannot carry exactly " + energy);
        }
        return new CreditPlan(parts, state);
    }

    /** Refuses tokens that the meter could never read. */
    public void checkReach(Transaction tx, boolean reversible) {
        after.scheme().checkReach(tx, this, reversible);
    }

    /** The change whose key change must be typed before these tokens. */
    public Optional<String> keyChangeSteps() {
        return after.stage() == KeyState.Stage.PENDING ? Optional.of(after.key().change()) : Optional.empty();
    }

    public Optional<String> warning() {
        if (!after.isOutOfReach()) return Optional.empty();
        return Optional.of("the meter was last known at count " + after.taken() + ", and this sale reaches "
                + after.last() + ": if the meter calls a token invalid, type those of the earlier sales first");
    }
}
