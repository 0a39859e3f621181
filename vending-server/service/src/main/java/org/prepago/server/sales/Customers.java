package org.prepago.server.sales;

import java.util.Currency;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.books.CustomerBalances;
import org.prepago.server.store.Transaction;

/** Changes a customer's details, and blocks or allows selling to them. */
public final class Customers {
    private final ChangeRecorder recorder;
    private final TariffsInForce tariffs;

    /** A customer, with the state of their account. */
    public record Details(
            Customer customer, ServicePoint servicePoint, Optional<String> block, Money credit, Money debt) {}

    public Customers(ChangeRecorder recorder, TariffsInForce tariffs) {
        this.recorder = recorder;
        this.tariffs = tariffs;
    }

    /** Why the account can't buy, if it can't. */
    static Optional<String> block(Transaction tx, Account account) {
        return tx.first(
                        "SELECT reason FROM selling_blocks WHERE account_id = ? ORDER BY serial DESC LIMIT 1",
                        row -> row.optionalText("reason"),
                        account.id())
                .flatMap(reason -> reason);
    }

    public CompletableFuture<Details> get(String meter) {
        return recorder.read(tx -> details(tx, Meters.get(tx, meter).account()));
    }

    public CompletableFuture<Details> set(String actor, String meter, Customer customer, ServicePoint servicePoint) {
        return recorder.write("customer-changed", actor, change -> {
            Account account = Meters.lock(change.tx(), meter).account();
            customer.store(change, account);
            servicePoint.store(change, account);
            return details(change.tx(), account);
        });
    }

    /** @param reason empty to lift the block */
    public CompletableFuture<Details> setBlock(String actor, String meter, Optional<String> reason) {
        return recorder.write(reason.isPresent() ? "selling-blocked" : "selling-allowed", actor, change -> {
            Transaction tx = change.tx();
            Account account = Meters.lock(tx, meter).account();
            if (!reason.equals(block(tx, account))) {
                long serial = change.nextSerial(AuditedTable.SELLING_BLOCKS, "account_id", account.id());
                change.add(AuditedTable.SELLING_BLOCKS
                        .row()
                        .set("account_id", account.id())
                        .set("serial", serial)
                        .set("reason", reason));
            }
            return details(tx, account);
        });
    }

    public Details details(Transaction tx, Account account) {
        Currency currency = tariffs.currency(tx, account);
        return new Details(
                Customer.of(tx, account),
                ServicePoint.of(tx, account),
                block(tx, account),
                CustomerBalances.credit(tx, account.id(), currency),
                CustomerBalances.debt(tx, account.id(), currency));
    }
}
