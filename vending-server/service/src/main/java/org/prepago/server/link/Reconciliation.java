package org.prepago.server.link;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.MeterState;
import org.prepago.server.accounts.Meter;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.outbox.OutboxHead;

/** Holds what a meter reports against what was sold for it, and against the time. */
final class Reconciliation {
    static final String CREDIT_MISSING = "credit-missing";
    static final String KEY_DIFFERS = "key-differs";

    private static final long CLOCK_SECONDS = Duration.ofMinutes(5).toSeconds();

    private Reconciliation() {}

    /** In millijoules, with the opening credit. */
    static long sold(Meter meter, OutboxHead books) {
        return Millijoules.of(books.sold().plus(meter.opening()));
    }

    static boolean keyDiffers(KeyState keys, MeterState state) {
        return keys.stage() == KeyState.Stage.CONFIRMED
                && state.getKeyRevision() != 0
                && keys.scheme().isOtherKey(state.getKeyRevision());
    }

    /** The ways in which they disagree, as the flags of the meter. The report has taken note of any missing credit already. */
    static List<String> mismatches(long sold, boolean keyDiffers, MeterState state, MeterReport report, Instant now) {
        List<String> flags = new ArrayList<>();
        if (state.getAccepted() + state.getNetted()
                        != state.getConsumed() + state.getRemaining() + state.getCleared() - state.getOwed()
                || state.getNetted() > state.getExported()) {
            flags.add("energy-unbalanced");
        }
        if (state.getAccepted() > sold) flags.add("credit-exceeds-sales");
        if (report.missing() > 0) flags.add(CREDIT_MISSING);
        if (state.getConsumed() > sold + state.getNetted()) flags.add("consumption-exceeds-sales");
        if (state.getConsumed() < report.highestConsumed) flags.add("register-went-back");
        if (keyDiffers) flags.add(KEY_DIFFERS);
        if (state.getClockLost()) flags.add("clock-lost");
        if (isClockWrong(state, report.clockOffset.orElse(0L), now)) flags.add("clock-wrong");
        if (state.getFlashFailed()) flags.add("flash-failed");
        return flags;
    }

    private static boolean isClockWrong(MeterState state, long offset, Instant now) {
        if (state.hasSimulatedTime()) {
            return isFar(state.getTime(), state.getSimulatedTime())
                    && isFar(state.getTime(), state.getSimulatedTime() + offset);
        }
        // A meter of release 0.1.0 reports neither, and its virtual time can be held against nothing.
        return !state.getFirmwareVersion().isEmpty() && isFar(state.getTime(), now.getEpochSecond());
    }

    private static boolean isFar(long second, long right) {
        return second < right - CLOCK_SECONDS || second > right + CLOCK_SECONDS;
    }

    /** The credit that the meter has accepted, beyond what the server knows it to have taken. */
    static Energy unexplained(Meter meter, OutboxHead books, MeterState state) {
        return Millijoules.toEnergy(state.getAccepted())
                .minus(books.delivered())
                .minus(meter.opening());
    }
}
