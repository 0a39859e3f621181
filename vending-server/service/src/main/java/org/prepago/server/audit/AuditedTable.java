package org.prepago.server.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.store.Transaction;

/**
 * The tables whose rows are only ever added, each row standing in the audit entry of its change. A column marked
 * {@code #} holds a person's text, and {@code ##} bytes such as a secret; the entry has only their hashes. Stored entries depend on this order of
 * columns, so a new column goes last.
 */
public enum AuditedTable {
    SANDBOX_TIMES("serial at"),
    MASTER_KEY_ROTATIONS("at"),
    VENDORS("id currency"),
    VENDOR_TERMS("vendor_id serial #name credit_limit commission_ppm suspended"),
    VENDOR_PAYMENTS("vendor_id kind amount at #reference #idempotency_key"),
    TERMINALS("id vendor_id"),
    TERMINAL_TERMS("terminal_id serial confirms_later"),
    CASHIERS("vendor_id id #name"),
    CASHIER_STATES("vendor_id cashier serial disabled #reason"),
    SHIFTS("terminal_id serial cashier at opening_cash"),
    SHIFT_CLOSINGS("shift_id at counted_cash counted_by"),
    USERS("id serial role free_limit_wh credit_limits"),
    API_KEYS("id role holder ##hash"),
    KEY_REVOCATIONS("key_id"),
    TARIFF_TEXTS("digest tariff #body #inputs"),
    TARIFF_UPDATES("tariff serial digest withdrawn"),
    ACCOUNTS("id tariff opened_at customer_id service_point_id"),
    ACCOUNT_TARIFFS("account_id serial from_month tariff #inputs #reason"),
    CUSTOMERS("account_id serial #name #address #phone language #tax_id #reference"),
    SERVICE_POINTS("id serial #address #feeder #municipality"),
    HEAD_READINGS("#feeder serial #head_meter at register_wh multiplier rolls_over_wh #reason"),
    SELLING_BLOCKS("account_id serial #reason"),
    METERS("number account_id scheme opening_wh"),
    METER_MOVES("meter serial kind at account_id account_serial status scheme opening_wh was_account was_status"
            + " last_event last_message cleared successor #reason"),
    ACCOUNT_CLOSINGS("account_id serial status at on_day #reason"),
    FINAL_STATEMENTS("meter bought_wh billed remaining_wh owed_wh cleared refunded_wh refund deposit credit debt"),
    CREDIT_PAYOUTS("account_id at paid set_off #reference"),
    VENDING_KEYS("serial ##sealed"),
    KEY_CHANGES("at vending_key base_year #idempotency_key request supply_group"),
    KEY_CHANGE_SKIPS("key_change meter had_key"),
    SUPPLY_GROUPS("code serial #name tariff_index algorithm revision preference retired"),
    SUPPLY_GROUP_KEYS("code vending_key revision base_year expiry dkga check_value made_here at"),
    METER_KEYS("meter serial ##sealed key_change algorithm key_type supply_group tariff_index revision base_year expiry"
            + " token_digits unit_wh"),
    METER_TABLES("meter serial fingerprint"),
    TOKENS("meter kind key_serial identifier amount ##sealed replaces"),
    TYPING_STEPS("token"),
    COMMANDS("meter kind arguments #reason #idempotency_key ##body"),
    CERTIFICATE_EVENTS("meter serial kind at certificate expires_at ##public_key #reason"),
    FIRMWARE_KEYS("serial public_key trusted at"),
    FIRMWARE_IMAGES("version digest signer bytes at ##body"),
    ROLLOUTS("serial version stages tolerated wait_minutes pause_minutes at"),
    ROLLOUT_STATES("rollout_id serial status stage most_failures since cause #reason"),
    SALES("terminal_id #idempotency_key request account_id serial meter at utc_offset month tariff_digest version_from"
            + " energy_wh month_energy_wh fixed change_due arrears vendor_id commission pending shift_id"
            + " #edge_message edge_next_step #warning typing_steps debt_left"
            + " leftover #institution #merchant #merchant_name #merchant_terminal #merchant_operator"),
    KEY_CHANGE_HANDOUTS("terminal_id #idempotency_key confirmed meter typing_steps"),
    FAULT_TICKETS("serial meter account_id at fault actor #idempotency_key #merchant #name #phone #report"),
    FAULT_TICKET_MOVES("ticket_id serial account_id closed at actor #reason"),
    SALE_MOVES("sale_id status at vendor_id was_pending shift_id #reason"),
    PENDING_RESTARTS("sale_id due"),
    BLOCKED_KEYS("terminal_id #idempotency_key"),
    TAKEN_TOKENS("sale_id token energy_wh charged_back"),
    RECEIPT_PRINTS("sale_id serial format"),
    FREE_CREDITS("user_id month meter energy_wh account_id"),
    DEBTS("account_id kind amount at #reason #idempotency_key"),
    MONEY_CREDITS("serial account_id at currency amount user_id month #reason"),
    MONEY_CREDIT_REVERSALS("credit_id at user_id spent #reason"),
    UTILITIES("serial at #name #tax_id #address"),
    INVOICES("series number currency total kind account_id month at energy_wh"
            + " utility_serial customer_serial point_serial vendor_serial tariff_digest corrected_sales tax_serial"),
    TAX_SETTINGS("serial at issuing environment establishment sequence_offset digest keeps_accounts special_taxpayer"),
    TAX_DOCUMENTS("invoice serial access_key month total modifies modified_serial ##body dictionary"),
    TAX_OUTCOMES("invoice serial version account_id state at code #reason"),
    INVOICE_LINES("item category amount monthly"),
    LEDGER_ENTRIES("account currency amount"),
    BOOKINGS("kind day month for_month account_id tariff corrects"),
    MONTH_CLOSINGS("month at actor bookings days codes"),
    CLOSED_COUNTS("month tariff measure n"),
    LEDGER_TOTALS("month account currency debits credits"),
    ACCOUNT_CODES("serial #codes"),
    EXPOSURE_ENDINGS("sale_id kind amount at actor #reason"),
    FLAG_ACKNOWLEDGEMENTS("meter serial flag cause at actor #reason closed"),
    REPRICINGS(
            "account_id serial month tariff_digest version_from last_sale cause cause_id amount arrears invoice #reason opened_on"),
    MONTH_CHANGES("sale_id serial month"),
    POSTED_REFUNDS("account_id month energy_wh"),
    TARIFF_CORRECTIONS("tariff serial digest #reason"),
    CORRECTION_ENDINGS("correction_id skipped"),
    STATEMENTS("account_id month used_wh credit tariff_digest version_from"),
    ENROLMENTS("account_id serial kind tariff from_month may_leave_from #reason"),
    TYPED_READINGS("account_id serial meter month register_wh #reason"),
    RECOVERY_CASES("account_id first_month last_month method energy_wh currency amount #reason #report"),
    INTEREST_CHARGES("account_id month"),
    CANCELLED_CHARGES("charge_id #reason"),
    WEBHOOKS("#url events ##sealed_secret"),
    WEBHOOK_REMOVALS("webhook_id"),
    WEBHOOK_STATES("webhook_id serial stopped"),
    CONTRACT_REQUESTS("kind #customer made_on due_on contract_id"),
    CONTRACT_ANSWERS("request_id answered_on ground #reason"),
    CONTRACTS(
            "#customer account_id signed_on request_id imposed_for #evidence waiver customer_pays installation_cost deposit_before deposit"),
    CONTRACT_CLOSINGS("contract_id account_id closed_on request_id installation_cost #reason"),
    METER_REPLACEMENTS("meter successor account_id at moved_wh #reason"),
    ERASURES("customer_id at actor"),
    ERASED_TEXTS("of_change of_line field digest replacement"),
    RESTORES("stamp tid_lead_minutes backup_made_at"),
    SECOND_FACTORS("login serial ##sealed"),
    SECOND_FACTOR_TRIES("login factor at step"),
    REPORT_INTERVALS("serial seconds"),
    SECOND_FACTOR_RULES("serial required_of"),
    PASSWORDS("login serial ##sealed"),
    SIGN_INS("login kind");

