package org.prepago.server.lifecycle;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.regulation.calculation.Result;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.books.Invoices;
import org.prepago.server.books.SeparateCharges;
import org.prepago.server.store.Json;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * Energy that an account's meter registered wrongly over some months, and what it is worth.
 *
 * @param method 1 to 6, or {@code none}
 * @param energy below zero if the meter registered too much
 * @param amount below zero for a credit
 * @param report empty once the customer's data is erased
 */
public record RecoveryCase(
        String account,
        YearMonth first,
        YearMonth last,
        String method,
        Energy energy,
        Money amount,
        String reason,
        Optional<Report> report) {
    /** Where a month's energy comes from. */
    public enum Source {
        LOAD_PROFILE,
        TYPED_READINGS,
        PURCHASES
    }

    /** @param registeredKwh by the meter, or as near to that as the history allows */
    public record CaseMonth(
            String month, long days, String registeredKwh, String source, String tariff, String kwh, String amount) {}

    /** The case file, which is stored as it was worked out. */
    public record Report(Map<String, String> inputs, List<CaseMonth> months, List<Result.Step> working) {}

    /** @param invoice its number; empty if the case came to nothing */
    public record Posted(
            String id,
            RecoveryCase content,
            Optional<String> invoice,
            Optional<SeparateCharges.Cancellation> reversal) {
        /** Whether it has charged or credited its months. */
        boolean stands() {
            return invoice.isPresent() && reversal.isEmpty();
        }
    }

    void store(Change change) {
        change.add(AuditedTable.RECOVERY_CASES
                .row()
                .set("account_id", account)
                .set("first_month", first.toString())
                .set("last_month", last.toString())
                .set("method", method)
                .set("energy_wh", energy)
                .set("currency", amount.currency().getCurrencyCode())
                .set("amount", amount)
                .set("reason", reason)
                .set("report", Json.write(report.orElseThrow())));
    }

    static List<Posted> select(Transaction tx, String condition, Object... values) {
        return tx
                .list(
                        "SELECT * FROM recovery_cases " + condition,
                        row -> Map.entry(row.text("change_id"), read(row)),
                        values)
                .stream()
                .map(found -> new Posted(
                        found.getKey(),
                        found.getValue(),
                        found.getValue().amount().isZero()
                                ? Optional.empty()
                                : Optional.of(Invoices.get(tx, found.getKey()).label()),
                        SeparateCharges.cancellation(tx, found.getKey())))
                .toList();
    }

    private static RecoveryCase read(Row row) {
        return new RecoveryCase(
                row.text("account_id"),
                YearMonth.parse(row.text("first_month")),
                YearMonth.parse(row.text("last_month")),
                row.text("method"),
                new Energy(row.number("energy_wh")),
                new Money(row.number("amount"), Currency.getInstance(row.text("currency"))),
                row.text("reason"),
                row.optionalText("report").filter(json -> json.startsWith("{")).map(RecoveryCase::readReport));
    }

    private static Report readReport(String json) {
        try {
            return Json.MAPPER.readValue(json, Report.class);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a case's report is damaged", e);
        }
    }
}
