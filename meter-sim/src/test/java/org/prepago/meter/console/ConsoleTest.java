package org.prepago.meter.console;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
            trace on                  | no link to trace
            phase 2 off               | its setting phases is 1
            load 100 phase 2          | its setting phases is 1
            solar curve 5 18:00-06:00 | the sun must set later
            set phase=3               | did you mean 'phases'
            set phases=3 export=maybe | tamper, ignored or netted
            set 3                     | write NAME=VALUE
            set credit=currency currency=USD price_per_kwh=1 | never had credit
            firmware update none.img  | names no image
            firmware make two         | a version is
            firmware make 2 phases=3  | cannot change the setting phases
            voltage 0                 | use 'power off'
            solar -5                  | the power in watts
            why 401d                  | at most 400d
            explain                   | no token has been refused
            chart                     | no time has passed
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
    @CsvSource(delimiter = '|', textBlock = """
            unbalance_limit_watts=500                         | unbalance_limit_watts phases
            phase_loss_cuts=true                              | phase_loss_cuts phases
            phases=2 phase_loss_cuts=true cut_only_when_empty=true | phase_loss_cuts cut_only_when_empty
            min_volts=230                                     | min_volts nominal_volts
            max_volts=200                                     | max_volts nominal_volts
            dead_volts=180                                    | dead_volts min_volts
            voltage_hysteresis_volts=46                       | voltage_hysteresis_volts max_volts
            very_low_credit_kwh=11                            | very_low_credit_kwh low_credit_kwh
            price_per_kwh=0.1                                 | price_per_kwh credit
            credit=currency currency=USD                      | credit price_per_kwh
            credit=currency currency=USD price_per_kwh=1 2    | price_per_kwh rates
            credit=currency currency=USD price_per_kwh=1 export_price_per_kwh=1 | export_price_per_kwh export=tamper
            """)
    void settingsThatContradictAreBothNamed(String settings, String names) {
        String error = console.execute("set " + settings).error().orElseThrow();

        assertTrue(Stream.of(names.split(" ")).allMatch(error::contains), error);
    }

    @Test
    void aChangeOfPhasesSharesTheLoadAtOnce() {
        Map<String, Object> three = last("buy 50", "load 3000", "set phases=3 unbalance_limit_watts=1000")
                .fields();
        Map<String, Object> one = last("set phases=1 unbalance_limit_watts=0").fields();

        assertEquals("1000", three.get("l3_watts").toString());
        assertEquals(List.of("settings-changed"), three.get("events"));
        assertEquals("3000", one.get("watts").toString());
    }

    @Test
    void settingsShowsWhatFollowsFromOthers() {
        Reply volts = last("set nominal_volts=110 max_volts=240", "settings _volts");
        Reply alarms = last("set low_credit_kwh=7", "settings very_low");

        // 110 * 170 / 220
        assertTrue(volts.lines().stream().anyMatch(line -> line.matches("min_volts +85 +\\(derived\\)")));
        assertTrue(volts.lines().stream().anyMatch(line -> line.matches("max_volts +240 +\\(programmed\\)")));
        assertEquals(Map.of("very_low_credit_kwh", "3.5"), alarms.fields().get("settings"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set dead_volts=100; voltage 50; power on                      | still dead
            set phases=2; phase 1 off; phase 2 off; power on              | still dead
            firmware make 2; firmware update last; firmware update last   | already running this image
            set credit=currency currency=USD price_per_kwh=1; buy 5; press i056 | [LASt 0.00076 USD]
            set credit=currency currency=USD price_per_kwh=0.2; settings low_credit_money | 2.00
            """)
    void whatWouldPuzzleIsSaid(String commands, String said) {
        String lines = String.join("\n", last(commands.split(";")).lines());

        assertTrue(lines.contains(said), lines);
    }

    private Reply last(String... commands) {
        return Stream.of(commands).map(console::execute).toList().get(commands.length - 1);
    }

    @Test
    void theAnswerToAShortCodeIsSaid() {
        console.execute("buy 12");

        assertEquals(
                List.of("[CrEdIt 12.00 kWh]", "[220.0 V]"),
                console.execute("press i002 i004").lines());
    }

    @Test
    void theChartShowsCreditFallingUnderALoad() {
        Stream.of("buy 10", "load 1000", "advance 20h").forEach(console::execute);

        List<String> lines = console.execute("chart").lines();

        // A column is 20 minutes, and the credit ends after 10 hours.
        assertEquals("        9.66 kWh |######", lines.get(1));
        assertEquals(" ".repeat(17) + "|" + "#".repeat(29), lines.get(5));
        assertEquals("          1000 W |" + "#".repeat(30), lines.get(8));
    }

    @ParameterizedTest
    @CsvSource({"lod, load", "laod, load", "adv, advance", "STATSU, status", "expcet, expect"})
    void aMistypedCommandIsMetWithTheNearest(String typed, String meant) {
        String error = console.execute(typed).error().orElseThrow();

        assertTrue(error.contains("did you mean '" + meant + "'"), error);
    }
}
