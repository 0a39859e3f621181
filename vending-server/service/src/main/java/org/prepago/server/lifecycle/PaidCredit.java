package org.prepago.server.lifecycle;

import java.util.List;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMove;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;

/** Tells how much of a meter's remaining credit its account paid for. Credit is used in the order that it came. */
final class PaidCredit {
    private final Transaction tx;
    private final String account;
    private final List<MeterMove> moves;

    private PaidCredit(Transaction tx, String account) {
        this.tx = tx;
        this.account = account;
        moves = MeterMoves.ofAccount(tx, account);
    }

    static Energy of(Transaction tx, Meter meter, Energy remaining) {
        PaidCredit credit = new PaidCredit(tx, meter.account().id());
        long after = credit.start(MeterMoves.ofMeter(tx, meter.number()).stream());
        long paid = credit.among(meter.number(), after, Long.MAX_VALUE, remaining.wattHours(), credit.moves.size());
        // A month's energy moves only in the steps that are sold.
        return new Energy(paid - paid % Recharge.STEP.wattHours());
    }

    /** In watt-hours, from the meter's messages after one serial and up to another. */
    private long among(String meter, long after, long through, long remaining, int movesSoFar) {
        long left = remaining;
        long paid = 0;
        long transferred = 0;
        for (Delivery token : Deliveries.creditAfter(tx, meter, after)) {
            if (token.serial() > through) continue;
            long part = Math.min(left, token.message().energy().wattHours());
            String kind = token.message().kind();
            if (kind.equals(StoredToken.TRANSFER)) transferred += part;
            else if (!token.revoked() && !kind.equals(StoredToken.FREE)) paid += part;
            left -= part;
        }
        return transferred == 0 ? paid : paid + onPredecessor(meter, transferred, movesSoFar);
    }

    // A transfer is whatever the replaced meter held, gifts and an earlier customer's credit included.
    private long onPredecessor(String successor, long transferred, int movesSoFar) {
        for (int place = movesSoFar - 1; place >= 0; place--) {
            MeterMove replacement = moves.get(place);
            if (replacement.successor().filter(successor::equals).isEmpty()) continue;
            List<MeterMove> life = MeterMoves.ofMeter(tx, replacement.meter());
            int leaving = life.indexOf(replacement);
            // Earlier releases recorded no marks, and such a meter was sold nothing more until it moved again.
            long through = life.subList(leaving, life.size()).stream()
                    .filter(move -> move.marks().cleared())
                    .mapToLong(move -> move.marks().lastMessage())
                    .findFirst()
                    .orElse(Long.MAX_VALUE);
            return among(replacement.meter(), start(life.stream().limit(leaving)), through, transferred, place);
        }
        return 0;
    }

    /** The serial after which a meter's credit is this account's. */
    private long start(Stream<MeterMove> life) {
        return life.filter(move -> move.marks().cleared()
                        || (move.kind() == MeterMove.Kind.MOVED_IN
                                && move.account().equals(account)))
                .mapToLong(move -> move.marks().lastMessage())
                .max()
                .orElse(0);
    }
}
