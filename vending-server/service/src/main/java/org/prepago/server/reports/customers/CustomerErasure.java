package org.prepago.server.reports.customers;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.pricing.money.Money;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.audit.Erasures;
import org.prepago.server.audit.PersonalText;
import org.prepago.server.audit.repeats.PersonalRequests;
import org.prepago.server.books.CustomerBalances;
import org.prepago.server.books.Parties;
import org.prepago.server.link.EventRun;
import org.prepago.server.reports.overview.SearchIndex;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.webhooks.Notifier;

/** Erases a former customer's personal data, but for the names and tax ids that their invoices show, in one change. */
public final class CustomerErasure {
    /** What stands in place of a typed reason. A null would lift a block, and some reasons cannot be null. */
    static final String ERASED = "(erased)";

    private static final Set<String> ON_INVOICES = Set.of("name", "tax_id");

    private final ChangeRecorder recorder;
    private final TariffsInForce tariffs;
    private final PersonalRequests requests;
    private final Notifier notifier;

    /**
     * How many of each thing were erased.
     *
     * @param unsaltedTexts those of the texts that an earlier release stored, whose hashes in the log have no salt
     * @param requests those whose fingerprint and kept reply went
     * @param messages those for webhooks that lost their phone number
     */
    public record Erased(
            String id,
            String customerId,
            Instant at,
            int texts,
            int unsaltedTexts,
            int meterEvents,
            int requests,
            int messages,
            int invoicesKept) {}

    public CustomerErasure(
            ChangeRecorder recorder, TariffsInForce tariffs, PersonalRequests requests, Notifier notifier) {
        this.recorder = recorder;
        this.tariffs = tariffs;
        this.requests = requests;
        this.notifier = notifier;
    }

    /** @param despiteBalance whether to erase though an account has credit or debt, which stands */
    public CompletableFuture<Erased> erase(String actor, String customer, boolean despiteBalance) {
        return recorder.write("customer-erased", actor, change -> {
            Transaction tx = change.tx().allowingLongWork();
            new CustomerRecords(tx, customer).accounts.forEach(account -> Accounts.lock(tx, account));
            tx.lockInstallation();
            // Found again under the locks, since another account may just have been opened.
            CustomerRecords found = new CustomerRecords(tx, customer);
            found.accounts.forEach(account -> checkEnded(tx, account, despiteBalance));
            checkNoOpenRequest(found);
            Erasures.add(change, customer, actor);
            return erase(change, found);
        });
    }

    private void checkEnded(Transaction tx, Account account, boolean despiteBalance) {
        if (AccountClosing.of(tx, account.id()).isEmpty()) {
            throw new Refusal(
                    Code.WRONG_STATUS,
                    "account {0} is still open: move the customer out, or close it, first",
                    account.id());
        }
        Currency currency = tariffs.currency(tx, account);
        Money credit = CustomerBalances.credit(tx, account.id(), currency);
        Money debt = CustomerBalances.debt(tx, account.id(), currency);
        if (!despiteBalance && !(credit.isZero() && debt.isZero())) {
            throw new Refusal(
                    Code.WRONG_STATUS,
                    "account {0} has credit of {1} and debt of {2}: settle it first, or give {:despite_balance}",
                    account.id(),
                    credit,
                    debt);
        }
    }

    private static void checkNoOpenRequest(CustomerRecords found) {
        Set<Object> answered = found.in(AuditedTable.CONTRACT_ANSWERS).stream()
                .map(answer -> answer.values().get("request_id"))
                .collect(Collectors.toSet());
        for (CustomerRecords.Found request : found.in(AuditedTable.CONTRACT_REQUESTS)) {
            String id = request.id().change();
            if (!answered.contains(id))
                throw new Refusal(Code.WRONG_STATUS, "contract request {0} has no answer yet: answer it first", id);
        }
    }

    private Erased erase(Change change, CustomerRecords found) {
        Transaction tx = change.tx();
        Set<Long> invoiced = new HashSet<>();
        int invoices = 0;
        for (Account account : found.accounts) {
            for (String invoice : found.invoices(account)) {
                invoiced.add(Parties.versions(tx, account, invoice).customer());
                invoices++;
            }
            // A posted month-end statement is printed as an invoice too.
            for (String statement : tx.list(
                    "SELECT change_id FROM statements WHERE account_id = ?",
                    row -> row.text("change_id"),
                    account.id())) {
                invoiced.add(Parties.versions(tx, account, statement).customer());
            }
        }
        List<PersonalText> texts = texts(tx, found, invoiced);
        // A new, empty version, so that the name is on invoices alone, and the search forgets it.
        found.accounts.stream().findFirst().ifPresent(account -> Customer.UNKNOWN.store(change, account));
        int unsalted = 0;
        for (PersonalText text : texts) {
            if (!text.erase(change, replacement(found, text))) unsalted++;
        }
        SearchIndex.renew(tx, found.accountIds());
        List<EventRun> events = found.events();
        return new Erased(
                change.id(),
                found.id,
                change.at(),
                texts.size(),
                unsalted,
                events.stream().mapToInt(run -> run.erase(tx)).sum(),
                requests.erase(
                        tx, texts.stream().map(text -> text.row().change()).toList(), mentions(found)),
                notifier.erasePhones(
                        tx,
                        found.accountIds(),
                        events.stream().map(EventRun::meter).toList(),
                        texts.stream()
                                .filter(text -> text.column().equals("phone"))
                                .map(PersonalText::text)
                                .toList()),
                invoices);
    }

    /** @param invoiced the serials of the customer's versions that invoices show */
    private static List<PersonalText> texts(Transaction tx, CustomerRecords found, Set<Long> invoiced) {
        List<PersonalText> texts = new ArrayList<>();
        for (AuditedTable table : AuditedTable.values()) {
            // An address is its service point's, which outlasts its customers.
            List<String> columns = table.personalColumns().stream()
                    .filter(column -> !column.equals("address"))
                    .toList();
            if (columns.isEmpty()) continue;
            for (CustomerRecords.Found row : found.in(table)) {
                boolean isInvoiced = table == AuditedTable.CUSTOMERS
                        && row.values().get("serial") instanceof Long serial
                        && invoiced.contains(serial);
                for (String column : columns) {
                    if (row.values().get(column) instanceof String text
                            && !(isInvoiced && ON_INVOICES.contains(column)))
                        texts.add(new PersonalText(table, row.id(), column, text));
                }
            }
        }
        texts.removeIf(text -> text.isErased(tx));
        return texts;
    }

    private static Optional<String> replacement(CustomerRecords found, PersonalText text) {
        if (text.table() == AuditedTable.CUSTOMERS) return Optional.empty();
        return Optional.of(text.column().equals("customer") ? found.pseudonym() : ERASED);
    }

    // With the field's name, since a service point has the id of its first account.
    private static List<String> mentions(CustomerRecords found) {
        return Stream.concat(
                        Stream.of("\"customer_id\":\"" + found.id + '"'),
                        found.accountIds().stream().map(id -> "\"account\":\"" + id + '"'))
                .toList();
    }
}
