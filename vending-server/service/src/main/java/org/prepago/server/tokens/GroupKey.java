package org.prepago.server.tokens;

import java.time.Instant;
import java.util.List;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/**
 * One revision of a supply group's vending key, without its secret.
 *
 * @param serial its row among the installation's vending keys
 * @param dkga {@code 02} or {@code 04}
 * @param generated whether this server made it, so that nobody else has it
 */
public record GroupKey(
        long serial,
        int revision,
        BaseDate baseDate,
        int expiry,
        String dkga,
        String checkValue,
        boolean generated,
        Instant addedAt) {

    /** The last that was stored of each revision, oldest first. */
    public static List<GroupKey> of(Transaction tx, int group) {
        return tx.list(
                "SELECT * FROM supply_group_keys k WHERE code = ? AND vending_key ="
                        + " (SELECT MAX(vending_key) FROM supply_group_keys WHERE code = k.code AND revision = k.revision)"
                        + " ORDER BY vending_key",
                row -> new GroupKey(
                        row.number("vending_key"),
                        row.integer("revision"),
                        BaseDate.ofYear(row.integer("base_year")),
                        row.integer("expiry"),
                        row.text("dkga"),
                        row.text("check_value"),
                        row.flag("made_here"),
                        row.instant("at")),
                (long) group);
    }

    void store(Change change, int group) {
        change.add(AuditedTable.SUPPLY_GROUP_KEYS
                .row()
                .set("code", group)
                .set("vending_key", serial)
                .set("revision", revision)
                .set("base_year", baseDate.year())
                .set("expiry", expiry)
                .set("dkga", dkga)
                .set("check_value", checkValue)
                .set("made_here", generated)
                .set("at", addedAt));
    }

    boolean suits(EncryptionAlgorithm algorithm) {
        return dkga.equals("04") || algorithm == EncryptionAlgorithm.EA07;
    }

    /** Whether a meter that is given it now could buy. */
    boolean numbersTokensAt(Instant now) {
        return baseDate.covers(now)
                && !attributes(KeyAttributes.UNIQUE_KEY, 0, 0).expiredAt(baseDate.tidAt(now));
    }

    KeyAttributes attributes(int keyType, int group, int tariffIndex) {
        return new KeyAttributes(keyType, group, tariffIndex, revision, baseDate, expiry);
    }
}
