package org.prepago.server.books;

import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.Account;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/** Amounts that are no part of a sale. Each has an invoice of its own, and can be cancelled once. */
public final class SeparateCharges {
    private SeparateCharges() {}

    /** @param invoice the number of the one that undid the charge */
    public record Cancellation(String invoice, String reason) {}

    /** A total above zero joins the account's debt, and one below zero its credit. The caller holds its lock. */
    public static Invoices.Issued issue(Change change, Account account, Tariff tariff, List<Line> lines) {
        YearMonth month = YearMonth.from(change.at().atZone(tariff.zone()));
        Invoice invoice = invoice(account.id(), month, tariff.currency(), lines);
        return post(change, invoice, invoice.total().max(Money.zero(tariff.currency())));
    }

    /**
     * What was already paid of a cancelled debt becomes credit, and what was already spent of a cancelled credit becomes
     * debt. Safe to repeat. The caller holds the account's lock.
     *
     * @param id that of the change that called {@link #issue}
     */
    public static Cancellation cancel(Change change, String id, String reason) {
        Transaction tx = change.tx();
        Optional<Cancellation> earlier = cancellation(tx, id);
        if (earlier.isPresent()) return earlier.get();

        Invoice charge = Invoices.get(tx, id).content();
        Currency currency = charge.currency();
        Money none = Money.zero(currency);
        Money total = charge.total();
        Money moreDebt = total.signum() > 0
                ? CustomerBalances.debt(tx, charge.account(), currency)
                        .min(total)
                        .max(none)
                        .negate()
                : total.negate()
                        .minus(CustomerBalances.credit(tx, charge.account(), currency))
                        .max(none);
        change.add(AuditedTable.CANCELLED_CHARGES.row().set("charge_id", id).set("reason", reason));
        Booking.of(change).corrects(id);
        Invoice opposite = invoice(
                charge.account(), charge.month(), currency, charge.creditNote().lines());
        return new Cancellation(post(change, opposite, moreDebt).label(), reason);
    }

    public static Optional<Cancellation> cancellation(Transaction tx, String id) {
        return tx.first(
                "SELECT i.series, i.number, c.reason FROM cancelled_charges c"
                        + " JOIN invoices i ON i.change_id = c.change_id WHERE c.charge_id = ?",
                row -> new Cancellation(Invoices.label(row.text("series"), row.number("number")), row.text("reason")),
                id);
    }

    /** The id of the charge that an invoice cancels, if it cancels one. */
    public static Optional<String> cancelledBy(Transaction tx, String invoice) {
        return tx.first(
                "SELECT charge_id FROM cancelled_charges WHERE change_id = ?", row -> row.text("charge_id"), invoice);
    }

    private static Invoice invoice(String account, YearMonth month, Currency currency, List<Line> lines) {
        boolean owed = lines.stream().mapToLong(line -> line.amount().minor()).sum() >= 0;
        return new Invoice(
                owed ? Invoice.Kind.DEBT : Invoice.Kind.CREDIT,
                account,
                month,
                Energy.ZERO,
                currency,
                List.of(),
                lines);
    }

    private static Invoices.Issued post(Change change, Invoice invoice, Money moreDebt) {
        new Journal(invoice.currency())
                .debit(Journal.customerDebt(invoice.account()), moreDebt)
                .debit(
                        Journal.customerCredit(invoice.account()),
                        invoice.total().minus(moreDebt))
                .creditLines(invoice.account(), invoice.lines())
                .post(change);
        return Invoices.issue(change, Terminal.BUILT_IN.id(), invoice);
    }
}
