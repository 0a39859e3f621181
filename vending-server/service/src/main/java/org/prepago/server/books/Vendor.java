package org.prepago.server.books;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import org.prepago.pricing.money.Money;
import org.prepago.server.store.Code;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * A business that sells credit, in one currency.
 *
 * @param id as ISO 8583 and the ledger name it
 * @param name as receipts print it
 * @param creditLimit how far below zero its float may go
 * @param commissionPpm its share of what it charges, in millionths
 * @param suspended whether its terminals are stopped from selling, and from looking customers up
 * @param balance its float: what it has paid in, less what it has sold
 * @param commission earned, and not yet paid
 */
public record Vendor(
        String id,
        String name,
        Money creditLimit,
        long commissionPpm,
        boolean suspended,
        Money balance,
        Money commission) {
    private static final int PPM_DIGITS = 6;
    private static final String SELECT =
            "SELECT v.id, v.currency, t.name, t.credit_limit, t.commission_ppm, t.suspended,"
                    + " f.balance, f.commission FROM vendors v JOIN floats f ON f.vendor_id = v.id JOIN vendor_terms t ON t.vendor_id = v.id"
                    + " AND t.serial = (SELECT MAX(serial) FROM vendor_terms WHERE vendor_id = v.id)";

    /** Empty for the built-in vendor too. */
    public static Optional<Vendor> find(Transaction tx, String id) {
        return tx.first(SELECT + " WHERE v.id = ?", Vendor::read, id);
    }

    public static Vendor get(Transaction tx, String id) {
        return find(tx, id).orElseThrow(() -> Refusal.notFound("vendor with a float, named", id));
    }

    /** Gets a vendor in order to move its float. Lock the account and the terminal first. */
    public static Vendor lock(Transaction tx, String id) {
        tx.lock("SELECT vendor_id FROM floats WHERE vendor_id = ?", id);
        return get(tx, id);
    }

    static Page<Vendor> page(Transaction tx, String after, int limit) {
        return Page.of(
                tx.list(SELECT + " WHERE v.id > ? ORDER BY v.id LIMIT ?", Vendor::read, after, limit + 1),
                limit,
                Vendor::id);
    }

    /** Adds to the float and to the commission. The caller posts the same to the ledger. */
    public static void move(Transaction tx, String id, Money balance, Money commission) {
        tx.send(
                "UPDATE floats SET balance = balance + ?, commission = commission + ? WHERE vendor_id = ?",
                balance.minor(),
                commission.minor(),
                id);
    }

    /** As it stands once a sale has been charged to it. */
    public Vendor afterSelling(Money charged) {
        return new Vendor(
                id,
                name,
                creditLimit,
                commissionPpm,
                suspended,
                balance.minus(charged),
                commission.plus(commissionOn(charged)));
    }

    public Currency currency() {
        return balance.currency();
    }

    /** The most that it can sell now. */
    public Money available() {
        return balance.plus(creditLimit).max(Money.zero(currency()));
    }

    public BigDecimal commissionPercent() {
        return BigDecimal.valueOf(commissionPpm, PPM_DIGITS - 2).stripTrailingZeros();
    }

    public Money commissionOn(Money charged) {
        return Money.rounded(
                charged.toBigDecimal().multiply(BigDecimal.valueOf(commissionPpm, PPM_DIGITS)), currency());
    }

    public void checkNotSuspended() {
        if (suspended) throw new Refusal(Code.FORBIDDEN, "vendor {0} is suspended", id);
    }

    /** Refuses a sale that this vendor may not make. */
    public void checkMaySell(Money charged) {
        checkNotSuspended();
        if (!charged.currency().equals(currency())) {
            throw new Refusal(
                    Code.FORBIDDEN,
                    "vendor {0} sells in {1}, and this meter's tariff is in {2}",
                    id,
                    currency(),
                    charged.currency());
        }
        if (charged.compareTo(available()) > 0) {
            throw new Refusal(
                            Code.INSUFFICIENT_FLOAT,
                            "the sale would charge {0}, and vendor {1} has {2} left",
                            charged,
                            id,
                            available())
                    .with(Map.of("available", available().toPlainString()));
        }
    }

    private static Vendor read(Row row) {
        Currency currency = Currency.getInstance(row.text("currency"));
        return new Vendor(
                row.text("id"),
                row.text("name"),
                new Money(row.number("credit_limit"), currency),
                row.number("commission_ppm"),
                row.flag("suspended"),
                new Money(row.number("balance"), currency),
                new Money(row.number("commission"), currency));
    }
}
