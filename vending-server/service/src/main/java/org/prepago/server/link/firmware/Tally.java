package org.prepago.server.link.firmware;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.prepago.server.link.firmware.MeterUpdate.State;
import org.prepago.server.store.Transaction;

/** A rollout's meters, counted. */
public final class Tally {
    private final List<Group> groups;

    private record Group(State state, Optional<String> why, long meters, Instant latest) {}

    Tally(Transaction tx, String rollout) {
        groups = new ArrayList<>(tx.list(
                "SELECT state, why, COUNT(*) AS n, MAX(since) AS latest FROM meter_updates WHERE rollout_id = ? GROUP BY state, why",
                row -> new Group(State.read(row), row.optionalText("why"), row.number("n"), row.instant("latest")),
                rollout));
        long unseen = RolloutListing.unseen(tx, rollout);
        if (unseen > 0) groups.add(new Group(State.WAITING, Optional.empty(), unseen, Instant.EPOCH));
    }

    public long of(State... states) {
        return groups.stream()
                .filter(group -> List.of(states).contains(group.state))
                .mapToLong(Group::meters)
                .sum();
    }

    /** How many were skipped or not reached, for each reason. */
    public Map<String, Long> leftOut() {
        return groups.stream()
                .filter(group -> group.state == State.SKIPPED || group.state == State.UNREACHED)
                .collect(Collectors.toMap(group -> group.why.orElseThrow(), Group::meters, Long::sum, TreeMap::new));
    }

    long underWay() {
        return of(State.SENDING, State.INSTALLING);
    }

    long quota(Rollout rollout) {
        long meters = of(State.WAITING, State.SENDING, State.INSTALLING, State.UPDATED, State.FAILED);
        return rollout.plan().stages().quota(rollout.standing().stage(), meters);
    }

    /** How many more must be begun to fill the stage. One that failed leaves its place to another. */
    long shortOf(Rollout rollout) {
        return Math.max(0, Math.min(quota(rollout) - of(State.UPDATED) - underWay(), of(State.WAITING)));
    }

    /** When one in any of these states last made progress, by the real clock. */
    Instant latest(State... states) {
        return groups.stream()
                .filter(group -> List.of(states).contains(group.state))
                .map(Group::latest)
                .max(Instant::compareTo)
                .orElse(Instant.EPOCH);
    }
}
