package org.prepago.server.accounts;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Json;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * The tariff that an account was put on from some month. It overrides whatever was set before for that month and later ones.
 *
 * @param from empty if it holds from the start
 * @param inputs the account's own, such as its municipality
 */
public record AccountTariff(
        Optional<YearMonth> from, String tariff, Map<String, String> inputs, Optional<String> reason) {
    public static AccountTariff of(Transaction tx, Account account, YearMonth month) {
        return of(history(tx, account), account, month);
    }

    /** For asking about many months with one read. */
    public static AccountTariff of(List<AccountTariff> history, Account account, YearMonth month) {
        return history.stream()
                .filter(each -> each.from().filter(month::isBefore).isEmpty())
                .findFirst()
                .orElseGet(
                        () -> new AccountTariff(Optional.empty(), account.firstTariff(), Map.of(), Optional.empty()));
    }

    /** The last that was set comes first. It is empty for an account that has only had its first tariff, with no inputs. */
    public static List<AccountTariff> history(Transaction tx, Account account) {
        return tx.list(
                "SELECT * FROM account_tariffs WHERE account_id = ? ORDER BY serial DESC",
                AccountTariff::read,
                account.id());
    }

    /** Each different set of inputs that any account was given with a tariff. */
    public static List<Map<String, String>> inputsUsedWith(Transaction tx, String tariff) {
        return tx.list(
                "SELECT DISTINCT inputs FROM account_tariffs WHERE tariff = ?",
                row -> StoredTariff.readInputs(row.text("inputs")),
                tariff);
    }

    /** The caller holds the account's lock. */
    public void store(Change change, Account account) {
        change.add(AuditedTable.ACCOUNT_TARIFFS
                .row()
                .set("account_id", account.id())
                .set("serial", change.nextSerial(AuditedTable.ACCOUNT_TARIFFS, "account_id", account.id()))
                .set("from_month", from.map(YearMonth::toString))
                .set("tariff", tariff)
                .set("inputs", Json.write(inputs))
                .set("reason", reason));
    }

    private static AccountTariff read(Row row) {
        return new AccountTariff(
                row.optionalText("from_month").map(YearMonth::parse),
                row.text("tariff"),
                StoredTariff.readInputs(row.text("inputs")),
                row.optionalText("reason"));
    }
}
