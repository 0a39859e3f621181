package org.prepago.server.tokens;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.store.Transaction;

/** Chooses the identifier of a meter's next token. */
public final class Identifiers {
    public static final int MAX_DAYS_AHEAD = 7;

    private Identifiers() {}

    public static int nextForCredit(Transaction tx, KeyState state, Instant now) {
        return state.key() instanceof MeterKey.Sts key ? nextTid(tx, state, key, now) : nextCount(state, TokenType.ADD);
    }

    /** The later of the clock's TID and the one after the meter's last. */
    static int nextTid(Transaction tx, KeyState state, MeterKey.Sts key, Instant now) {
        BaseDate base = key.attributes().baseDate();
        int clock = clockTid(tx, key, now);
        int tid = Math.max(clock, BaseDate.tidAfter(state.last()));
        if (tid <= state.highest()) {
            Set<Long> issued = issuedFrom(tx, key, tid);
            while (issued.contains((long) tid)) tid = BaseDate.tidAfter(tid);
        }
        if (tid - clock > Duration.ofDays(MAX_DAYS_AHEAD).toMinutes()) {
            throw new Refusal(
                    Code.CLOCK_BEHIND,
                    "the next token of meter " + key.meter() + " would be dated " + base.timeOf(tid) + ", more than "
                            + MAX_DAYS_AHEAD + " days after the server's time, " + now
                            + ": correct the clock, or have an operator reset the meter's token identifier");
        }
        if (tid > BaseDate.MAX_TID) throw unusable(key, "has used up the identifiers of base date " + base.year());
        if (key.attributes().expiredAt(tid)) throw unusable(key, "has an expired key");
        return tid;
    }

    /** How far restores have moved the TID clock ahead of the billing clock. */
    public static Duration lead(Transaction tx) {
        return Duration.ofMinutes(tx.number("SELECT MAX(tid_lead_minutes) AS n FROM restores"));
    }

    public static int clockTid(Transaction tx, MeterKey.Sts key, Instant now) {
        BaseDate base = key.attributes().baseDate();
        Instant ahead = now.plus(lead(tx));
        if (base.covers(ahead)) return base.tidAt(ahead);
        if (now.isBefore(base.timeOf(0))) {
            throw new Refusal(
                    Code.CLOCK_BEHIND,
                    "the server's time, " + now + ", is before the base date of meter " + key.meter() + ", "
                            + base.year());
        }
        throw unusable(key, "is on base date " + base.year() + ", which ran out at " + base.timeOf(BaseDate.MAX_TID));
    }

    /** OpenPAYGO counts are even for an add, and odd for every other type. */
    static int nextCount(KeyState state, TokenType type) {
        if (state.stage() == KeyState.Stage.COUNT_UNKNOWN) {
            throw new Refusal(
                    Code.KEY_UNUSABLE,
                    "the count of meter " + state.key().meter()
                            + " is unknown since a restore: let it connect, or read its count and send confirm-count");
        }
        int next = state.last() + 1;
        int count = (next % 2 == 0) == (type == TokenType.ADD) ? next : next + 1;
        if (count > DeviceCount.MAX) {
            throw new Refusal(Code.KEY_UNUSABLE, "meter " + state.key().meter() + " has used up its token counts");
        }
        return count;
    }

    static Refusal unusable(MeterKey key, String why) {
        return new Refusal(Code.KEY_UNUSABLE, "meter " + key.meter() + " " + why + ", so it needs a key change");
    }

    // After a reset, the TIDs issued while the clock was wrong lie ahead, and the meter would call a repeat "used".
    private static Set<Long> issuedFrom(Transaction tx, MeterKey key, int tid) {
        return Set.copyOf(tx.list(
                "SELECT identifier FROM outbox WHERE meter = ? AND identifier >= ?",
                row -> row.number("identifier"),
                key.meter(),
                tid));
    }
}
