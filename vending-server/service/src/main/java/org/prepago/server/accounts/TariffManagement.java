package org.prepago.server.accounts;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.wording.Message;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists tariffs, prices bills, takes new versions, and warns before a tariff in use runs out. */
public final class TariffManagement {
    private static final Logger LOG = LoggerFactory.getLogger(TariffManagement.class);

    private final Database database;
    private final AuditLog audit;
    private final BillingClock clock;
    private final TariffsInForce book;
    private List<Message> logged = List.of();

    /** Every tariff, and a warning for each one in use that is about to run out. */
    public record Listing(List<Tariff> tariffs, List<Message> warnings) {}

    public TariffManagement(Database database, AuditLog audit, BillingClock clock, TariffsInForce book) {
        this.database = database;
        this.audit = audit;
        this.clock = clock;
        this.book = book;
    }

    public CompletableFuture<Listing> list() {
        return database.read(tx -> new Listing(book.all(tx), warnings(tx)));
    }

    public CompletableFuture<Tariff> get(String id) {
        return database.read(tx -> book.get(tx, id).tariff());
    }

    /** @param day today in the tariff's zone, if empty */
    public CompletableFuture<Bill> price(String id, Optional<LocalDate> day, Map<String, String> inputs) {
        return database.read(tx -> {
            StoredTariff stored = book.get(tx, id);
            LocalDate date = day.orElseGet(() -> today(tx, stored.tariff()));
            stored.on(date);
            try {
                return stored.tariff().bill(date, inputs);
            } catch (TariffException e) {
                throw Refusal.invalid(e);
            }
        });
    }

    /** Parses a file on a reader's thread, so that a large one holds up neither the sockets nor the writer. */
    public CompletableFuture<StoredTariff> read(String text) {
        return database.read(tx -> parse(text));
    }

    /** How a text would change sample bills. It too runs on a reader's thread. */
    public CompletableFuture<TariffPreview> preview(StoredTariff next) {
        return database.read(
                tx -> TariffPreview.of(book.find(tx, next.tariff().id()).map(StoredTariff::tariff), next.tariff()));
    }

    /** The same, for the change that has put the text in force, so that a repeat of its request shows the same bills. */
    public CompletableFuture<TariffPreview> previewOf(String change, StoredTariff text) {
        return database.read(
                tx -> TariffPreview.of(book.before(tx, change, text).map(StoredTariff::tariff), text.tariff()));
    }

    /** Refuses a text as an upload would, and keeps nothing. */
    public CompletableFuture<Tariff> check(StoredTariff next, boolean replace) {
        return database.read(tx -> {
            isNew(tx, next, replace);
            return next.tariff();
        });
    }

    public CompletableFuture<Tariff> upload(String actor, StoredTariff next) {
        return upload(actor, next, false);
    }

    /**
     * Takes a whole tariff file: a new tariff, or one whose versions differ only from tomorrow on. Safe to repeat.
     *
     * @param replace lets it differ in any way, provided that no account was ever on the tariff
     */
    public CompletableFuture<Tariff> upload(String actor, StoredTariff next, boolean replace) {
        return database.write(tx -> {
            tx.lockInstallation();
            if (!isNew(tx, next, replace)) return next.tariff();
            return audit.record(tx, "tariff-updated", actor, clock.now(tx), change -> {
                putInForce(change, next);
                return next.tariff();
            });
        });
    }

    /** Refuses a text that may not take the place of the one in force. */
    private boolean isNew(Transaction tx, StoredTariff next, boolean replace) {
        String id = next.tariff().id();
        Optional<StoredTariff> current = book.find(tx, id);
        if (current.filter(same -> same.digest().equals(next.digest())).isPresent()) return false;
        if (replace)
            checkUnused(
                    tx,
                    id,
                    Message.of("replaced: add a version to it, or correct it with POST /v1/tariff-corrections"));
        else current.ifPresent(old -> checkFutureOnly(tx, old.tariff(), next.tariff()));
        // A new version may be unable to price what an account has chosen, and that account could then not buy.
        AccountTariff.inputsUsedWith(tx, id).forEach(inputs -> book.withInputs(next, inputs));
        return true;
    }

