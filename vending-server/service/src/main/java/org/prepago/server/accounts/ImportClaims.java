package org.prepago.server.accounts;

import java.util.Optional;
import org.prepago.pricing.wording.Message;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/**
 * Keeps the rows of an import as good as they were when they were checked. A change that would spoil one drops an import
 * that is still being checked, and is refused by one that is accepted. Every caller holds the installation's lock.
 */
public final class ImportClaims {
    private ImportClaims() {}

    /** Something that only one registration can have. */
    public record Claim(String key, Message words) {
        public static Claim ofMeter(String number) {
            return new Claim("meter " + number, Message.of("meter {0}", number));
        }

        public static Claim ofServicePoint(String id) {
            return new Claim("service-point " + id, Message.of("that service point"));
        }
    }

    /** @param slice the first row of the slice that it is for */
    public static void add(Transaction tx, Claim claim, String importId, int slice) {
        String insert = "INSERT INTO import_claims (claim, import_id, slice) VALUES (?, ?, ?) ON CONFLICT DO NOTHING";
        if (tx.update(insert, claim.key, importId, slice) == 1) return;
        takePrecedence(tx, claim);
        tx.update("UPDATE import_claims SET import_id = ?, slice = ? WHERE claim = ?", importId, slice, claim.key);
    }

    public static void release(Transaction tx, String importId, int slice) {
        tx.update("DELETE FROM import_claims WHERE import_id = ? AND slice = ?", importId, slice);
    }

    public static boolean isClaimed(Transaction tx, Claim claim) {
        return holder(tx, claim).isPresent();
    }

    /** For a change that needs what an import may have claimed. */
    public static void takePrecedence(Transaction tx, Claim claim) {
        holder(tx, claim).flatMap(id -> MeterImport.find(tx, id)).ifPresent(other -> {
            if (other.status() == MeterImport.Status.ACCEPTED)
                throw new Refusal(
                        Code.ALREADY_EXISTS, "{0} is being registered by import {1}", claim.words, other.id());
            tx.update(
                    "UPDATE meter_imports SET status = 'dropped', problem = ? WHERE id = ? AND status = 'checking'",
                    claim.key,
                    other.id());
        });
    }

    /** For a change to a meter that is in stock or void, which an import may be about to install. It takes the lock. */
    public static void changeUninstalled(Transaction tx, String number) {
        tx.lockInstallation();
        takePrecedence(tx, Claim.ofMeter(number));
    }

    /**
     * For a change to what every registration is checked against. An import that cannot go on does not refuse it, since
     * it may be the cure.
     */
    public static void changeRules(Transaction tx) {
        for (MeterImport accepted : MeterImport.with(tx, MeterImport.Status.ACCEPTED)) {
            if (accepted.problem().isPresent()) continue;
            throw new Refusal(
                    Code.UNAVAILABLE,
                    "import {0} is registering its meters, so nothing was changed; try again in a few seconds",
                    accepted.id());
        }
        tx.update("UPDATE meter_imports SET status = 'dropped' WHERE status = 'checking'");
    }

    private static Optional<String> holder(Transaction tx, Claim claim) {
        return tx.first("SELECT import_id FROM import_claims WHERE claim = ?", row -> row.text("import_id"), claim.key);
    }
}
