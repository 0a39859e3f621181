package org.prepago.server.sales;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Months;
import org.prepago.server.accounts.TariffTexts;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.books.Booking;
import org.prepago.server.books.CustomerBalances;
import org.prepago.server.books.Invoice;
import org.prepago.server.books.Invoices;
import org.prepago.server.books.Journal;
import org.prepago.server.books.Terminal;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Transaction;

/** Posts re-priced months, each on an invoice of its own, and lists what was posted. */
public final class Adjustments {
    private final Database database;
    private final AuditLog audit;

    /** An invoice that re-priced a month, with the reason for it. */
    public record Adjustment(String id, long serial, Invoices.Issued invoice, Cause cause) {}

    public Adjustments(Database database, AuditLog audit) {
        this.database = database;
        this.audit = audit;
    }

    /** Gives the invoices' numbers. The caller holds the accounts' locks, and has issued no invoice yet. */
    public List<String> post(Transaction tx, String actor, Instant now, Cause cause, List<RepricedMonth> months) {
        // First, because storing a text locks the installation, which must not follow an invoice counter.
        audit.record(tx, "tariff-kept", actor, now, change -> {
            months.stream()
                    .filter(RepricedMonth::moved)
                    .map(RepricedMonth::tariff)
                    .distinct()
                    .forEach(tariff -> TariffTexts.keep(change, tariff));
            return change;
        });
        List<String> invoices = new ArrayList<>();
        Map<Account, Currency> billed = new LinkedHashMap<>();
        for (RepricedMonth month : months) {
            postOne(tx, actor, now, cause, Terminal.BUILT_IN, month).ifPresent(invoices::add);
            if (month.bills()) billed.put(month.account(), month.adjustment().currency());
        }
        billed.forEach((account, currency) -> setOff(tx, actor, now, account, currency));
        return invoices;
    }

    Optional<String> postOne(
            Transaction tx, String actor, Instant now, Cause cause, Terminal terminal, RepricedMonth month) {
        String account = month.account().id();
        Months.save(tx, month.account(), month.month());
        if (!month.bills() && !month.moved()) return Optional.empty();
        return audit.record(tx, "adjustment", actor, now, change -> {
            Optional<String> invoice =
                    month.bills() ? Optional.of(bill(change, cause, terminal, month)) : Optional.empty();
            change.add(AuditedTable.REPRICINGS
                    .row()
                    .set("account_id", account)
                    .set("serial", change.nextSerial(AuditedTable.REPRICINGS, "account_id", account))
                    .set("month", month.month().month().toString())
                    .set("tariff_digest", month.month().tariffDigest())
                    .set("version_from", month.month().versionFrom().toString())
                    .set("last_sale", month.month().lastSale())
                    .set("cause", cause.kind().word())
                    .set("cause_id", cause.id())
                    .set("amount", month.amount())
                    .set("arrears", month.arrears())
                    .set("invoice", invoice)
                    .set("reason", cause.reason())
                    .set("opened_on", month.openedOn().map(LocalDate::toString)));
            return invoice;
        });
    }

    private static String bill(Change change, Cause cause, Terminal terminal, RepricedMonth month) {
        Booking booking = Booking.of(change).under(month.tariff().tariff());
        if (cause.kind().namesSale()) booking.corrects(cause.id());
        String corrected = CorrectedSales.serials(change.tx(), month.adjustment(), cause);
        return issue(change, terminal, month.adjustment(), corrected).label();
    }

    /**
     * A lower bill becomes credit, and a higher one a debt.
     *
     * @param corrected from {@link CorrectedSales}
     */
    static Invoices.Issued issue(Change change, Terminal terminal, Invoice adjustment, String corrected) {
        String account = adjustment.account();
        Money due = adjustment.total();
        new Journal(due.currency())
                .debit(due.signum() > 0 ? Journal.adjustmentDebt(account) : Journal.customerCredit(account), due)
                .creditLines(account, adjustment.lines())
                .post(change);
        return Invoices.issue(change, terminal.id(), adjustment, Optional.of(corrected));
    }

    void setOff(Transaction tx, String actor, Instant now, Account account, Currency currency) {
        audit.record(tx, "set-off", actor, now, change -> CustomerBalances.setOff(change, account.id(), currency));
    }

    /** Newest first. */
    public CompletableFuture<Page<Adjustment>> ofAccount(AccountName name, long before, int limit) {
        return database.read(tx -> {
            record Found(String id, long serial, Cause cause) {}
            List<Found> found = tx.list(
                    "SELECT * FROM repricings WHERE account_id = ? AND serial < ? AND invoice IS NOT NULL ORDER BY serial DESC LIMIT ?",
                    row -> new Found(row.text("change_id"), row.number("serial"), Cause.read(row)),
                    name.read(tx).id(),
                    before,
                    limit + 1);
            return Page.of(found, limit, Found::serial)
                    .map(each -> new Adjustment(each.id(), each.serial(), Invoices.get(tx, each.id()), each.cause()));
        });
    }
}
