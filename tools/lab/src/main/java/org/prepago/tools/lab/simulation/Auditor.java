package org.prepago.tools.lab.simulation;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.prepago.server.sales.Purchase;
import org.prepago.server.store.Database;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.Verification;
import org.prepago.server.verification.VerifiedCheckpoint;
import org.prepago.server.verification.Verifier;

/** Holds the whole of the books against what terminals were told, after each crash and between busy spells. */
final class Auditor {
    private static final List<String> AUDITED = List.of(
            "sales",
            "sale_moves",
            "tokens",
            "ledger_entries",
            "commands",
            "meter_moves",
            "account_closings",
            "account_tariffs",
            "repricings",
            "posted_refunds",
            "bookings",
            "month_closings");

    /** Each leaves the sums as they were, so that only the log can expose it. */
    private static final List<String> FORGERIES = List.of(
            "UPDATE meters SET opening_wh = opening_wh + 1",
            "DELETE FROM audit_entries WHERE number = 2",
            "UPDATE audit_entries SET number = -number WHERE number IN (2, 3);"
                    + "UPDATE audit_entries SET number = 5 + number WHERE number < 0");

    private final RunContext context;
    private final ServerMachine server;
    private final Participants participants;
    private final FiledDocuments documents;
    private final CommitChecks commits;
    private Optional<VerifiedCheckpoint> verified = Optional.empty();

    private record Stored(String id, boolean reversed) {}

    Auditor(RunContext context, ServerMachine server, Participants participants) {
        this.context = context;
        this.server = server;
        this.participants = participants;
        documents = new FiledDocuments(server.books);
        commits = new CommitChecks(context, participants.books, documents);
        server.watch(() -> server.inspect(commits::follow), this::afterCrash);
    }

    private void afterCrash() {
        server.inspect(this::checkOrders);
        if (participants.books.isCorrecting()) context.work.count(WorkDone.CRASHES_DURING_A_CORRECTION);
    }

    void audit() {
        server.inspect(this::checkOrders);
        participants.books.accounts().forEach(this::checkBalance);
        for (String table : AUDITED) {
            long unlogged = server.inspect(tx -> tx.number(
                    "SELECT COUNT(*) AS n FROM " + table + " WHERE change_id NOT IN (SELECT id FROM audit_entries)"));
            Invariant.HISTORY_CAN_BE_PROVED.require(
                    unlogged == 0, "%d rows of %s have no audit entry", unlogged, table);
        }
        Invariant.HISTORY_CAN_BE_PROVED.require(
                server.inspect(commits::isLogIntact), "an audit entry that was committed has changed or gone");
        verify();
    }

    void checkDocuments() {
        server.inspect(documents::check);
    }

    private void checkBalance(AccountModel account) {
        long owed = server.inspect(tx -> tx.number(
                "SELECT COALESCE(SUM(amount), 0) AS n FROM ledger_entries WHERE account LIKE ?",
                "customer-%:" + account.id + "%"));
        Invariant.MONEY_IS_CONSERVED.require(
                owed == account.owed(),
                "account %s owes %d in the ledger, and %d by its invoices",
                account.id,
                owed,
                account.owed());
    }

    /** For a restore, which takes back changes that the checks have seen. */
    void stopFollowing() {
        server.watch(() -> {}, () -> {});
    }

    /** No invoice number and no token's identifier may have been handed out twice, even by a sale that was lost. */
    void checkRestored(List<Order> lost) {
        Set<String> issued = new HashSet<>();
        Stream.concat(lost.stream().filter(order -> isWithinPromise(order.home, lost)), participants.orders.stream())
                .flatMap(order -> order.told().stream())
                .flatMap(Auditor::numbersOf)
                .forEach(number -> Invariant.PAID_ONCE_CREDITED_ONCE.require(
                        issued.add(number), "%s was issued before the restore, and again after it", number));
        verify();
    }

    /** The manual promises an OpenPAYGO meter fresh counts only past seven lost tokens that it never took. */
    private static boolean isWithinPromise(Home home, List<Order> lost) {
        long untaken = lost.stream()
                .filter(order -> order.home.equals(home))
                .flatMap(order -> order.told().stream())
                .flatMap(sale -> Order.ownTokens(sale).stream())
                .filter(token -> !home.registers().hasTaken(token))
                .count();
        return home.plan().isSts() || untaken <= 7;
    }

