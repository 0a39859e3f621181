package org.prepago.server.sales;

import java.time.Instant;
import java.util.Currency;
import java.util.Optional;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.books.Booking;
import org.prepago.server.books.Journal;
import org.prepago.server.books.Vendor;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;

/** An operator's decision on who bears a reversed sale's exposure. Nothing more is charged for that sale afterwards. */
public record ExposureEnding(Kind kind, Money amount, Instant at, String actor, String reason) {
    /** Who bears it. */
    public enum Kind {
        /** The vendor pays, out of its float. */
        SETTLED,
        /** The utility takes the loss. */
        WRITTEN_OFF;

        public String word() {
            return Json.word(this);
        }
    }

    static Optional<ExposureEnding> find(Transaction tx, String sale, Currency currency) {
        return tx.first(
                "SELECT * FROM exposure_endings WHERE sale_id = ?",
                row -> new ExposureEnding(
                        row.text("kind").equals(Kind.SETTLED.word()) ? Kind.SETTLED : Kind.WRITTEN_OFF,
                        new Money(row.number("amount"), currency),
                        row.instant("at"),
                        row.text("actor"),
                        row.text("reason")),
                sale);
    }

    /** The caller holds the lock of the sale's meter. */
    ExposureEnding post(Change change, SaleRecord sale) {
        change.add(AuditedTable.EXPOSURE_ENDINGS
                .row()
                .set("sale_id", sale.id())
                .set("kind", kind.word())
                .set("amount", amount)
                .set("at", at)
                .set("actor", actor)
                .set("reason", reason));
        String vendor = sale.terminal().vendor();
        boolean settled = kind == Kind.SETTLED;
        Booking.of(change).ofAccount(sale.account()).corrects(sale.id());
        new Journal(amount.currency())
                .debit(settled ? Journal.vendor(vendor) : "expense:exposure_written_off", amount)
                .credit(Journal.item(Category.SERVICE, settled ? "exposure_settled" : "exposure_written_off"), amount)
                .post(change);
        if (settled) Vendor.move(change.tx(), vendor, amount.negate(), Money.zero(amount.currency()));
        return this;
    }
}
