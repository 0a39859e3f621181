package org.prepago.server;

import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the order of the service's packages, and who may touch which table. It reads the source, because the compiler
 * copies one class's constant SQL into another and leaves no trace of where it came from.
 */
class PackagesTest {
    /** Each package, with the tables that it owns. It may use only the packages above it. */
    private static final List<Map.Entry<String, String>> PACKAGES = List.of(
            entry("store", ""),
            entry(
                    "audit",
                    "installation audit_entries audit_checkpoints audit_head audit_nodes "
                            + " sandbox_times observed_time restores request_keys kept_replies"
                            + " salts erasures erased_texts personal_requests"),
            entry(
                    "accounts",
                    "accounts customers meters meter_replacements contract_closings months tariff_texts tariff_updates"
                            + " meter_imports import_claims"
                            + " account_tariffs service_points head_readings meter_states meter_moves account_closings"),
            entry(
                    "books",
                    "ledger_entries invoices invoice_lines invoice_counters debts vendors vendor_terms"
                            + " vendor_payments floats terminals  terminal_terms cancelled_charges money_credits money_credit_reversals cashiers cashier_states utilities"
                            + " bookings month_closings account_codes tax_settings tax_queue"),
            entry(
                    "access",
                    "users api_keys key_revocations passwords password_tries passes sign_ins"
                            + " second_factors second_factor_tries second_factor_rules"),
            entry("webhooks", "webhooks webhook_removals webhook_states webhook_pauses notifications"),
            entry(
                    "tokens",
                    "tokens typing_steps vending_keys meter_keys meter_tables key_states key_changes"
                            + " key_change_queue key_change_listings key_change_skips supply_groups supply_group_keys outbox outbox_heads"),
            entry(
                    "link",
                    "meter_brokers rollout_listings reports report_intervals meter_events commands free_credits flag_acknowledgements"
                            + " firmware_keys firmware_images rollouts rollout_states meter_updates certificate_events meter_sign_ins"),
            entry(
                    "sales",
                    "sales pending_sales pending_restarts sale_moves blocked_keys taken_tokens selling_blocks"
                            + " statements shifts  shift_closings enrolments typed_readings receipt_prints exposure_endings key_change_handouts"
                            + " repricings month_changes posted_refunds tariff_corrections correction_endings correction_runs"),
            entry("tax", "tax_documents tax_outcomes tax_states"),
            entry(
                    "lifecycle",
                    "contracts import_slices contract_requests  contract_answers recovery_cases interest_charges final_statements credit_payouts"
                            + " fault_tickets fault_ticket_moves"),
            entry("reports", "earlier_bookings closed_counts ledger_totals search_queue search_texts"),
            entry("verification", ""),
            entry("installation", "parked master_key_rotations"),
            entry("api", "iso_transmissions write_probe"));

    private static final List<String> ORDER =
            PACKAGES.stream().map(Map.Entry::getKey).toList();
    private static final Set<String> READ_EVERY_TABLE = Set.of("reports", "verification");
    // These insert, check and copy every table alike, by names that they are given.
    private static final Set<String> TAKE_ANY_TABLE = Set.of(
            "audit/AuditedTable.java",
            "audit/Change.java",
            "audit/EntryCheck.java",
            "audit/LogOrder.java",
            "audit/PersonalText.java",
            "store/jdbc/Copies.java");
    // The one row that any transaction may lock, through Transaction.lockInstallation.
    private static final String SHARED_LOCK = "store/Transaction.java reads installation, which audit owns";

    // The owner of each table that is named below: fails on one with two.
    private static final Map<String, String> OWNERS = PACKAGES.stream()
            .flatMap(each -> Stream.of(each.getValue().split(" "))
                    .filter(table -> !table.isEmpty())
                    .map(table -> entry(table, each.getKey())))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private static final Path MAIN = Path.of(System.getProperty("prepago.root"), "vending-server/service/src/main");
    private static final Pattern SQL = Pattern.compile("\\b(DELETE FROM|INTO|UPDATE|FROM|JOIN)\\s+(\"|%s|[a-z_]+)");
    private static final Pattern AUDITED = Pattern.compile("AuditedTable\\s*\\.([A-Z_]+)\\b(\\s*\\.row\\()?");

