package org.prepago.server.installation;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.random.RandomGenerator;
import org.prepago.server.access.Sessions;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Restores;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.books.Invoices;
import org.prepago.server.books.tax.TaxSettings;
import org.prepago.server.link.firmware.Rollout;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.TokenIdentifiers;
import org.prepago.server.tokens.outbox.Outbox;

/** What a restored database must change, so that it issues nothing that its lost future had issued. */
public final class RestoreAdjustments {
    private static final Instant STAMPS_FROM = Instant.parse("2020-01-01T00:00:00Z");
    // No token was ever more than seven days ahead of the TID clock, so this is the first minute that is certainly
    // free.
    private static final Duration STEP =
            Duration.ofDays(TokenIdentifiers.MAX_DAYS_AHEAD).plusMinutes(1);

    private final AuditLog audit;
    private final InstantSource realTime;

    /**
     * What changed.
     *
     * @param backupMadeAt everything after this is lost
     * @param restores how many there have now been
     * @param stamp the links' epoch
     * @param seriesPrefix how the invoice series now begin
     * @param tidLead how far the TID clock is now ahead
     * @param unknownCounts the OpenPAYGO meters that can't buy until their count is known
     * @param droppedCommands those that were still waiting for their meters
     * @param stoppedRollouts the firmware rollouts that were running
     */
    public record Outcome(
            Instant backupMadeAt,
            long restores,
            long stamp,
            String seriesPrefix,
            Duration tidLead,
            int unknownCounts,
            int droppedCommands,
            int stoppedRollouts) {}

    public RestoreAdjustments(SecurityModule module, InstantSource realTime, RandomGenerator random) {
        this.audit = new AuditLog(module, realTime, random);
        this.realTime = realTime;
    }

    /** How many restores this database knows of, with those whose own databases were lost. */
    static long count(Transaction tx) {
        return Restores.tidLead(tx).dividedBy(STEP);
    }

    /**
     * @param knownRestores how many restores there are known to have been, which the backup may not know of
     * @param knownStamp the latest stamp among them
     */
    public Outcome apply(Transaction tx, Instant backupMadeAt, long knownRestores, long knownStamp) {
        Instant now = realTime.instant();
        long inBackup = count(tx);
        long restores = Math.max(knownRestores, inBackup) + 1;
        long lastStamp = Math.max(knownStamp, Restores.lastStamp(tx));
        long stamp = Math.max(Duration.between(STAMPS_FROM, now).toSeconds(), lastStamp + 1);
        Duration lead = STEP.multipliedBy(restores);
        audit.record(tx, "restored", AuditLog.SERVER, now, change -> Restores.add(change, stamp, lead, backupMadeAt));
        // The lost history may have stopped one, for harm that this database knows nothing of.
        int rollouts = audit.record(
                tx,
                "rollout-stopped",
                AuditLog.SERVER,
                now,
                change -> Rollout.stopAll(change, any -> true, "restored", now));
        TaxSettings.now(tx)
                .ifPresent(settings -> audit.record(
                        tx,
                        "tax-settings-changed",
                        AuditLog.SERVER,
                        now,
                        change -> settings.skipping(Invoices.highestNumber(tx)
                                        + (restores - inBackup) * TaxSettings.NUMBERS_A_RESTORE)
                                .store(change)));
        Invoices.reopenEverySeries(tx);
        Sessions.endAll(tx);
        return new Outcome(
                backupMadeAt,
                restores,
                stamp,
                Invoices.seriesPrefix(tx),
                lead,
                KeyState.doubtEveryCount(tx),
                Outbox.restart(tx, stamp),
                rollouts);
    }
}
