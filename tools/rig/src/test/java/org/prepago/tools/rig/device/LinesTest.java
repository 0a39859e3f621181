package org.prepago.tools.rig.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
    @Test
    void aJsonReplyGivesEachOfItsFieldsAsText() {
        assertEquals(Map.of("result", "accepted", "remaining_kwh", "12.3", "events", "token,relay"), Lines.fields("""
                        {"result": "accepted", "state": {"remaining_kwh": 12.3}, "events": ["token", "relay"], "error": null}"""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"result\": \"used\", \"result\": \"accepted\"}",
                "{\"result\": \"accepted\"}{\"result\": \"used\"}"
            })
    void aReplyThatSaysTwoThingsIsRefused(String reply) {
        assertThrows(DeviceException.class, () -> Lines.fields(reply));
    }
}
