package org.prepago.server.installation;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;

/** The latest routine status of each meter that has one unwritten. Any may be lost, since the meter's next replaces it. */
final class RoutineStatuses {
    static final int MOST = 65_536;

    private static final int MOST_BYTES = 512;
    // Well under the five minutes by which a clock counts as wrong, since a status is judged when it is written.
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private final InstantSource realTime;
    private final Map<String, Waiting> byMeter = new LinkedHashMap<>();
    private long dropped;

    record Waiting(Heard packet, long sinceMillis) {
        Status status() {
            return packet.frames().get(0).message().getStatus();
        }

        boolean follows(Waiting other) {
            Status mine = status();
            Status theirs = other.status();
            return mine.getGeneration() == theirs.getGeneration()
                    ? mine.getSerial() > theirs.getSerial()
                    : mine.getGeneration() > theirs.getGeneration();
        }
    }

    RoutineStatuses(InstantSource realTime) {
        this.realTime = realTime;
    }

    /** Whether a packet may wait here. A long one may not, so that their number bounds their memory. */
    static boolean isOne(List<Framed<Uplink>> frames, int bytes) {
        return frames.size() == 1
                && bytes <= MOST_BYTES
                && frames.get(0).message().getStatus().getRoutine();
    }

    void add(Heard packet) {
        merge(new Waiting(packet, realTime.millis()));
    }

    synchronized void merge(Waiting status) {
        String meter = status.packet.meter();
        if (byMeter.size() == MOST && !byMeter.containsKey(meter)) dropped++;
        else byMeter.merge(meter, status, (held, next) -> next.follows(held) ? next : held);
    }

    /** Those that have waited longest, without any that are stale by now. */
    synchronized List<Waiting> take(int most) {
        long now = realTime.millis();
        List<Waiting> taken = new ArrayList<>();
        for (Iterator<Waiting> all = byMeter.values().iterator(); taken.size() < most && all.hasNext(); all.remove()) {
            Waiting next = all.next();
            if (Math.abs(now - next.sinceMillis) > LONGEST_WAIT.toMillis()) dropped++;
            else taken.add(next);
        }
        return taken;
    }

    synchronized boolean isEmpty() {
        return byMeter.isEmpty();
    }

    synchronized long dropped() {
        return dropped;
    }
}
