package org.prepago.server.verification;

import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.EntryCheck;
import org.prepago.server.audit.TreeCheck;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.store.Database;

/** Checks the audit log, the books against the log, and the books against their own rules, all in one snapshot. */
public final class Verifier {
    private Verifier() {}

    public static Verdict verify(Database database, SecurityModule module) {
        try {
            return Database.await(database.read(tx -> {
                TreeCheck.Result tree = TreeCheck.run(tx, module.publicKey());
                long entries = EntryCheck.run(tx, module);
                if (entries == 0) throw new BadRecord("audit entry 1, which records the installation, is missing");
                BookRules.check(tx);
                long months = MonthCheck.run(tx);
                long sales = tx.number("SELECT COUNT(*) AS n FROM sales");
                return new Verdict.Sound(entries, entries - tree.sealed(), tree.checkpoints(), sales, months);
            }));
        } catch (BadRecord bad) {
            return new Verdict.Broken(String.valueOf(bad.getMessage()));
        }
    }
}
