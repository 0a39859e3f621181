package org.prepago.server.verification.proofs;

import java.io.IOException;
import java.io.Writer;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.store.Cursor;
import org.prepago.server.store.Json;
import org.prepago.server.store.Transaction;

/** Writes the signed log as JSON lines: a header, then the entries in order, each checkpoint after the last that it covers. */
public final class LogExport {
    static final String FORMAT = "prepago-log-1";

    private record Header(String format, long size) {}

    private record Line(long number, String entry) {}

    private LogExport() {}

    /** Gives the number of entries. */
    public static long write(Transaction tx, Writer out) throws IOException {
        long size = Proofs.latest(tx).size();
        try (Cursor entries =
                        tx.cursor("SELECT number, body FROM audit_entries WHERE number IS NOT NULL ORDER BY number");
                Cursor checkpoints = tx.cursor(Checkpoint.SELECT + " ORDER BY size")) {
            out.write(Json.write(new Header(FORMAT, size)) + "\n");
            long number = 0;
            while (checkpoints.next()) {
                Checkpoint checkpoint = Checkpoint.read(checkpoints);
                while (number < checkpoint.size() && entries.next()) {
                    number = entries.number("number");
                    out.write(Json.write(new Line(number, entries.text("body"))) + "\n");
                }
                out.write(Json.write(Evidence.Signed.of(checkpoint)) + "\n");
            }
            return size;
        }
    }
}
