package org.prepago.meter.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;

class ConsoleTest {
    private static final Setup SETUP = Setup.of(1, (file, options) -> fail("no file is named"));

    private final Console console =
            new Console(Meter.inMemory(Profile.standalone(1), Instant.parse("2026-01-01T00:00:00Z")), SETUP);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            advnce 1h                 | did you mean 'advance'
            advance -1h               | is not a duration
            advance 5                 | is not a duration
            advance 99999999999d      | at most 3660d
            advance                   | usage: advance DURATION
            load -5                   | must be from 0 to
            load 1e30                 | too large
            load 1,000                | could be read two ways
            load 100 200              | usage: load
            load 5 pf 1.1             | the power factor must be
            key 1.23457E+19           | only digits
            key 123456789012345678901 | at most 20 digits
            buy 0.05                  | multiples of 0.1 kWh
            buy $5                    | no tariff
            power maybe               | one of off, on
            appliance sauna           | give the watts
            fault network down        | has no network
            run 60                    | only by 'advance'
            expect relai=open         | did you mean 'relay'
            export "a                 | quote is not closed
            save .                    | name a file
            sync                      | standalone
            """)
    void aBadCommandNamesItsCauseAndChangesNothing(String command, String cause) {
        List<Reply> replies = Stream.of("buy 5", "load 100", command, "advance 1h")
                .map(console::execute)
                .toList();

        String error = replies.get(2).error().orElseThrow();
        assertTrue(error.contains(cause), error);
        assertEquals(
                List.of("5.0", "5.0", "5.0", "4.9"),
                replies.stream()
                        .map(reply -> reply.fields().get("remaining_kwh").toString())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"lod, load", "laod, load", "adv, advance", "STATSU, status", "expcet, expect"})
    void aMistypedCommandIsMetWithTheNearest(String typed, String meant) {
        String error = console.execute(typed).error().orElseThrow();

        assertTrue(error.contains("did you mean '" + meant + "'"), error);
    }
}
