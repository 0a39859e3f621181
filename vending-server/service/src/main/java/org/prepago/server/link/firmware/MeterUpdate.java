package org.prepago.server.link.firmware;

import com.google.common.collect.ObjectArrays;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.server.audit.RowId;
import org.prepago.server.link.MeterReport;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * One meter's part in a rollout. Each write holds only if the state is still the one that was read, because a stop or a
 * time-out changes it without the meter's lock.
 *
 * @param why a word for why it failed, was skipped or was not reached
 * @param received the bytes of the image that the meter last said it had
 * @param lost the millijoules of credit that went missing after it was told to install
 */
public record MeterUpdate(
        String rollout,
        String meter,
        State state,
        Optional<String> why,
        Optional<String> detail,
        Optional<Long> stage,
        int received,
        int setbacks,
        Optional<Install> install,
        long lost) {
    static final String SILENT = "silent";

    /** How far it has come. */
    public enum State {
        WAITING,
        SENDING,
        INSTALLING,
        UPDATED,
        FAILED,
        SKIPPED,
        UNREACHED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        static State read(Row row) {
            return valueOf(row.text("state").toUpperCase(Locale.ROOT));
        }
    }

    /** The command that told the meter to install, and how the meter's report stood then. */
    public record Install(RowId command, long lastEvent, long gaps, long missing) {}

    /** Whether the meter has been told to install, and has yet to say what came of it. */
    boolean awaitsOutcome() {
        return state == State.INSTALLING || why.equals(Optional.of(SILENT));
    }

    boolean begin(Transaction tx, int inStage, Instant now) {
        return set(tx, "state = 'sending', stage = ?, since = ?", inStage, now.getEpochSecond());
    }

    boolean sending(Transaction tx, int bytes, int setbacksNow, Instant now) {
        return set(tx, "received = ?, setbacks = ?, since = ?", bytes, setbacksNow, now.getEpochSecond());
    }

    boolean installing(Transaction tx, int bytes, RowId command, MeterReport report, Instant now) {
        return set(
                tx,
                "state = 'installing', received = ?, install = ?, last_event = ?, gaps = ?, missing_before_mj = ?, since = ?",
                bytes,
                command.toString(),
                report.lastEvent(),
                report.gaps(),
                report.missing(),
                now.getEpochSecond());
    }

    /** For one that did not try the image. */
    void again(Transaction tx, Instant now) {
        set(tx, "state = 'waiting', why = NULL, setbacks = setbacks + 1, since = ?", now.getEpochSecond());
    }

    void end(Transaction tx, State next, @Nullable String word, @Nullable String text, Instant now) {
        set(tx, "state = ?, why = ?, detail = ?, since = ?", next.word(), word, text, now.getEpochSecond());
    }

    void loseCredit(Transaction tx, long millijoules, Instant now) {
        set(tx, "state = 'failed', why = 'credit-missing', lost_mj = ?, since = ?", millijoules, now.getEpochSecond());
    }

    private boolean set(Transaction tx, String columns, @Nullable Object... values) {
        @Nullable Object[] all = ObjectArrays.concat(values, new Object[] {meter, rollout, state.word()}, Object.class);
        return tx.update(
                        "UPDATE meter_updates SET " + columns + " WHERE meter = ? AND rollout_id = ? AND state = ?",
                        all)
                > 0;
    }

    static MeterUpdate read(Row row) {
        return new MeterUpdate(
                row.text("rollout_id"),
                row.text("meter"),
                State.read(row),
                row.optionalText("why"),
                row.optionalText("detail"),
                row.optionalNumber("stage"),
                row.integer("received"),
                row.integer("setbacks"),
                row.optionalText("install")
                        .map(id -> new Install(
                                RowId.parse(id),
                                row.number("last_event"),
                                row.number("gaps"),
                                row.number("missing_before_mj"))),
                row.number("lost_mj"));
    }
}
