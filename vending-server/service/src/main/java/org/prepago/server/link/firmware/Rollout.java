package org.prepago.server.link.firmware;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.prepago.protocol.image.Version;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Json;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/** An order to bring some meters to one version, and where it stands. Its lock comes after a meter's, never before. */
public record Rollout(String id, long serial, Instant at, Plan plan, Standing standing) {
    private static final String SELECT = "SELECT r.*, s.status, s.stage, s.most_failures, s.since, s.cause, s.reason"
            + " FROM rollouts r JOIN rollout_states s ON s.rollout_id = r.change_id"
            + " AND s.serial = (SELECT MAX(serial) FROM rollout_states WHERE rollout_id = r.change_id)";

    /** Whether it is at work. */
    public enum Status {
        RUNNING,
        STOPPED,
        FINISHED,
        /** Its last stage ended with meters that could not be reached. */
        INCOMPLETE
    }

    /**
     * @param tolerated how many meters may fail before it stops
     * @param patience how long it waits for a meter that is away or silent
     * @param pause how long it watches the meters of one stage before it begins the next
     */
    public record Plan(Version version, Stages stages, int tolerated, Duration patience, Duration pause) {}

    /**
     * @param since by the real clock
     * @param cause why it stopped, as a word
     */
    public record Standing(
            Status status,
            int stage,
            long mostFailures,
            Instant since,
            Optional<String> cause,
            Optional<String> reason) {
        static Standing running(int stage, long mostFailures, Instant now, Optional<String> reason) {
            return new Standing(Status.RUNNING, stage, mostFailures, now, Optional.empty(), reason);
        }

        Standing stopped(String why, Optional<String> words, Instant now) {
            return new Standing(Status.STOPPED, stage, mostFailures, now, Optional.of(why), words);
        }

        Standing ended(Status how, Instant now) {
            return new Standing(how, stage, mostFailures, now, Optional.empty(), Optional.empty());
        }

        /** The caller holds the rollout's lock. After a stop, meters keep the blocks that they have. */
        void store(Change change, String rollout) {
            if (status == Status.STOPPED)
                MeterUpdates.moveAll(change.tx(), rollout, State.SENDING, State.WAITING, null);
            if (status == Status.INCOMPLETE)
                MeterUpdates.moveAll(change.tx(), rollout, State.WAITING, State.UNREACHED, "offline");
            change.add(AuditedTable.ROLLOUT_STATES
                    .row()
                    .set("rollout_id", rollout)
                    .set("serial", change.nextSerial(AuditedTable.ROLLOUT_STATES, "rollout_id", rollout))
                    .set("status", Json.word(status))
                    .set("stage", stage)
                    .set("most_failures", mostFailures)
                    .set("since", since)
                    .set("cause", cause)
                    .set("reason", reason));
        }
    }

    static Rollout get(Transaction tx, String id) {
        return tx.first(SELECT + " WHERE r.change_id = ?", Rollout::read, id)
                .orElseThrow(() -> Refusal.notFound("rollout", id));
    }

    static Rollout lock(Transaction tx, String id) {
        tx.lock("SELECT change_id FROM rollouts WHERE change_id = ?", id);
        return get(tx, id);
    }

    static List<Rollout> running(Transaction tx) {
        return tx.list(SELECT + " WHERE s.status = 'running' ORDER BY r.serial", Rollout::read);
    }

    static Page<Rollout> page(Transaction tx, long before, int limit) {
        return Page.of(
                tx.list(
                        SELECT + " WHERE r.serial < ? ORDER BY r.serial DESC LIMIT ?",
                        Rollout::read,
                        before,
                        limit + 1),
                limit,
                Rollout::serial);
    }

    /** Stops those of the running rollouts that are chosen, and gives their number. */
    public static int stopAll(Change change, Predicate<Rollout> chosen, String cause, Instant now) {
        List<Rollout> found = running(change.tx()).stream()
                .filter(chosen)
                .map(rollout -> lock(change.tx(), rollout.id))
                .filter(Rollout::isRunning)
                .toList();
        found.forEach(rollout -> rollout.stop(change, cause, Optional.empty(), now));
        return found.size();
    }

    boolean isRunning() {
        return standing.status == Status.RUNNING;
    }

    /** False from the moment of one failure too many, which is before the stop is recorded. */
    boolean mayInstall(Transaction tx) {
        return isRunning() && MeterUpdates.failures(tx, id) <= standing.mostFailures;
    }

    StoredImage image(Transaction tx) {
        return StoredImage.find(tx, plan.version).orElseThrow();
    }

    /** The caller holds its lock. */
    void stop(Change change, String cause, Optional<String> reason, Instant now) {
        standing.stopped(cause, reason, now).store(change, id);
    }

    private static Rollout read(Row row) {
        return new Rollout(
                row.text("change_id"),
                row.number("serial"),
                row.instant("at"),
                new Plan(
                        Version.parse(row.text("version")),
                        Stages.parse(row.text("stages")),
                        row.integer("tolerated"),
                        Duration.ofMinutes(row.number("wait_minutes")),
                        Duration.ofMinutes(row.number("pause_minutes"))),
                new Standing(
                        Status.valueOf(row.text("status").toUpperCase(Locale.ROOT)),
                        row.integer("stage"),
                        row.number("most_failures"),
                        row.instant("since"),
                        row.optionalText("cause"),
                        row.optionalText("reason")));
    }
}
