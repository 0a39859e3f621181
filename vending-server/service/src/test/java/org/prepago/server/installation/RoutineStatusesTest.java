package org.prepago.server.installation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;

class RoutineStatusesTest {
    private Instant now = Instant.EPOCH;
    private final RoutineStatuses statuses = new RoutineStatuses(() -> now);

    @Test
    void onceItIsFullOnlyTheMetersInItAreBroughtUpToDate() {
        for (int meter = 0; meter < 70_000; meter++) add("m" + meter, 1, 1);
        add("m0", 1, 2);

        assertEquals(70_000 - 65_536, statuses.dropped());
        assertEquals(List.of(2L, 1L), serials(2));
    }

    @Test
    void aNewConnectionsFirstStatusReplacesAnOldOnesLast() {
        add("m", 2, 1);
        add("m", 1, 50);

        assertEquals(List.of(1L), serials(10));
    }

    @Test
    void oneThatIsPutBackKeepsItsAgeAndIsDroppedAfterAMinute() {
        add("early", 1, 1);
        now = now.plusSeconds(30);
        add("late", 1, 2);
        statuses.take(10).forEach(statuses::merge);
        now = now.plusSeconds(31);

        assertEquals(List.of(2L), serials(10));
        assertEquals(1, statuses.dropped());
    }

    private void add(String meter, long generation, long serial) {
        Status.Builder status = Status.newBuilder().setGeneration(generation).setSerial(serial);
        statuses.add(new Heard(
                meter,
                List.of(Framed.unnumbered(Uplink.newBuilder().setStatus(status).build())),
                (to, packet) -> {}));
    }

    private List<Long> serials(int most) {
        return statuses.take(most).stream()
                .map(each -> each.status().getSerial())
                .toList();
    }
}