    /** Takes a tariff off the list, until it is uploaded again. Its texts stay in the audit log. */
    public CompletableFuture<Tariff> withdraw(String actor, String id) {
        return database.write(tx -> audit.record(tx, "tariff-withdrawn", actor, clock.now(tx), change -> {
            tx.lockInstallation();
            StoredTariff last = book.get(tx, id);
            checkUnused(tx, id, Message.of("withdrawn"));
            update(change, last, true);
            return last.tariff();
        }));
    }

    // Even a closed account needs its tariffs, for its currency and its statements.
    private static void checkUnused(Transaction tx, String id, Message what) {
        Accounts.everOn(tx, id, "", 1).items().stream().findFirst().ifPresent(account -> {
            throw new Refusal(
                    Code.WRONG_STATUS,
                    "account {0} is or was on {1}, so that tariff cannot be {2}",
                    account.id(),
                    id,
                    what);
        });
    }

    /** The caller holds the installation's lock, and has checked the text. */
    public static void putInForce(Change change, StoredTariff text) {
        update(change, text, false);
    }

    /** The id of the change that last uploaded or withdrew a tariff. */
    public static Optional<String> lastUpdate(Transaction tx, String id) {
        return tx.first(
                "SELECT change_id FROM tariff_updates WHERE tariff = ? ORDER BY serial DESC LIMIT 1",
                row -> row.text("change_id"),
                id);
    }

    private static void update(Change change, StoredTariff text, boolean withdrawn) {
        String id = text.tariff().id();
        ImportClaims.changeRules(change.tx());
        TariffTexts.keep(change, text);
        change.add(AuditedTable.TARIFF_UPDATES
                .row()
                .set("tariff", id)
                .set("serial", change.nextSerial(AuditedTable.TARIFF_UPDATES, "tariff", id))
                .set("digest", text.digest())
                .set("withdrawn", withdrawn ? Optional.of(1L) : Optional.empty()));
    }

    private static StoredTariff parse(String text) {
        try {
            return StoredTariff.of(Tariff.parse(text, Message.of("the uploaded tariff")));
        } catch (TariffException e) {
            throw Refusal.invalid(e);
        }
    }

    private void checkFutureOnly(Transaction tx, Tariff old, Tariff next) {
        LocalDate today = today(tx, old);
        // Nothing was billed after a tariff ran out, so prices that come late may still start where it ended.
        LocalDate firstOpen = old.lastDay().filter(today::isAfter).orElse(today).plusDays(1);
        if (!old.sameBefore(next, firstOpen)) {
            throw new Refusal(
                    Code.CHANGES_THE_PAST,
                    "the new text changes {0} before {1}: keep its currency, zone, prepaid policy and earlier"
                            + " prices, and add a version from that day or later{2}",
                    old.id(),
                    firstOpen,
                    Accounts.everOn(tx, old.id(), "", 1).items().isEmpty()
                            ? Message.of("; or, since no account was ever on it, upload it with {:replace}")
                            : Message.of("; or, if those prices were wrong or came late, start a tariff correction"));
        }
    }

    /** Logs each warning when it first applies, and again each day. For one thread. */
    public void logWarnings() {
        List<Message> warnings = Database.await(database.read(this::warnings));
        warnings.stream().filter(warning -> !logged.contains(warning)).forEach(warning -> LOG.warn("{}", warning));
        logged = warnings;
    }

    /** One for each tariff in use whose prices have a last day. */
    public CompletableFuture<List<TariffEnd>> ends() {
        return database.read(this::ends);
    }

    private List<Message> warnings(Transaction tx) {
        return ends(tx).stream()
                .filter(TariffEnd::isNear)
                .map(TariffEnd::warning)
                .toList();
    }

    private List<TariffEnd> ends(Transaction tx) {
        List<TariffEnd> ends = new ArrayList<>();
        for (String id : Accounts.tariffsInUse(tx)) {
            // Another server may have registered a meter on a tariff that this one was not given.
            book.find(tx, id)
                    .map(StoredTariff::tariff)
                    .ifPresent(tariff -> tariff.lastDay()
                            .ifPresent(last -> ends.add(
                                    new TariffEnd(id, last, ChronoUnit.DAYS.between(today(tx, tariff), last)))));
        }
        return ends;
    }

    private LocalDate today(Transaction tx, Tariff tariff) {
        return LocalDate.ofInstant(clock.now(tx), tariff.zone());
    }
}
