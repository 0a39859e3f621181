package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.pricing.load.Loads.hourly;
import static org.prepago.pricing.load.Loads.read;
import static org.prepago.pricing.load.Loads.refusal;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kWh            | 0 1 3 3 4                                   |                    | 4    | keeps rising
            kWh            | 5000 5001 5003                              |                    | 3    | keeps rising
            cumulative kWh | 1 2                                         |                    | 1    | running totals
            kWh            | 0 1 3 3 4                                   | running_totals=no  | 11   | in each interval
            kWh            | 7 9                                         | running_totals=yes | 2    | running totals
            kWh            | 500 501 0 503 504                           | running_totals=yes | 4    | dips
            kWh            | 500 502 504 1 3                             | running_totals=yes | 7    | reset to zero
            kWh            | 500 501 502 300 301                         | running_totals=yes | 3    | another meter
            kWh            | 500 501 - 505                               | running_totals=yes | 5    | shared evenly
            T1 kWh,T2 kWh  | 900,40 901,40 903,40 903,41                 |                    | 4    | plus column 3
            kWh,other kWh  | 900,5 901,1 903,2 904,1                     |                    | 9    | billed column 3
            kWh            | 2 2 2 2 2 2                                 |                    | 12   | in each interval
            """)
    void runningTotalsAreBilledByTheirRise(String header, String rows, String options, String kwh, String said) {
        Load load = read(hourly(header, rows), options);
        assertEquals(kwh, load.kwh().toPlainString());
        String report = load.summary() + load.warnings();
        assertTrue(report.contains(said), report);
    }

    @Test
    void aClimbThatStartsAgainAndAgainIsNotTakenForARegister() {
        String ramps =
                IntStream.range(0, 800).mapToObj(i -> String.valueOf(i % 200)).collect(Collectors.joining(" "));
        assertTrue(refusal(hourly("kWh", ramps), null).contains("give --running-totals yes"));
    }

    @Test
    void aRiseBelongsToTheIntervalBeforeItsReading() {
        Load.Reading first = read(hourly("kWh", "5000 5001 5003")).readings().get(0);
        assertEquals("2026-05-14T00:00 1", first.start().toLocalDateTime() + " " + first.kwh());
    }

    @ParameterizedTest
    @CsvSource({"300 310 320 400 500 600 700", "1 1 2 2 3"})
    void aShortClimbThatCouldBeEitherIsRefused(String rows) {
        assertTrue(refusal(hourly("kWh", rows), null).contains("give --running-totals yes"));
    }
}