    @Test
    void eachPackageUsesOnlyThoseAboveItAndTouchesOnlyItsOwnTables() throws IOException {
        Map<String, String> sources = read(MAIN.resolve("java/org/prepago/server"));
        sources.remove("package-info.java");

        assertEquals(
                Set.copyOf(ORDER),
                sources.keySet().stream().map(PackagesTest::packageOf).collect(Collectors.toSet()));
        assertEquals(
                List.of(SHARED_LOCK),
                sources.entrySet().stream()
                        .flatMap(file -> faults(file.getKey(), file.getValue()).stream())
                        .toList());
    }

    @Test
    void everyTableHasAnOwner() throws IOException {
        String schema = String.join(
                "\n",
                read(MAIN.resolve("resources/org/prepago/server/migrations")).values());

        assertEquals(
                find(Pattern.compile("(?i)CREATE\\s+TABLE\\s+(?:IF NOT EXISTS\\s+)?(\\w+)"), schema)
                        .map(found -> found.group(1))
                        .distinct()
                        .sorted()
                        .toList(),
                OWNERS.keySet().stream().sorted().toList(),
                "give each table to one package, in PACKAGES");
    }

    @Test
    void eachKindOfTrespassIsFound() {
        Map.of(
                        "import org.prepago.server.sales.Sales;", "uses sales, which is below it",
                        "\"SELECT 1 FROM\"\n + \" sales\"", "reads sales, which sales owns",
                        "\"SELECT 1 FROM tokens t JOIN meters m\"", "reads meters, which accounts owns",
                        "\"DELETE FROM pending_sales\"", "writes pending_sales, which sales owns",
                        "AuditedTable.COMMANDS\n .row()", "writes commands, which link owns",
                        "\"SELECT 1 FROM \" + table", "hides the name of a table")
                .forEach((code, fault) ->
                        assertEquals(List.of("tokens/X.java " + fault), faults("tokens/X.java", code)));
        assertEquals(
                List.of("reports/X.java writes floats, which books owns"),
                faults("reports/X.java", "\"UPDATE floats SET balance = (SELECT 1 FROM sales)\""));
    }

    private static List<String> faults(String file, String source) {
        String home = packageOf(file);
        String code = source.replaceAll("\"\\s*\\+\\s*\"", "");
        List<String> faults = new ArrayList<>();
        find(Pattern.compile("org\\.prepago\\.server\\.(\\w+)"), code)
                .map(found -> found.group(1))
                .filter(used -> ORDER.indexOf(used) > ORDER.indexOf(home))
                .forEach(used -> faults.add(file + " uses " + used + ", which is below it"));
        Stream.concat(
                        find(SQL, code)
                                .map(found ->
                                        entry(found.group(2), !found.group(1).matches("FROM|JOIN"))),
                        find(AUDITED, code)
                                .map(found -> entry(found.group(1).toLowerCase(Locale.ROOT), found.group(2) != null)))
                .filter(use -> use.getValue() || !READ_EVERY_TABLE.contains(home))
                .forEach(use -> {
                    String table = use.getKey();
                    String owner = OWNERS.getOrDefault(table, home);
                    if (!owner.equals(home)) {
                        faults.add(file + (use.getValue() ? " writes " : " reads ") + table + ", which " + owner
                                + " owns");
                    } else if (!table.matches("\\w+") && !TAKE_ANY_TABLE.contains(file)) {
                        faults.add(file + " hides the name of a table");
                    }
                });
        return faults;
    }

    private static String packageOf(String file) {
        return file.split("/")[0];
    }

    private static Stream<MatchResult> find(Pattern pattern, String text) {
        return pattern.matcher(text).results();
    }

    private static Map<String, String> read(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.put(folder.relativize(file).toString().replace('\\', '/'), Files.readString(file));
            }
        }
        return texts;
    }
}
