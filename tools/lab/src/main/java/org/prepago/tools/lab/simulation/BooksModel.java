package org.prepago.tools.lab.simulation;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;

/**
 * What the books should hold. It takes what was asked for from the clerks, and from the audit log only the order in which
 * their requests were committed.
 */
final class BooksModel {
    private final RunContext context;
    private final Map<String, AccountModel> accounts = new LinkedHashMap<>();
    private final Map<String, MeterModel> meters = new HashMap<>();
    private final Map<String, Tariff> corrected = new HashMap<>();
    private final Map<TariffChoice, Tariff> withInputs = new HashMap<>();

    /** The tariff of each correction that has not ended, oldest first. */
    private final Map<String, String> running = new LinkedHashMap<>();

    private final Map<String, String> newestCorrections = new HashMap<>();
    private final Map<List<String>, Consumer<Commit>> expected = new HashMap<>();
    private Optional<YearMonth> closedThrough = Optional.empty();

    BooksModel(RunContext context) {
        this.context = context;
    }

    void expect(String actor, String kind, Consumer<Commit> effect) {
        expected.put(List.of(actor, kind), effect);
    }

    void committed(Commit commit) {
        expected.getOrDefault(List.of(commit.actor(), commit.kind()), unasked -> {})
                .accept(commit);
    }

    AccountModel open(String id, TariffChoice choice, Instant at) {
        AccountModel account = new AccountModel(context, this::inForce, id, choice, at);
        Invariant.PREPAID_EQUALS_POSTPAID.require(
                accounts.put(id, account) == null, "a new customer was given the earlier account %s", id);
        return account;
    }

    MeterModel addMeter(String number, AccountModel account) {
        MeterModel meter = new MeterModel(number, account);
        meters.put(number, meter);
        return meter;
    }

    Collection<AccountModel> accounts() {
        return accounts.values();
    }

    AccountModel account(String id) {
        return Objects.requireNonNull(accounts.get(id));
    }

    MeterModel meter(String number) {
        return Objects.requireNonNull(meters.get(number));
    }

    Tariff inForce(TariffChoice choice) {
        Tariff plain = corrected.computeIfAbsent(
                choice.tariff(), id -> TariffCatalog.shipped().find(id).orElseThrow());
        return choice.inputs().isEmpty()
                ? plain
                : withInputs.computeIfAbsent(choice, first -> plain.withInputs(choice.inputs()));
    }

    void correctionOrdered(String id, Tariff text) {
        corrected.put(text.id(), text);
        withInputs.clear();
        running.put(id, text.id());
        newestCorrections.put(text.id(), id);
        accounts().forEach(account -> account.forMonthsOn(text.id(), MonthModel::mayBeOn));
    }

    /** One that a newer correction has taken over leaves the work to that. */
    void correctionEnded(String id) {
        String tariff = Objects.requireNonNull(running.remove(id));
        if (!id.equals(newestCorrections.get(tariff))) return;
        for (AccountModel account : accounts()) {
            account.correctionEnded(tariff);
            account.check();
        }
    }

    boolean isCorrecting() {
        return !running.isEmpty();
    }

    Optional<YearMonth> closedThrough() {
        return closedThrough;
    }

    boolean isClosed(YearMonth month) {
        return closedThrough.filter(last -> !month.isAfter(last)).isPresent();
    }

    void close(YearMonth month, Instant at) {
        Invariant.DOCUMENTS_NEVER_CHANGE.require(!isClosed(month), "%s was closed twice", month);
        Invariant.DOCUMENTS_NEVER_CHANGE.require(
                accounts().stream().allMatch(account -> account.monthOf(at).isAfter(month)),
                "%s was closed at %s, before it had ended",
                month,
                at);
        closedThrough = Optional.of(month);
    }

    /** Its own month while that is open, and else the present one, or the first open one if the clock is behind. */
    YearMonth monthToBook(BookedInvoice invoice) {
        if (!isClosed(invoice.month())) return invoice.month();
        context.work.count(WorkDone.INVOICES_FOR_CLOSED_MONTHS);
        return Collections.max(List.of(
                closedThrough.orElseThrow().plusMonths(1),
                account(invoice.account()).monthOf(invoice.at())));
    }
}