    private static Stream<String> numbersOf(Purchase sale) {
        return Stream.concat(
                Stream.of("invoice " + sale.invoice()),
                Order.ownTokens(sale).stream()
                        .map(token ->
                                "identifier " + token.identifier().orElseThrow() + " under key " + token.keySerial()
                                        + " of meter " + sale.figures().meter()));
    }

    private void verify() {
        Verification full = verify(Optional.empty());
        Verdict verdict = full.verdict();
        Invariant.HISTORY_CAN_BE_PROVED.require(verdict instanceof Verdict.Sound, "%s", verdict.summary());
        // Each short run starts where the last one ended, and must reach the same totals as a full run.
        if (verified.isPresent()) {
            Verification recent = verify(verified);
            Invariant.HISTORY_CAN_BE_PROVED.require(
                    Json.write(recent.reached()).equals(Json.write(full.reached())),
                    "a short run differs from a full one: %s",
                    recent.verdict().summary());
        }
        verified = full.reached();
        context.work.count(WorkDone.AUDITS);
    }

    private Verification verify(Optional<VerifiedCheckpoint> since) {
        return Database.await(server.books.scan(tx -> Verifier.verify(tx, server.module, List.of(), since)));
    }

    /** The last act of a run, since it spoils the books: edits, drops or reorders a record, which must be noticed. */
    void forge(SeededRandom random) {
        String forgery = random.pick(FORGERIES);
        Database.await(server.books.write(
                tx -> Arrays.stream(forgery.split(";")).mapToInt(tx::update).sum()));
        Invariant.HISTORY_CAN_BE_PROVED.require(
                Verifier.verify(server.books, server.module) instanceof Verdict.Broken,
                "the books still verify after: %s",
                forgery);
        context.work.count(WorkDone.FORGERIES_DETECTED);
    }

    /** Gives the number of sales. */
    private long checkOrders(Transaction tx) {
        commits.follow(tx);
        long found = participants.earlierSales
                + participants.orders.stream()
                        .filter(order -> checkOrder(tx, order))
                        .count();
        long sales = tx.number("SELECT COUNT(*) AS n FROM sales");
        Invariant.PAID_ONCE_CREDITED_ONCE.require(
                sales == found, "the books hold %d sales for %d purchases", sales, found);
        return sales;
    }

    /** Tells whether it was sold. */
    private boolean checkOrder(Transaction tx, Order order) {
        Optional<Stored> stored = tx.first(
                "SELECT change_id, (SELECT COUNT(*) FROM sale_moves m WHERE m.sale_id = s.change_id"
                        + " AND m.status = 'reversed') AS reversals FROM sales s WHERE terminal_id = ? AND idempotency_key = ?",
                row -> new Stored(row.text("change_id"), row.flag("reversals")),
                order.terminal.name(),
                order.key);
        Invariant once = Invariant.PAID_ONCE_CREDITED_ONCE;
        order.told().ifPresent(sale -> {
            once.require(
                    stored.map(Stored::id).equals(Optional.of(sale.id())),
                    "%s was answered with sale %s, which the books do not hold",
                    order,
                    sale.id());
            checkFigures(order, sale);
        });
        stored.ifPresent(sale -> {
            once.require(order.mayExist(), "%s was sold, though every attempt was refused", order);
            once.require(!sale.reversed() || order.mayBeReversed(), "%s was reversed unasked", order);
            once.require(sale.reversed() || !order.wasToldReversed(), "%s stands, though told reversed", order);
        });
        return stored.isPresent();
    }

    private void checkFigures(Order order, Purchase sale) {
        BookedInvoice invoice = commits.invoiceOf(sale.id()).orElseThrow();
        Map<String, Long> lines = new TreeMap<>();
        sale.figures()
                .lines()
                .forEach(line -> lines.merge(line.item(), line.amount().minor(), Long::sum));
        Invariant.MONEY_IS_CONSERVED.require(
                invoice.total() == sale.figures().charged().minor()
                        && invoice.lines().equals(lines)
                        && invoice.wattHours() == sale.figures().energy().wattHours(),
                "the invoice of %s differs from what its terminal was told",
                order);
    }
}
