package org.prepago.pricing.tariff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.prepago.pricing.money.Energy;

class CheckingLimitsTest {
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 1);
    private static final String STEPS = "may take at most 20000000 steps";
    private static final String HEADING = """
            format: 1
            id: test/large
            name: Large
            currency: USD
            zone: UTC
            source: Schedule 1
            prepaid: {}
            inputs:
              kwh: {unit: kWh, measure: energy}
            """;

    private static String repeated(int times, IntFunction<String> part) {
        return IntStream.rangeClosed(1, times).mapToObj(part).collect(Collectors.joining());
    }

    /** The nth kWh costs n. */
    private static String versions(int versions, int blocks) {
        String items = "&items [{name: energy, per: kwh, blocks: ["
                + repeated(blocks - 1, n -> "{up_to: " + n + ", rate: " + n + "}, ") + "{rate: 1}]}]";
        return "versions:\n"
                + repeated(
                        versions,
                        n -> "- {from: " + FIRST_DAY.plusDays(n - 1) + ", items: " + (n == 1 ? items : "*items")
                                + "}\n");
    }

    static Stream<Arguments> tooLarge() {
        return Stream.of(
                Arguments.of(Named.of("blocks", versions(1, 10_000)), STEPS),
                Arguments.of(Named.of("versions", versions(20, 500)), STEPS),
                Arguments.of(
                        Named.of(
                                "aliases",
                                "notes: [&long " + "x".repeat(10_000) + ", *long".repeat(1000) + "]\n"
                                        + versions(1, 1)),
                        "limit of 10000000 characters"),
                Arguments.of(
                        Named.of(
                                "choices",
                                "  band: {default: c, choices: [c" + repeated(1000, n -> ", c" + n) + "]}\n"
                                        + versions(1, 1)),
                        "at most 1000 choices"));
    }

    @ParameterizedTest
    @MethodSource("tooLarge")
    void aNewFileIsRefusedByAStatedLimitButAStoredOneOpens(String rest, String limit) {
        String refusal = assertThrows(TariffException.class, () -> Tariff.parse(HEADING + rest, "large.yaml"))
                .getMessage();
        assertTrue(refusal.startsWith("large.yaml: line ") && refusal.contains(limit), refusal);

        Bill bill =
                Tariff.parseStored(HEADING + rest, "large.yaml").on(FIRST_DAY).bill(new Energy(1000));
        assertEquals("1.00", bill.total().toPlainString());
    }

    @Test
    void whatTheManualSaysWillFitIsAccepted() {
        Prices prices = Tariff.parse(HEADING + versions(1, 999), "large.yaml").on(FIRST_DAY);
        assertEquals("5050.00", prices.bill(new Energy(100_000)).total().toPlainString());
        assertEquals(
                1000,
                Tariff.parse(HEADING + versions(1000, 20), "large.yaml")
                        .versions()
                        .size());
    }
}
