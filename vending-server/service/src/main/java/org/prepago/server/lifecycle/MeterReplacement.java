package org.prepago.server.lifecycle;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.link.Commands;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.Millijoules;
import org.prepago.server.link.ReportedState;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.CreditPlan;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.OutboxHead;

/** Replaces a meter. The months belong to the account, so their totals carry on; the credit moves in a token. */
public final class MeterReplacement {
    private final ChangeRecorder recorder;
    private final Registrar registrar;
    private final TokenMaker maker;

    /**
     * What an operator knows.
     *
     * @param meter the old one
     * @param successor the new one
     * @param remaining what the old display shows; by default, what the meter last reported
     * @param untyped credit that was paid for and never entered; with both left out, what the meter has not reported taking
     * @param reason why it is replaced
     */
    public record Request(
            String meter,
            Registrar.Device successor,
            Optional<Energy> remaining,
            Optional<Energy> untyped,
            String reason) {}

    /** The new meter, the credit that moved, and the tokens that carry it. */
    public record Result(Registered successor, Energy moved, List<StoredToken> tokens) {}

    public MeterReplacement(ChangeRecorder recorder, Registrar registrar, TokenMaker maker) {
        this.recorder = recorder;
        this.registrar = registrar;
        this.maker = maker;
    }

    public CompletableFuture<Result> replace(String actor, Request request) {
        return recorder.write("meter-replaced", actor, change -> {
            Transaction tx = change.tx();
            Meter old = Meters.lock(tx, request.meter());
            Meters.checkInService(tx, old);
            if (Deliveries.anyHeld(tx, old.number())) {
                throw new Refusal(
                        Code.WRONG_STATUS,
                        "meter " + old.number() + " has a pending sale: confirm or reverse that first");
            }
            Energy moved = creditToMove(tx, old, request);
            Registered successor = registrar.install(change, old.account(), request.successor());
            String number = successor.meter().number();
            Meters.replace(change, old, number, moved, request.reason());
            clear(change, old);
            if (moved.equals(Energy.ZERO)) return new Result(successor, moved, List.of());

            List<StoredToken> tokens = maker.issueCredit(
                    change, CreditPlan.of(tx, number, moved, change.at()), StoredToken.TRANSFER, false);
            // As a command of the new meter, so that the tokens can be fetched again if this reply is lost.
            Commands.note(change, number, StoredToken.TRANSFER, "from=" + old.number());
            TokenStore.addTypingSteps(change, tokens);
            return new Result(successor, moved, tokens);
        });
    }

    private static Energy creditToMove(Transaction tx, Meter old, Request request) {
        Optional<ReportedState> state = MeterReport.of(tx, old.number()).state();
        OutboxHead books = OutboxHead.of(tx, old.number());
        Energy remaining = request.remaining()
                .or(() -> state.map(known -> new Energy(
                        -Millijoules.toEnergy(-Math.max(0, known.remaining())).wattHours())))
                .orElseThrow(() -> Refusal.invalid(
                        "meter " + old.number() + " has never reported, so give remaining_kwh from its display"));
        // The display may or may not include tokens that the server hasn't heard of, so no default is safe beside it.
        Energy unconfirmed = Collections.max(List.of(Energy.ZERO, books.sold().minus(books.delivered())));
        if (request.remaining().isPresent() && request.untyped().isEmpty() && unconfirmed.wattHours() > 0) {
            throw Refusal.invalid("meter " + old.number() + " has not reported taking " + unconfirmed
                    + " of what was sold: give as untyped_kwh the part that was never entered, even if that is 0");
        }
        Energy credit = remaining.plus(request.untyped().orElse(unconfirmed));
        Energy gone = state.map(known -> Millijoules.toEnergy(known.consumed() + known.cleared() - known.owed()))
                .orElse(Energy.ZERO);
        Energy most = Collections.max(
                List.of(Energy.ZERO, books.sold().plus(old.opening()).minus(gone)));
        if (credit.compareTo(most) > 0) {
            throw new Refusal(
                    Code.OVER_LIMIT,
                    "that would move " + credit + ", and at most " + most + " of what was sold for meter "
                            + old.number() + " can be left");
        }
        // Up to the next step that a token can carry, in the customer's favour.
        long step = Recharge.STEP.wattHours();
        return new Energy((credit.wattHours() + step - 1) / step * step);
    }

    // If the old meter connects again, this follows whatever was waiting for it, so the credit is not in two places.
    private void clear(Change change, Meter old) {
        KeyState keys = KeyState.of(change.tx(), old.number());
        try {
            maker.issueManagement(change, keys, "clear-credit", 0, change.at());
        } catch (Refusal noToken) {
            // A key that can make no more tokens is one reason for replacing a meter.
            if (noToken.code() != Code.KEY_UNUSABLE) throw noToken;
        }
    }
}
