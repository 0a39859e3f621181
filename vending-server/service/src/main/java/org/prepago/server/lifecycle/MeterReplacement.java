package org.prepago.server.lifecycle;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMove;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.link.Commands;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.CreditPlan;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.tokens.TokenStore;

/** Replaces a meter. The months belong to the account, so their totals carry on; the credit moves in a token. */
public final class MeterReplacement {
    private final ChangeRecorder recorder;
    private final Registrar registrar;
    private final TokenMaker maker;
    private final Clearing clearing;
    private final MeterLoans loans;
    private final InstantSource realTime;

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

    /** The new meter, the credit that moved, and the tokens to type into it, of which the last carry that credit. */
    public record Result(Registered successor, Energy moved, List<StoredToken> tokens) {}

    public MeterReplacement(
            ChangeRecorder recorder,
            Registrar registrar,
            TokenMaker maker,
            Clearing clearing,
            MeterLoans loans,
            InstantSource realTime) {
        this.realTime = realTime;
        this.recorder = recorder;
        this.registrar = registrar;
        this.maker = maker;
        this.clearing = clearing;
        this.loans = loans;
    }

    public CompletableFuture<Result> replace(String actor, Request request) {
        return recorder.write("meter-replaced", actor, change -> {
            Transaction tx = change.tx();
            Stream.concat(Stream.of(request.meter()), request.successor().number().stream())
                    .sorted()
                    .forEachOrdered(number -> Meters.lockAlone(tx, number));
            Meter old = Meters.lock(tx, request.meter());
            Meters.checkInService(tx, old);
            Moves.checkNoPendingSale(tx, old);
            Energy moved = creditToMove(CreditLeft.on(tx, old), request);
            // Before the old one leaves, so that it can't be its own successor.
            Registered successor = installAfter(registrar, change, old, request.successor());
            String number = successor.meter().number();
            loans.settle(change, actor, old);
            clearing.issueIfPossible(change, old);
            Moves.withoutCredit(
                    change,
                    MeterMove.Kind.REPLACED,
                    old,
                    old.with(old.account(), MeterStatus.IN_STOCK),
                    Optional.of(number),
                    Optional.of(request.reason()));
            List<StoredToken> tokens = new ArrayList<>(successor.toTypeFirst());
            if (moved.equals(Energy.ZERO)) return new Result(successor, moved, tokens);
            tokens.addAll(maker.issueCredit(
                    change, CreditPlan.of(tx, number, moved, change.at()), StoredToken.TRANSFER, false));
            // As a command of the new meter, so that the tokens can be fetched again if this reply is lost.
            Commands.note(
                    change, number, StoredToken.TRANSFER, "from=" + old.number() + " kwh=" + moved.toPlainString());
            TokenStore.addTypingSteps(change, tokens);
            return new Result(successor, moved, tokens);
        });
    }

    /** Puts a meter into service on another's account. A new one stays in that one's supply group where it can. */
    static Registered installAfter(Registrar registrar, Change change, Meter old, Registrar.Device device) {
        Transaction tx = change.tx();
        tx.lockInstallation();
        boolean keepsKey = device.number()
                .flatMap(number -> Meters.find(tx, number))
                .filter(known -> known.status() != MeterStatus.VOID)
                .isPresent();
        Optional<Message> warning = keepsKey ? Optional.empty() : device.key().warningOnSucceeding(tx, old.number());
        KeyRequest key = device.key().succeeding(tx, old.number());
        return registrar
                .install(
                        change,
                        old.account(),
                        new Registrar.Device(
                                device.number(), key, device.opening(), device.described(), device.signIn()))
                .withWarning(warning);
    }

    private Energy creditToMove(CreditLeft left, Request request) {
        Meter old = left.meter();
        Instant realNow = realTime.instant();
        // One that seldom reports has gone on using its credit, and can still be asked.
        if (request.remaining().isEmpty()
                && left.presence().isConnected(realNow)
                && !left.presence().hasJustReported(realNow)) {
            throw Refusal.invalid(
                    "meter {0} is connected but has not just reported, so ask it for a reading, or give {:remaining_kwh} from its display",
                    old.number());
        }
        Energy remaining = request.remaining()
                .or(left::reported)
                .orElseThrow(() -> Refusal.invalid(
                        "meter {0} has never reported for this account, so give {:remaining_kwh} from its display",
                        old.number()));
        // The display may or may not include tokens that the server hasn't heard of, so no default is safe beside it.
        Energy unconfirmed = left.unconfirmed();
        if (request.remaining().isPresent() && request.untyped().isEmpty() && unconfirmed.wattHours() > 0) {
            throw Refusal.invalid(
                    "meter {0} has not reported taking {1} of what was sold: give as {:untyped_kwh} the part"
                            + " that was never entered, even if that is 0",
                    old.number(), unconfirmed);
        }
        Energy credit = remaining.plus(request.untyped().orElse(unconfirmed));
        left.checkPossible(Message.of("move"), credit);
        // Up to the next step that a token can carry, in the customer's favour.
        long step = Recharge.STEP.wattHours();
        return new Energy((credit.wattHours() + step - 1) / step * step);
    }
}
