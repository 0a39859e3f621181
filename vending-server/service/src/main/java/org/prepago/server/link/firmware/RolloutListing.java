package org.prepago.server.link.firmware;

import java.util.Optional;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.ReportedState;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Page;
import org.prepago.server.store.Transaction;

/** Lists a rollout's meters. A large fleet takes many transactions, so that sales pass between them. */
final class RolloutListing {
    /** A fleet no larger than this is listed whole when its rollout starts. */
    private static final int METERS_AT_THE_START = 2000;

    private static final int METERS_A_SLICE = 100;

    private RolloutListing() {}

    /** For a rollout to every installed meter. */
    static void begin(Transaction tx, String rollout, Rollout.Plan plan) {
        listAfter(tx, rollout, plan, "", METERS_AT_THE_START);
    }

    /** Lists one more slice, and tells whether there was one. The caller has locked the rollout. */
    static boolean advance(Transaction tx, Rollout rollout) {
        Optional<String> after = reached(tx, rollout.id()).filter(any -> rollout.isRunning());
        after.ifPresent(last -> listAfter(tx, rollout.id(), rollout.plan(), last, METERS_A_SLICE));
        return after.isPresent();
    }

    /** The last meter that was looked at, unless every one has been. */
    static Optional<String> reached(Transaction tx, String rollout) {
        return tx.first(
                "SELECT after_meter FROM rollout_listings WHERE rollout_id = ?",
                row -> row.text("after_meter"),
                rollout);
    }

    /** How many meters have still to be looked at. */
    static long unseen(Transaction tx, String rollout) {
        return reached(tx, rollout).map(last -> Meters.countAfter(tx, last)).orElse(0L);
    }

    /** A meter that one rollout has yet to look at, and that another is to update or has yet to look at too. */
    static Optional<String> mayShare(Transaction tx, String listing, String other) {
        return reached(tx, listing)
                .flatMap(last -> MeterUpdates.toComeAfter(tx, other, last)
                        .or(() -> reached(tx, other).map(its -> its.compareTo(last) > 0 ? its : last)));
    }

    private static void listAfter(Transaction tx, String rollout, Rollout.Plan plan, String after, int most) {
        Page<Meter> slice = Meters.page(tx, after, most);
        for (Meter meter : slice.items()) {
            if (meter.status().isInstalled()) add(tx, rollout, plan, meter.number(), false);
        }
        tx.update("DELETE FROM rollout_listings WHERE rollout_id = ?", rollout);
        slice.next()
                .ifPresent(last -> tx.update(
                        "INSERT INTO rollout_listings (rollout_id, after_meter) VALUES (?, ?)", rollout, last));
    }

    static void add(Transaction tx, String rollout, Rollout.Plan plan, String meter, boolean named) {
        Optional<ReportedState> state = MeterReport.of(tx, meter).state();
        Optional<String> unfit = state.flatMap(known -> Transfers.whySkipped(known, plan.version()));
        if (unfit.isPresent()) {
            MeterUpdates.add(tx, rollout, meter, State.SKIPPED, unfit.get());
        } else if (state.isEmpty() && !named) {
            // Keypad meters would otherwise swell every stage, and keep the last one waiting.
            MeterUpdates.add(tx, rollout, meter, State.UNREACHED, "never-reported");
        } else {
            MeterUpdates.add(tx, rollout, meter, State.WAITING, null);
        }
    }
}
