package org.prepago.server.link;

import java.util.concurrent.CompletableFuture;
import org.prepago.protocol.link.ReportSeconds;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.ChangeRecorder;
import org.prepago.server.store.Transaction;

/** How often meters are told to report. It is stored, so that every server tells them the same. */
public final class ReportInterval {
    private final ChangeRecorder recorder;

    public ReportInterval(ChangeRecorder recorder) {
        this.recorder = recorder;
    }

    public CompletableFuture<Integer> seconds() {
        return recorder.read(ReportInterval::seconds);
    }

    static int seconds(Transaction tx) {
        return tx.first(
                        "SELECT seconds FROM report_intervals ORDER BY serial DESC LIMIT 1",
                        row -> row.integer("seconds"))
                .orElse(ReportSeconds.USUAL);
    }

    /** Each meter hears of it in the answer to its next report, or when it next connects. */
    public CompletableFuture<Integer> set(String actor, int seconds) {
        return recorder.write("report-interval-set", actor, change -> {
            Transaction tx = change.tx();
            tx.lockInstallation();
            if (seconds != seconds(tx)) {
                long serial = tx.number("SELECT COALESCE(MAX(serial), 0) AS n FROM report_intervals") + 1;
                change.add(AuditedTable.REPORT_INTERVALS
                        .row()
                        .set("serial", serial)
                        .set("seconds", seconds));
            }
            return seconds;
        });
    }
}
