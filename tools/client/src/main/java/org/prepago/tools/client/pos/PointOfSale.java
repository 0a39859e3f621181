package org.prepago.tools.client.pos;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.prepago.tools.client.RetryPolicy;

/**
 * A terminal's logic. Each stage of a sale is on disk before its request is sent, and every request is safe to repeat,
 * so that after any crash or lost message it carries on from its memory. A method that can't finish throws {@link UnfinishedException}.
 */
public final class PointOfSale {
    private final Transport transport;
    private final TerminalStore store;
    private final RetryPolicy retries;
    private final Printer printer;
    private @Nullable String terminal;

    /** Hands a sale's tokens to the customer. If it throws, the sale stays unfinished. */
    public interface Printer {
        /** @param again whether it may have been printed before */
        void print(Sale sale, ObjectNode purchase, boolean again);
    }

    public PointOfSale(Transport transport, TerminalStore store, RetryPolicy retries, Printer printer) {
        this.transport = transport;
        this.store = store;
        this.retries = retries;
        this.printer = printer;
    }

    /** Repeats a request that changes nothing twice, until it is approved. */
    public ObjectNode ask(Supplier<Answer> request) {
        Answer answer = request.get();
        for (int tried = 0; answer.isPassing() && retries.awaitRepeat(tried); tried++) answer = request.get();
        if (!answer.approved()) throw new UnfinishedException(answer);
        return answer.body();
    }

    public Sale sell(Order order) {
        signOn();
        return begin(Sale.begin(transport.newReference(order), order));
    }

    public Sale confirm(Sale sale) {
        return begin(sale.at(Stage.CONFIRMING));
    }

    public Sale reverse(Sale sale) {
        return begin(sale.at(Stage.REVERSING));
    }

    /** Completes the unfinished sale, if there is one. */
    public Optional<Sale> resume() {
        return store.unfinished().map(sale -> complete(sale, true));
    }

    /** Makes sure that the server is there, and that the key is this terminal's own. Gives the terminal's id. */
    public String signOn() {
        if (terminal == null) terminal = ask(transport::signOn).path("terminal").asText();
        store.belongTo(terminal);
        return terminal;
    }

    private Sale begin(Sale sale) {
        if (store.unfinished().isPresent()) throw new IllegalStateException("another sale is unfinished");
        return complete(store.keep(sale), false);
    }

    private Sale complete(Sale kept, boolean resumed) {
        signOn();
        Sale sale = kept;
        boolean repeat = resumed;
        int tried = 0;
        while (!sale.stage().isFinished()) {
            Answer answer = send(sale, repeat).about(sale);
            Sale next = after(sale, answer, repeat);
            boolean stuck = next.stage() == sale.stage();
            if (stuck && !answer.isPassing()) throw new UnfinishedException(answer);
            if (!stuck) sale = store.keep(next);
            repeat = stuck || sale.stage() == Stage.SELLING;
            if (repeat && !retries.awaitRepeat(tried++)) throw new UnfinishedException(answer);
        }
        return sale;
    }

    private Answer send(Sale sale, boolean repeat) {
        return switch (sale.stage()) {
            case SELLING, PRINTING -> transport.purchase(sale, repeat);
            case CONFIRMING -> transport.confirm(sale, repeat);
            default -> transport.reverse(sale, repeat);
        };
    }

    private Sale after(Sale sale, Answer answer, boolean repeat) {
        return switch (sale.stage()) {
            case SELLING, PRINTING -> afterPurchase(sale, answer, repeat);
            case WITHDRAWING -> afterWithdrawal(sale, answer);
            default -> afterAdvice(sale, answer);
        };
    }

    private Sale afterPurchase(Sale sale, Answer answer, boolean repeat) {
        if (answer.approved()) return handOver(sale, answer);
        if (sale.stage() == Stage.PRINTING) return answer.is(Answer.WRONG_STATUS) ? sale.at(Stage.REVERSED) : sale;
        // The reference names some other sale, which must be left alone.
        if (answer.is("idempotency-key-reused")) return sale.refused(answer).at(Stage.NOT_SOLD);
        boolean failed = !repeat && answer.is(Answer.UNAVAILABLE);
        if (!failed && (answer.isPassing() || answer.is(Answer.UNAUTHENTICATED))) return sale;
        // A refusal speaks for one request only. A copy of it, held up on the way, could still be sold.
        return sale.refused(answer).at(Stage.WITHDRAWING);
    }

    private Sale handOver(Sale sale, Answer answer) {
        Sale sold = sale.approved(answer);
        if (sold.stage() != Stage.REVERSED) {
            store.keep(sold.at(Stage.PRINTING));
            printer.print(sold, answer.body(), sale.stage() == Stage.PRINTING);
        }
        return sold;
    }

    private static Sale afterWithdrawal(Sale sale, Answer answer) {
        if (answer.approved()) return sale.at(Stage.NOT_SOLD);
        // A copy was sold for good after all, so the customer is owed its token.
        return answer.is(Answer.WRONG_STATUS) ? sale.at(Stage.SELLING) : sale;
    }

    private static Sale afterAdvice(Sale sale, Answer answer) {
        if (answer.approved()) return sale.approved(answer);
        if (answer.isPassing() || answer.isShutOut()) return sale;
        if (!answer.is(Answer.WRONG_STATUS)) return sale.refused(answer).asLastHeard();
        return sale.refused(answer).at(sale.stage() == Stage.CONFIRMING ? Stage.REVERSED : Stage.CONFIRMED);
    }
}
