package org.prepago.server.sales.corrections;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.sales.RepricedMonth;
import org.prepago.server.sales.Repricer;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** Whom a correction touched, and by how much. A dry run's list is worked out when it is read. */
public final class CorrectionLists {
    private static final int ROWS_A_READ = 1000;

    private final Database database;
    private final TariffsInForce tariffs;
    private final Repricer repricer;

    /**
     * @param meter the one that the account has, or had last
     * @param amount above zero if the customer owes it
     * @param invoice empty in a dry run
     */
    public record CorrectedMonth(
            String account, String meter, YearMonth month, Money amount, Optional<String> invoice) {}

    private record Found(String account, YearMonth month, Money amount, Optional<String> invoice) {
        String place() {
            return account + "_" + month;
        }
    }

    public CorrectionLists(Database database, TariffsInForce tariffs, Repricer repricer) {
        this.database = database;
        this.tariffs = tariffs;
        this.repricer = repricer;
    }

    /** By account and month. */
    public CompletableFuture<Page<CorrectedMonth>> page(String id, String after, int limit) {
        if (!after.matches("|[0-9a-f-]+_[0-9]{4}-[0-9]{2}"))
            throw Refusal.invalid("after must be the 'next' of an earlier page");
        return database.scan(tx -> Page.of(
                        from(tx, Correction.get(tx, id), after)
                                .limit(limit + 1L)
                                .toList(),
                        limit,
                        Found::place)
                .map(found -> withMeter(tx, found)));
    }

    public CompletableFuture<byte[]> csv(String id) {
        return database.scan(tx -> {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try (CsvWriter csv = CsvWriter.builder().build(out, StandardCharsets.UTF_8)) {
                csv.writeRecord("account", "meter", "month", "amount", "currency", "invoice");
                from(tx, Correction.get(tx, id), "")
                        .map(found -> withMeter(tx, found))
                        .forEach(row -> csv.writeRecord(
                                row.account(),
                                row.meter(),
                                row.month().toString(),
                                row.amount().toPlainString(),
                                row.amount().currency().getCurrencyCode(),
                                row.invoice().orElse("")));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return out.toByteArray();
        });
    }

    private Stream<Found> from(Transaction tx, Correction run, String after) {
        if (!run.dryRun()) {
            return Stream.iterate(
                            posted(tx, run, after),
                            rows -> !rows.isEmpty(),
                            rows -> posted(tx, run, rows.get(rows.size() - 1).place()))
                    .flatMap(List::stream);
        }
        return new CorrectedText(tx, tariffs, repricer, run.trialText(tx))
                .repriceAll(after.split("_", -1)[0])
                .flatMap(List::stream)
                .filter(RepricedMonth::bills)
                .map(each -> new Found(each.account().id(), each.month().month(), each.amount(), Optional.empty()))
                .filter(found -> found.place().compareTo(after) > 0);
    }

    private static List<Found> posted(Transaction tx, Correction run, String after) {
        String[] place = (after + "_").split("_", -1);
        return tx.list(
                "SELECT account_id, month, amount, invoice FROM repricings WHERE cause_id = ? AND (account_id, month) > (?, ?)"
                        + " AND invoice IS NOT NULL ORDER BY account_id, month LIMIT ?",
                row -> new Found(
                        row.text("account_id"),
                        YearMonth.parse(row.text("month")),
                        new Money(row.number("amount"), run.totals().credited().currency()),
                        row.optionalText("invoice")),
                run.id(),
                place[0],
                place[1],
                ROWS_A_READ);
    }

    private static CorrectedMonth withMeter(Transaction tx, Found found) {
        return new CorrectedMonth(
                found.account(),
                Meters.current(tx, found.account()).number(),
                found.month(),
                found.amount(),
                found.invoice());
    }
}