    static final int ROWS_A_STATEMENT = 10;

    private final String table = name().toLowerCase(Locale.ROOT);
    private final List<String> columns;
    private final List<String> personal;
    private final boolean[] hashed;
    private final boolean[] binary;
    private final Map<String, Integer> indexes = new HashMap<>();
    // By the number of rows, from 1.
    private final String[] inserts = new String[ROWS_A_STATEMENT];

    AuditedTable(String definition) {
        columns = List.of(definition.replace("#", "").split(" "));
        hashed = new boolean[columns.size()];
        binary = new boolean[columns.size()];
        String[] marked = definition.split(" ");
        for (int i = 0; i < columns.size(); i++) {
            hashed[i] = marked[i].startsWith("#");
            binary[i] = marked[i].startsWith("##");
            indexes.put(columns.get(i), i);
        }
        personal = PersonalColumns.of(table, List.of(marked));
        String row = "(?, ?" + ", ?".repeat(columns.size()) + ")";
        inserts[0] = "INSERT INTO " + table + " (change_id, line, " + String.join(", ", columns) + ") VALUES " + row;
        for (int i = 1; i < inserts.length; i++) inserts[i] = inserts[i - 1] + ", " + row;
    }

    public String table() {
        return table;
    }

    public List<String> columns() {
        return columns;
    }

