package org.prepago.meter.loads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoadsTest {
    private static final ZoneId VIENNA = ZoneId.of("Europe/Vienna");

    @Test
    void anApplianceFollowsLocalTimeThroughClockChanges() {
        Load night =
                new Appliance(1_000_000, List.of(new Appliance.Span(LocalTime.of(22, 0), LocalTime.of(6, 0))), VIENNA);

        assertEquals(8000, wattHours(night, "2026-03-28", 1));
        assertEquals(7000, wattHours(night, "2026-03-29", 1));
        assertEquals(9000, wattHours(night, "2026-10-25", 1));
    }

    @Test
    void aHouseholdAveragesItsSizeAndDependsOnItsSeed() {
        long year = wattHours(new Household(1, 8000, VIENNA), "2026-01-01", 365);

        assertTrue(Math.abs(year - 365 * 8000) < 365 * 8000 * 3 / 100, year + " Wh");
        assertEquals(year, wattHours(new Household(1, 8000, VIENNA), "2026-01-01", 365));
        assertNotEquals(year, wattHours(new Household(2, 8000, VIENNA), "2026-01-01", 365));
    }

    @Test
    void aRecordingGivesItsReadingsBackAndStartsAgain() {
        List<Recording.Reading> readings = List.of(
                new Recording.Reading(Duration.ofHours(11), new BigDecimal("1.1")),
                new Recording.Reading(Duration.ofHours(1), new BigDecimal("0.454")));

        assertEquals(
                2 * 1554, wattHours(new Recording(millis(LocalDate.parse("2026-01-01")), readings), "2026-01-01", 1));
        assertThrows(
                IllegalArgumentException.class,
                () -> new Recording(0, List.of(new Recording.Reading(Duration.ofHours(1), new BigDecimal("-1")))));
    }

    private static long wattHours(Load load, String from, int days) {
        long end = millis(LocalDate.parse(from).plusDays(days));
        long microjoules = 0;
        for (long time = millis(LocalDate.parse(from)); time < end; ) {
            Load.Draw draw = load.at(time, 220_000);
            long until = Math.min(draw.until(), end);
            assertTrue(until > time);
            microjoules += draw.milliwatts() * (until - time);
            time = until;
        }
        return microjoules / 3_600_000_000L;
    }

    private static long millis(LocalDate day) {
        return day.atStartOfDay(VIENNA).toInstant().toEpochMilli();
    }
}
