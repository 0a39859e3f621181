package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.system.Figures.cents;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Holds what the server's routes say against accounts on paper, and against what they said before. */
final class Auditor {
    private static final Set<String> MONTHLY_ITEMS = Set.of("energy", "fixed", "senior_discount", "vat", "relief");
    private static final List<String> REPORTS =
            List.of("sales", "energy", "third-parties", "payees", "regulator", "invoices", "journal");

    private final Utility server;
    /** Each invoice and each closed month's report as it was first read, by its path. */
    private final Map<String, String> issued = new HashMap<>();

    Auditor(Utility server) {
        this.server = server;
    }

    /** @param collected whether it has just been billed for its idle months, as a sale and a move-out do */
    void checkAccount(PaperAccount account, YearMonth present, boolean collected) {
        List<NamedCsvRecord> lines = rows(account.path() + "/statement");
        assertEquals(
                account.postpaidBills(),
                sums(
                        lines.stream()
                                .filter(line -> MONTHLY_ITEMS.contains(line.getField("item")))
                                .toList(),
                        line -> line.getField("month") + " " + line.getField("item"),
                        Auditor::amount),
                "each month's postpaid bill, of " + account.id);

        long arrears =
                sums(lines, line -> line.getField("item"), Auditor::amount).getOrDefault("minimum_arrears", 0L);
        long due = account.minimumsBefore(present);
        assertTrue(
                collected ? arrears == due : arrears >= 0 && arrears <= due,
                account.id + " was billed " + arrears + " for idle months, which owe " + due);

        JsonNode balances = server.get(account.path());
        long credit = cents(balances.get("credit").asText());
        long debt = cents(balances.get("debt").asText());
        long fees = account.standing().mapToLong(sale -> sale.fee).sum();
        assertEquals(
                account.billed() + arrears + fees + account.otherCharges,
                account.paid - credit + debt,
                "what " + account.id + " paid and owes");
        assertTrue(credit >= 0 && debt >= 0, balances.toString());

        lines.forEach(line -> keep("/v1/invoices/" + line.getField("invoice")));
    }

    void keepReports(YearMonth closed) {
        REPORTS.forEach(name -> keep("/v1/reports/" + name + "?first_month=" + closed + "&last_month=" + closed));
        keep("/v1/reports/trial-balance?month=" + closed);
    }

    private void keep(String path) {
        issued.computeIfAbsent(path, server::read);
    }

    void checkBooks(List<PaperAccount> accounts) {
        issued.forEach((path, first) -> assertEquals(first, server.read(path), path));

        List<NamedCsvRecord> register = rows("/v1/reports/invoices");
        Map<String, Long> energy = new TreeMap<>();
        Map<String, Long> invoiced = new TreeMap<>();
        for (PaperAccount account : accounts) {
            account.energyByMonth().forEach((month, wattHours) -> energy.put(account.id + " " + month, wattHours));
            invoiced.putAll(
                    sums(rows(account.path() + "/statement"), line -> line.getField("invoice"), Auditor::amount));
            assertEquals(
                    account.sales.size(),
                    server.get(account.path() + "/purchases?limit=1000")
                            .get("purchases")
                            .size());
        }
        assertEquals(
                energy,
                sums(
                        register,
                        row -> row.getField("account") + " " + row.getField("for_month"),
                        row -> Figures.wattHours(row.getField("kwh"))));
        assertEquals(invoiced, sums(register, row -> row.getField("invoice"), row -> cents(row.getField("total"))));

        List<NamedCsvRecord> journal = rows("/v1/reports/journal");
        ToLongFunction<NamedCsvRecord> net = row -> cents(row.getField("debit")) - cents(row.getField("credit"));
        assertEquals(Map.of(), sums(journal, row -> row.getField("document"), net), "documents that do not balance");
        assertEquals(
                accounts.stream().mapToLong(account -> account.paid).sum(),
                journal.stream()
                        .filter(row -> Set.of("bank", "vendor:built-in").contains(row.getField("ledger_account")))
                        .mapToLong(net)
                        .sum(),
                "the money that was taken");
    }

    private static long amount(NamedCsvRecord line) {
        return cents(line.getField("amount"));
    }

    /** Without the sums that are zero. */
    private static Map<String, Long> sums(
            List<NamedCsvRecord> rows, Function<NamedCsvRecord, String> key, ToLongFunction<NamedCsvRecord> value) {
        Map<String, Long> sums = new TreeMap<>();
        rows.forEach(row -> sums.merge(key.apply(row), value.applyAsLong(row), Long::sum));
        sums.values().removeIf(sum -> sum == 0);
        return sums;
    }

    private List<NamedCsvRecord> rows(String path) {
        return CsvReader.builder().ofNamedCsvRecord(server.read(path)).stream().toList();
    }
}
