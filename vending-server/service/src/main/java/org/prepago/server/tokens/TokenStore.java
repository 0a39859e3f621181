package org.prepago.server.tokens;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.prepago.protocol.token.Token;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.RowId;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.outbox.Deliveries;
import org.prepago.server.tokens.outbox.Delivery;

/** The tokens table. Each token is stored once, encrypted for its own row. */
public final class TokenStore {
    private final SecurityModule module;

    public TokenStore(SecurityModule module) {
        this.module = module;
    }

    public StoredToken add(
            Change change, MeterKey key, String kind, Optional<Long> identifier, long amount, Token token) {
        return insert(change, key, kind, identifier, amount, Optional.empty(), token);
    }

    /** Stores the credit of a sold token again, under a later key or count. */
    public StoredToken addReplacement(Change change, MeterKey key, RowId sold, long tid, long wattHours, Token token) {
        return insert(change, key, StoredToken.EARLIER_CREDIT, Optional.of(tid), wattHours, Optional.of(sold), token);
    }

    private StoredToken insert(
            Change change,
            MeterKey key,
            String kind,
            Optional<Long> identifier,
            long amount,
            Optional<RowId> replaces,
            Token token) {
        RowId id = change.nextRow();
        change.add(AuditedTable.TOKENS
                .row()
                .set("meter", key.meter())
                .set("kind", kind)
                .set("key_serial", key.serial())
                .set("identifier", identifier)
                .set("amount", amount)
                .set("sealed", module.encrypt(token.reveal().getBytes(US_ASCII), place(id)))
                .set("replaces", replaces.map(RowId::toString)));
        return new StoredToken(id, kind, key.serial(), identifier, amount, replaces, token);
    }

    public StoredToken get(Transaction tx, RowId id) {
        return tx.one("SELECT * FROM tokens WHERE change_id = ? AND line = ?", this::read, id.change(), id.line());
    }

    /** The credit tokens that a change sold or gave to a meter. */
    public static List<RowId> creditOf(Transaction tx, String meter, String change) {
        return tx.list(
                "SELECT line FROM tokens WHERE change_id = ? AND meter = ? AND kind IN (?, ?, ?, ?) ORDER BY line",
                row -> new RowId(change, row.number("line")),
                change,
                meter,
                StoredToken.CREDIT,
                StoredToken.FREE,
                StoredToken.TRANSFER,
                StoredToken.REPAYMENT);
    }

    public List<StoredToken> ofChange(Transaction tx, String change) {
        return tx.list("SELECT * FROM tokens WHERE change_id = ? ORDER BY line", this::read, change);
    }

    /**
     * Every token that carries any of this one's credit, newest first. The last is the one that was sold. Credit that was
     * issued again in {@linkplain #newestParts parts} has a line for each, known by its amount.
     */
    public List<StoredToken> lineage(Transaction tx, RowId token) {
        StoredToken given = get(tx, token);
        StoredToken sold = given.replaces().map(id -> get(tx, id)).orElse(given);
        return Stream.concat(replacements(tx, sold.id()).stream(), Stream.of(sold))
                .filter(each -> given.amount() == sold.amount()
                        || each.amount() == sold.amount()
                        || each.amount() == given.amount())
                .toList();
    }

    /** The newest token that carries this one's credit: itself, if it was never replaced. */
    public StoredToken newest(Transaction tx, RowId token) {
        return lineage(tx, token).get(0);
    }

    /**
     * The newest tokens that together carry a sold one's credit, in typing order. There are two only if an earlier
     * release sold an OpenPAYGO value that is now split, and it was issued again.
     */
    public List<StoredToken> newestParts(Transaction tx, RowId sold) {
        List<StoredToken> lineage = lineage(tx, sold);
        Map<Long, StoredToken> byAmount = new TreeMap<>();
        lineage.forEach(token -> byAmount.putIfAbsent(token.amount(), token));
        if (byAmount.size() > 1) byAmount.remove(lineage.get(lineage.size() - 1).amount());
        return byAmount.values().stream()
                .sorted(Comparator.comparing(token -> token.identifier().orElseThrow()))
                .toList();
    }

    /** Those of its {@link #lineage} that are in the outbox, in that order. The others are only on receipts. */
    public List<Delivery> deliveries(Transaction tx, String meter, RowId token) {
        return lineage(tx, token).stream()
                .flatMap(each -> Deliveries.find(tx, meter, each.id()).stream())
                .toList();
    }

    /** The delivery that stands for a token's credit: one that reached the meter, or else the newest. */
    public Delivery carrier(Transaction tx, String meter, RowId token) {
        List<Delivery> deliveries = deliveries(tx, meter, token);
        return deliveries.stream().filter(Delivery::reachedMeter).findFirst().orElse(deliveries.get(0));
    }

    /** The other delivery that stands for this one's credit, if there is one. */
    public Optional<Delivery> supersededBy(Transaction tx, Delivery delivery) {
        // Most credit is never issued again, and every push asks.
        if (!delivery.isCreditOwed() || lineage(tx, delivery.message().id()).size() == 1) return Optional.empty();
        return Optional.of(carrier(tx, delivery.meter(), delivery.message().id()))
                .filter(carrier -> carrier.serial() != delivery.serial());
    }

    private List<StoredToken> replacements(Transaction tx, RowId sold) {
        return tx.list(
                "SELECT * FROM tokens WHERE replaces = ? ORDER BY key_serial DESC, identifier DESC, change_id DESC",
                this::read,
                sold.toString());
    }

    public static void addTypingSteps(Change change, List<StoredToken> steps) {
        steps.forEach(step -> change.add(
                AuditedTable.TYPING_STEPS.row().set("token", step.id().toString())));
    }

    /** What a customer types for the key change or command that this change issued, in order. */
    public List<StoredToken> typingSteps(Transaction tx, String change) {
        return tx
                .list(
                        "SELECT token FROM typing_steps WHERE change_id = ? ORDER BY line",
                        row -> RowId.parse(row.text("token")),
                        change)
                .stream()
                .map(id -> get(tx, id).asStepOf(change))
                .filter(token -> !isHeldOrRevoked(tx, token.sold()))
                .toList();
    }

    /** The tokens of the key change that brought this key, in order. */
    public List<StoredToken> sections(Transaction tx, MeterKey key) {
        return typingSteps(tx, key.change()).stream()
                .filter(step -> step.kind().equals(StoredToken.KEY_CHANGE))
                .toList();
    }

    // The credit of a pending sale is held, and that of a reversed one revoked, in whichever token carries it.
    private static boolean isHeldOrRevoked(Transaction tx, RowId sold) {
        return tx
                .list(
                        "SELECT meter, change_id, line FROM tokens WHERE change_id = ? AND line = ? OR replaces = ?",
                        row -> Map.entry(row.text("meter"), idOf(row)),
                        sold.change(),
                        sold.line(),
                        sold.toString())
                .stream()
                .anyMatch(token -> Deliveries.isHeldOrRevoked(tx, token.getKey(), token.getValue()));
    }

    private static RowId idOf(Row row) {
        return new RowId(row.text("change_id"), row.number("line"));
    }

    private StoredToken read(Row row) {
        RowId id = idOf(row);
        return new StoredToken(
                id,
                row.text("kind"),
                row.number("key_serial"),
                row.optionalNumber("identifier"),
                row.number("amount"),
                row.optionalText("replaces").map(RowId::parse),
                Token.parse(new String(module.decrypt(row.bytes("sealed"), place(id)), US_ASCII)));
    }

    private static String place(RowId id) {
        return "token " + id;
    }
}
