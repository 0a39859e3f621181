package org.prepago.pricing.regulation.ec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.regulation.calculation.Calculation;

class EcuadorCalculationsTest {
    @ParameterizedTest
    @CsvSource({
        "ec/request-deadline, made=2026-03-01 date=2026-03-16, 2026-03-16 0",
        "ec/request-deadline, made=2026-03-01 date=2026-03-17, 2026-03-16 1",
        "ec/imposition, cuts=3, 0",
        "ec/imposition, cuts=4, 1",
        "ec/imposition, cuts=0 tampering=1, 1",
        "ec/return-to-postpaid, since=2026-01-15 date=2026-04-14, 2026-04-15 0 0",
        "ec/return-to-postpaid, since=2026-01-15 date=2026-04-15, 2026-04-15 1 0",
        "ec/return-to-postpaid, since=2024-02-29 date=2025-02-27 imposed=1, 2025-02-28 0 1",
        "ec/return-to-postpaid, since=2024-02-29 date=2025-02-28 imposed=1, 2025-02-28 1 1"
    })
    void eachRuleTurnsAtItsBoundary(String id, String inputs, String outputs) {
        Calculation calculation = EcuadorCalculations.ALL.stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
        Map<String, String> given = Stream.of(inputs.split(" "))
                .collect(Collectors.toMap(pair -> pair.split("=")[0], pair -> pair.split("=")[1]));

        assertEquals(
                outputs,
                String.join(
                        " ",
                        calculation
                                .run(given, tariff -> fail("no tariff is needed"))
                                .outputs()
                                .values()));
    }
}
