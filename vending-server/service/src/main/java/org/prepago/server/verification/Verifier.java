package org.prepago.server.verification;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.ChangeRange;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.audit.EntryCheck;
import org.prepago.server.audit.TreeCheck;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.store.Database;
import org.prepago.server.store.Transaction;

/** Checks the audit log, the books against the log, and the books against their own rules, all in one snapshot. */
public final class Verifier {
    private Verifier() {}

    private record Counts(long entries, long sales, long months) {}

    public static Verdict verify(Database database, SecurityModule module) {
        return Database.await(database.scan(tx -> verify(tx, module, List.of())));
    }

    /** @param kept checkpoints from an earlier time, which the log must still begin with */
    public static Verdict verify(Transaction tx, SecurityModule module, List<Checkpoint> kept) {
        return verify(tx, module, kept, Optional.empty()).verdict();
    }

    /** @param since where to start. The verdict then counts only what came after it. */
    public static Verification verify(
            Transaction tx, SecurityModule module, List<Checkpoint> kept, Optional<VerifiedCheckpoint> since) {
        try {
            return since.isPresent() ? ShortRun.run(tx, module, since.get(), kept) : fullRun(tx, module, kept);
        } catch (BadRecord bad) {
            return Verification.failed(new Verdict.Broken(bad.wording()));
        }
    }

    private static Verification fullRun(Transaction tx, SecurityModule module, List<Checkpoint> kept) {
        TreeCheck.Result tree = TreeCheck.run(tx, module.publicKey(), kept);
        // No leaf is this short, so this is the MAC of no entry.
        TotalsComparison tally = new TotalsComparison(module.auditMac("tally".getBytes(UTF_8)));
        CarriedTotals carried = new CarriedTotals();
        Counts counts = tallyUp(tx, module, tally, carried);
        tally.closerLook().ifPresent(closer -> {
            tallyUp(tx, module, closer, new CarriedTotals());
            throw closer.difference();
        });
        ClosingCheck.run(tx);
        TaxCheck.run(tx, ChangeRange.ALL);
        NotificationCheck.all(tx, module);
        long unsealed = counts.entries() - tree.signed();
        return sound(
                tx,
                module,
                tree,
                carried,
                new Verdict.Sound(counts.entries(), unsealed, tree.checkpoints(), counts.sales(), counts.months()));
    }

    static Verification sound(
            Transaction tx, SecurityModule module, TreeCheck.Result tree, CarriedTotals carried, Verdict.Sound counts) {
        return new Verification(
                counts, Checkpoint.latest(tx).map(last -> VerifiedCheckpoint.of(module, last, tree.tree(), carried)));
    }

    private static Counts tallyUp(Transaction tx, SecurityModule module, Tally tally, CarriedTotals carried) {
        long[] sales = {0};
        long entries = EntryCheck.run(tx, module, ChangeRange.ALL, (change, number, rows) -> {
            Tally toCarry = carried.of(change, number != EntryCheck.UNSEALED);
            Tally both = (total, amount, key) -> {
                tally.add(total, amount, key);
                toCarry.add(total, amount, key);
            };
            sales[0] += LoggedTotals.add(both, change, rows);
        });
        if (entries == 0) throw new BadRecord("audit entry 1, which records the installation, is missing");
        MoneyTotals.subtract(tx, tally, carried.series());
        MoneyTotals.checkPending(tx, ChangeRange.ALL);
        MoneyTotals.addHeld(tx, tally);
        BookingCheck.subtract(tx, tally, ChangeRange.ALL);
        ChargeRules.checkCancellations(tx, ChangeRange.ALL);
        CorrectionTotals.subtract(tx, tally, correction -> true);
        OutboxTotals.subtract(tx, tally);
        MeterTotals.compare(tx, tally);
        return new Counts(entries, sales[0], MonthTotals.subtract(tx, tally));
    }
}