    /** Those that hold a text about a customer. Their hashes are salted, and they can be erased. */
    public List<String> personalColumns() {
        return personal;
    }

    public NewRow row() {
        return new NewRow(this);
    }

    void insert(Transaction tx, String change, long firstLine, List<NewRow> rows) {
        int width = columns.size() + 2;
        @Nullable Object[] keyed = new Object[rows.size() * width];
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).table() != this)
                throw new IllegalStateException("a row of another table is among " + table);
            keyed[i * width] = change;
            keyed[i * width + 1] = firstLine + i;
            System.arraycopy(rows.get(i).values(), 0, keyed, i * width + 2, columns.size());
        }
        tx.send(inserts[rows.size() - 1], keyed);
    }

    int indexOf(String column) {
        Integer index = indexes.get(column);
        if (index == null) throw new IllegalStateException(table + " has no column " + column);
        return index;
    }

    boolean holdsBytes(int column) {
        return binary[column];
    }

    /** A JSON array: the table, the line, then the values. Nulls at the end are left out, so columns can be added. */
    void describe(StringBuilder json, long line, @Nullable Object[] values) {
        int count = values.length;
        while (count > 0 && values[count - 1] == null) count--;
        json.append("[\"").append(table).append("\",").append(line);
        for (int i = 0; i < count; i++) {
            // SQLite stores either in any column. They hash alike, but a look-up of one doesn't find the other.
            if (values[i] != null && values[i] instanceof byte[] != binary[i]) json.append(",\"(of another type)\"");
            else append(json.append(','), values[i], hashed[i]);
        }
        json.append(']');
    }

    private static void append(StringBuilder json, @Nullable Object value, boolean hash) {
        if (value instanceof byte[] bytes) {
            json.append("\"#").append(Sha256.shortOf(bytes)).append('"');
        } else if (value instanceof String text) {
            quote(json, hash ? "#" + Sha256.shortOf(text.getBytes(UTF_8)) : text);
        } else if (value instanceof Long number) {
            json.append(number.longValue());
        } else {
            json.append(value);
        }
    }

    // Nearly every text needs no escape, and is copied whole, which is several times faster.
    private static void quote(StringBuilder json, String text) {
        boolean plain = true;
        for (int i = 0; i < text.length() && plain; i++) {
            char next = text.charAt(i);
            plain = next >= ' ' && next != '"' && next != '\\';
        }
        json.append('"');
        if (plain) json.append(text);
        else JsonStringEncoder.getInstance().quoteAsString(text, json);
        json.append('"');
    }
}
