package org.prepago.tools.rig.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.meter.console.Expectation;
import org.prepago.meter.console.Words;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.FirmwareDevice;

/**
 * The only test that mutation runs. It sees the firmware through the line protocol alone, and is a replayer of its own
 * because the real one also decodes tokens, which would kill mutants that no device's reply shows.
 */
class PublishedSuiteIT {
    @ParameterizedTest
    @EnumSource(Rule.class)
    void theFirmwareKeeps(Rule rule) {
        List<Map<String, String>> rows = Published.ROWS.stream()
                .filter(row -> rule.id().equals(row.get("rule")))
                .toList();
        assertFalse(rows.isEmpty());
        try (Device device = new FirmwareDevice(Optional.empty())) {
            rows.forEach(row -> check(device, row));
        }
    }

    private static void check(Device device, Map<String, String> row) {
        if (!cell(row, "setup").isEmpty()) {
            send(device, "reset " + cell(row, "setup"));
        }
        if (!cell(row, "before").isEmpty()) {
            List.of(cell(row, "before").split(" then ")).forEach(command -> send(device, command));
        }
        String usual = cell(row, "token").isEmpty() ? "status" : "key " + cell(row, "token");
        Map<String, String> reply = send(device, cell(row, "command").isEmpty() ? usual : cell(row, "command"));
        if (!cell(row, "answer").isEmpty()) {
            assertTrue(List.of(cell(row, "answer").split(" or ")).contains(cell(reply, "result")), row::toString);
        }
        if (!cell(row, "remaining_kwh").isEmpty()) {
            assertEquals(
                    0,
                    new BigDecimal(cell(row, "remaining_kwh")).compareTo(new BigDecimal(cell(reply, "remaining_kwh"))),
                    row::toString);
        }
        if (!cell(row, "expect").isEmpty()) {
            for (Expectation expectation : Expectation.parse(Words.split(cell(row, "expect")))) {
                assertEquals(Optional.empty(), expectation.check(reply), row::toString);
            }
        }
    }

    private static Map<String, String> send(Device device, String command) {
        Map<String, String> reply = device.send(command);
        assertEquals("", cell(reply, "error"), command);
        return reply;
    }

    private static String cell(Map<String, String> fields, String name) {
        return fields.getOrDefault(name, "");
    }
}
