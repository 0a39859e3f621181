package org.prepago.server.lifecycle;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMoves;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.Millijoules;
import org.prepago.server.link.Presence;
import org.prepago.server.link.ReportedState;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.OutboxHead;

/**
 * What the server knows of the credit on a meter that is about to leave its account.
 *
 * @param reported what it last said that it had, unless it has been told to clear that since
 * @param unconfirmed what was sold for it, and it has not reported taking
 * @param most the most that can be on it or still to be typed
 * @param presence as it stood with that figure, since a later status would make the figure look fresh
 */
record CreditLeft(Meter meter, Optional<Energy> reported, Energy unconfirmed, Energy most, Presence presence) {
    static CreditLeft on(Transaction tx, Meter meter) {
        String number = meter.number();
        MeterReport report = MeterReport.of(tx, number);
        Optional<ReportedState> state = report.state();
        OutboxHead books = OutboxHead.of(tx, number);
        Energy gone = state.map(known ->
                        Millijoules.toEnergy(known.consumed() + known.cleared() - known.owed() - known.netted()))
                .orElse(Energy.ZERO);
        Optional<Energy> reported = state.map(known -> Millijoules.roundedUp(Math.max(0, known.remaining())));
        Energy unconfirmed = atLeastZero(books.sold().minus(books.delivered()));
        Energy most = atLeastZero(books.sold().plus(meter.opening()).minus(gone));
        long cleared = MeterMoves.clearedThrough(tx, number);
        if (cleared == 0) return new CreditLeft(meter, reported, unconfirmed, most, report.presence());

        List<Delivery> since = Deliveries.creditAfter(tx, number, cleared);
        Energy netted = Millijoules.roundedUp(state.map(ReportedState::netted).orElse(0L));
        boolean hasCleared = Deliveries.newest(tx, number, Clearing.KIND, 0, cleared)
                .filter(token -> token.state() != Delivery.State.DELIVERED
                        && !token.result().equals(Optional.of("voided")))
                .isEmpty();
        return new CreditLeft(
                meter,
                reported.filter(figure -> hasCleared),
                least(unconfirmed, sum(since.stream().filter(Delivery::isCreditOwed))),
                least(
                        most,
                        sum(since.stream()).plus(atLeastZero(meter.opening())).plus(netted)),
                report.presence());
    }

    /** @param doing what would be done with it, such as {@code move} */
    void checkPossible(Message doing, Energy credit) {
        if (credit.compareTo(most) > 0) {
            throw new Refusal(
                    Code.OVER_LIMIT,
                    "that would {0} {1}, and at most {2} of what was sold for meter {3} can be left",
                    doing,
                    credit,
                    most,
                    meter.number());
        }
    }

    /** The report of a meter that has just sent it, and has taken all that it was sent. */
    Optional<Energy> present(Transaction tx, Instant realNow) {
        OutboxHead books = OutboxHead.of(tx, meter.number());
        return reported.filter(
                figure -> presence.hasJustReported(realNow) && books.waiting() == 0 && unconfirmed.equals(Energy.ZERO));
    }

    private static Energy sum(Stream<Delivery> tokens) {
        return tokens.map(token -> token.message().energy()).reduce(Energy.ZERO, Energy::plus);
    }

    private static Energy least(Energy one, Energy other) {
        return Collections.min(List.of(one, other));
    }

    private static Energy atLeastZero(Energy energy) {
        return Collections.max(List.of(Energy.ZERO, energy));
    }
}
