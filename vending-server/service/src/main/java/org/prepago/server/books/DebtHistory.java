package org.prepago.server.books;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.regulation.gt.Accrual;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Transaction;

/** All that has raised or lowered an account's debt, by its day. */
public record DebtHistory(List<Accrual.Charge> charges, List<Accrual.Payment> payments) {
    // The range is the index's own, word for word, or SQLite would not use it.
    private static final String MOVEMENTS = """
            SELECT e.change_id, e.amount, i.kind, i.at, c.charge_id, x.change_id AS cancelled_by FROM ledger_entries e
            LEFT JOIN invoices i ON i.change_id = e.change_id LEFT JOIN cancelled_charges c ON c.change_id = e.change_id
            LEFT JOIN cancelled_charges x ON x.charge_id = e.change_id
            WHERE e.account IN (?, ?) AND e.account BETWEEN 'customer-' AND 'customer.' ORDER BY e.change_id""";

    private record Movement(
            String change,
            Money amount,
            Optional<String> invoiceKind,
            Optional<Instant> at,
            Optional<String> cancels,
            boolean cancelled) {}

    /** @param interest the ids of the invoices that charged interest, which bear none themselves */
    public static DebtHistory of(Transaction tx, String account, Currency currency, ZoneId zone, Set<String> interest) {
        List<Movement> movements = tx.list(
                MOVEMENTS,
                row -> new Movement(
                        row.text("change_id"),
                        new Money(row.number("amount"), currency),
                        row.optionalText("kind"),
                        row.optionalNumber("at").map(Instant::ofEpochSecond),
                        row.optionalText("charge_id"),
                        row.optionalText("cancelled_by").isPresent()),
                Journal.customerDebt(account),
                Journal.adjustmentDebt(account));
        DebtHistory history = new DebtHistory(new ArrayList<>(), new ArrayList<>());
        for (Movement movement : movements) {
            Money amount = movement.amount();
            // A cancelled charge was never owed, so its cancellation counts against that charge, from the start.
            if (movement.cancels().isPresent() && amount.signum() < 0) continue;
            LocalDate day =
                    LocalDate.ofInstant(movement.at().orElseGet(() -> AuditLog.timeOf(tx, movement.change())), zone);
            // A reversed sale's credit note raises the debt only by undoing what that sale had repaid.
            if (amount.signum() > 0 && !movement.invoiceKind().equals(Optional.of(Invoice.Kind.CREDIT_NOTE.word()))) {
                List<Money> cancelled = movements.stream()
                        .filter(other -> other.cancels().equals(Optional.of(movement.change())))
                        .map(Movement::amount)
                        .toList();
                // With no invoice, nothing ever falls due.
                boolean bearsInterest = movement.invoiceKind().isPresent()
                        && !movement.cancelled()
                        && !interest.contains(movement.change());
                history.charges.add(
                        new Accrual.Charge(day, cancelled.stream().reduce(amount, Money::plus), bearsInterest));
            } else {
                history.payments.add(new Accrual.Payment(day, amount.negate()));
            }
        }
        return history;
    }

    /** Gives each account that has ever had a debt, in the order of their ids. */
    public static void forEachDebtor(Transaction tx, Consumer<String> action) {
        String prefix = Journal.customerDebt("");
        try (Cursor rows = tx.cursor(
                "SELECT DISTINCT account FROM ledger_entries WHERE account BETWEEN 'customer-' AND 'customer.' ORDER BY account")) {
            String last = "";
            while (rows.next()) {
                String name = rows.text("account");
                if (!name.startsWith(prefix)) continue;
                String account = name.substring(prefix.length()).replaceFirst(":.*", "");
                if (!account.equals(last)) action.accept(account);
                last = account;
            }
        }
    }
}
