package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DayRowsTest {
    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"HH:mm, 0", "HH:mm, 1", "kk:mm, 1", "h:mm a, 0", "h:mm a, 1", "'H'k, 1", "H, 0"})
    void aColumnForEachHourIsReadHoweverTheHoursAreHeaded(String pattern, int firstHour) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
        String hours = IntStream.range(0, 24)
                .mapToObj(i -> format.format(LocalTime.of(firstHour, 0).plusHours(i)))
                .collect(Collectors.joining(","));
        String readings = "1,".repeat(18) + "7," + "1,".repeat(5) + "30\n";

        Load load = Loads.read("Date," + hours + ",Total\n2026-05-15," + readings + "2026-05-14," + readings);

        assertEquals("48 60", load.size() + " " + load.kwh());
        Load.Reading peak = load.readings().get(18);
        assertEquals("2026-05-14T18:00 7", peak.start().toLocalDateTime() + " " + peak.kwh());
        assertEquals(
                "billed columns 2 to 25 as energy drawn (kWh in each interval); times from column 1 'Date', the headers of columns 2 to 25",
                load.summary());
    }
}
