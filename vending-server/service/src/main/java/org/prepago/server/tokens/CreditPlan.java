package org.prepago.server.tokens;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Deliveries;

/**
 * The tokens that a sale would issue. Making the plan changes nothing, so a quote meets the same refusals as a sale.
 *
 * @param parts in typing order
 * @param after the meter's key state once they are issued
 */
public record CreditPlan(List<Part> parts, KeyState after) {
    static final int STS_UNIT_WH = 100;

    // An OpenPAYGO device takes only so many tokens out of order, and a customer would not type more.
    private static final int MAX_PARTS = 8;

    /** One token's identifier and credit. */
    record Part(int identifier, long wattHours) {}

    public static CreditPlan of(Transaction tx, String meter, Energy energy, Instant now) {
        KeyState state = KeyState.of(tx, meter);
        List<Part> parts = new ArrayList<>(2);
        for (long wattHours : split(state.key(), energy)) {
            int identifier = TokenIdentifiers.nextForCredit(tx, state, now);
            parts.add(new Part(identifier, wattHours));
            state = state.withLast(identifier);
        }
        if (parts.stream().mapToLong(Part::wattHours).sum() != energy.wattHours()) {
            throw new IllegalStateException("tokens for meter " + meter + " cannot carry exactly " + energy);
        }
        return new CreditPlan(parts, state);
    }

    /** The most that one sale's tokens can carry to a meter. */
    public static Energy most(MeterKey key) {
        return key instanceof MeterKey.OpenPaygo device
                ? new Energy(
                        (long) device.format().maxValue() * device.unitWh() * MAX_PARTS / STS_UNIT_WH * STS_UNIT_WH)
                : new Energy((long) Amounts.MAX * STS_UNIT_WH);
    }

    private static List<Long> split(MeterKey key, Energy energy) {
        if (key instanceof MeterKey.OpenPaygo device) return splitForOpenPaygo(device, energy);
        if (((MeterKey.Sts) key).attributes().keyType() < KeyAttributes.UNIQUE_KEY) {
            throw TokenIdentifiers.unusable(key, "has a factory or default key, which takes no credit");
        }
        return Amounts.split(Math.toIntExact(energy.wattHours() / STS_UNIT_WH)).stream()
                .map(units -> (long) units * STS_UNIT_WH)
                .toList();
    }

    private static List<Long> splitForOpenPaygo(MeterKey.OpenPaygo key, Energy energy) {
        if (energy.compareTo(most(key)) > 0) {
            throw Refusal.invalid("one sale to meter " + key.meter() + " can carry at most "
                    + most(key).toPlainString() + " kWh, in " + MAX_PARTS + " tokens");
        }
        return key.split(energy.wattHours());
    }

    /**
     * Refuses OpenPAYGO tokens that the device could never read. A reversed sale uses up counts that the device never steps
     * through, so a sale that may be reversed must also leave room for a final one after it.
     */
    public void checkReach(Transaction tx, boolean reversible) {
        if (!(after.key() instanceof MeterKey.OpenPaygo key)) return;
        long reached = Math.max(
                after.taken(), Deliveries.lastFinalIdentifier(tx, key.meter()).orElse(0L));
        if (parts.get(0).identifier() - reached > OpenPaygoCodec.MAX_JUMP) {
            throw new Refusal(
                    Code.KEY_UNUSABLE,
                    "reversals have put the count of meter " + key.meter()
                            + " out of its reach: it needs a counter-sync");
        }
        if (reversible && after.last() + 2 - reached > OpenPaygoCodec.MAX_JUMP) {
            throw new Refusal(
                    Code.WRONG_STATUS,
                    "meter " + key.meter()
                            + " has had too many sales in a row that were not confirmed: sell this one as final");
        }
    }

    /** The change whose key change must be typed before these tokens. */
    public Optional<String> keyChangeSteps() {
        return after.stage() == KeyState.Stage.PENDING && after.key() instanceof MeterKey.Sts key
                ? Optional.of(key.change())
                : Optional.empty();
    }

    public Optional<String> warning() {
        if (!after.isOutOfReach()) return Optional.empty();
        return Optional.of("the meter was last known at count " + after.taken() + ", and this sale reaches "
                + after.last() + ": if the meter calls a token invalid, type those of the earlier sales first");
    }
}
