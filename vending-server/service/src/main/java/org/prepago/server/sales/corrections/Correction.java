package org.prepago.server.sales.corrections;

import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.sales.RepricedMonth;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * A correction, or a dry run of one, and how far it has come: a row of correction_runs.
 *
 * @param nextAccount where its work goes on; empty once it is done
 */
public record Correction(
        String id,
        String tariff,
        String reason,
        Instant at,
        boolean dryRun,
        Optional<String> nextAccount,
        Totals totals) {
    private static final String SELECT = "SELECT id, tariff, reason, at, dry_run, next_account, currency, accounts,"
            + " credited, charged, skipped FROM correction_runs";

    /**
     * @param accounts those that got an adjustment
     * @param skipped the accounts that the text could not price, and that were left as they were
     */
    public record Totals(long accounts, Money credited, Money charged, long skipped) {
        static Totals none(Currency currency) {
            return new Totals(0, Money.zero(currency), Money.zero(currency), 0);
        }

        /** With the months of one more account. */
        Totals plus(CorrectedText.Attempt account) {
            if (account.fault().isPresent()) return new Totals(accounts, credited, charged, skipped + 1);
            List<RepricedMonth> months = account.months();
            Money down = credited;
            Money up = charged;
            for (RepricedMonth month : months) {
                if (month.amount().signum() < 0) down = down.minus(month.amount());
                else up = up.plus(month.amount());
            }
            return new Totals(accounts + (months.stream().anyMatch(RepricedMonth::bills) ? 1 : 0), down, up, skipped);
        }
    }

    public boolean isDone() {
        return nextAccount.isEmpty();
    }

    static Correction get(Transaction tx, String id) {
        return tx.first(SELECT + " WHERE id = ?", Correction::read, id)
                .orElseThrow(() -> Refusal.notFound("tariff correction", id));
    }

    static Correction lock(Transaction tx, String id) {
        tx.lock("SELECT id FROM correction_runs WHERE id = ?", id);
        return get(tx, id);
    }

    /** Oldest first. */
    static List<Correction> running(Transaction tx) {
        return tx.list(SELECT + " WHERE next_account IS NOT NULL ORDER BY id", Correction::read);
    }

    /** The real ones, oldest first. */
    static Page<Correction> page(Transaction tx, String after, int limit) {
        return Page.of(
                tx.list(
                        SELECT + " WHERE dry_run = 0 AND id > ? ORDER BY id LIMIT ?",
                        Correction::read,
                        after,
                        limit + 1),
                limit,
                Correction::id);
    }

    /** @param trial the text of a dry run, which is stored nowhere else */
    Correction insert(Transaction tx, Optional<String> trial) {
        tx.update(
                "INSERT INTO correction_runs (id, tariff, reason, at, dry_run, trial_text, next_account, currency, accounts,"
                        + " credited, charged, skipped) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                id,
                tariff,
                reason,
                at.getEpochSecond(),
                dryRun ? 1L : 0L,
                trial.orElse(null),
                nextAccount.orElse(null),
                totals.credited().currency().getCurrencyCode(),
                totals.accounts(),
                totals.credited().minor(),
                totals.charged().minor(),
                totals.skipped());
        return this;
    }

    StoredTariff text(Transaction tx, TariffsInForce tariffs) {
        if (!dryRun) {
            return tariffs.byDigest(
                    tx,
                    tx.one("SELECT digest FROM tariff_corrections WHERE change_id = ?", row -> row.text("digest"), id));
        }
        String text = tx.one("SELECT trial_text FROM correction_runs WHERE id = ?", row -> row.text("trial_text"), id);
        return StoredTariff.of(Tariff.parseStored(text, "dry run " + id));
    }

    Correction advance(Transaction tx, Optional<String> next, Totals sums) {
        tx.update(
                "UPDATE correction_runs SET next_account = ?, accounts = ?, credited = ?, charged = ?, skipped = ? WHERE id = ?",
                next.orElse(null),
                sums.accounts(),
                sums.credited().minor(),
                sums.charged().minor(),
                sums.skipped(),
                id);
        return new Correction(id, tariff, reason, at, dryRun, next, sums);
    }

    private static Correction read(Row row) {
        Currency currency = Currency.getInstance(row.text("currency"));
        return new Correction(
                row.text("id"),
                row.text("tariff"),
                row.text("reason"),
                row.instant("at"),
                row.flag("dry_run"),
                row.optionalText("next_account"),
                new Totals(
                        row.number("accounts"),
                        new Money(row.number("credited"), currency),
                        new Money(row.number("charged"), currency),
                        row.number("skipped")));
    }
}
