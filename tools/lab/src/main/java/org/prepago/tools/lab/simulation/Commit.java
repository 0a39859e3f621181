package org.prepago.tools.lab.simulation;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.prepago.server.store.Transaction;

/** An entry of the audit log, read without the server's own code. */
record Commit(String change, String kind, String actor, Instant at, String leaf) {
    // SQLite numbers a table's rows from 1 as they are added, and its one writer adds them in the order of commit.
    static List<Commit> after(Transaction tx, int count) {
        return tx.list(
                "SELECT id, leaf, header ->> 'kind' AS kind, header ->> 'actor' AS actor, header ->> 'at' AS at FROM"
                        + " (SELECT rowid AS n, id, leaf, substr(body, 1, instr(body, char(10))) AS header"
                        + " FROM audit_entries WHERE rowid > ?) ORDER BY n",
                row -> new Commit(
                        row.text("id"),
                        row.text("kind"),
                        row.text("actor"),
                        row.instant("at"),
                        HexFormat.of().formatHex(row.bytes("leaf"))),
                count);
    }
}
