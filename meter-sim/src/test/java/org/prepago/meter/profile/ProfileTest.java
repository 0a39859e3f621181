package org.prepago.meter.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    private static final String KEY = "c0ffee".repeat(5) + "01";
    private static final String PROFILE = """
            {"format": 1, "meter": "00000000000", "tariff": "ec/residential", "zone": "America/Guayaquil",
             "registered_at": "2026-03-01T00:00:00-05:00",
             "tokens": {"scheme": "sts", "ea": "11", "decoder_key": "%s", "key_type": 2, "sgc": "999001",
                        "ti": "01", "krn": 1, "ken": 255, "base_year": 2014},
             "link": {"broker": "mqtt://127.0.0.1:1883", "username": "00000000000", "password": "c0ffee", "key": "%s"},
             "settings": {"cut_only_when_empty": true, "low_credit_kwh": 8.2, "friendly_days": ["sat", "Sunday"]}}
            """.formatted(KEY, KEY + KEY);

    @Test
    void aWholeReplySavedByWindowsIsRead(@TempDir Path folder) throws IOException {
        String reply = "{\"meter\": \"00000000000\", \"profile\": " + PROFILE + "}";
        Path file = Files.writeString(folder.resolve("reply.json"), "\uFEFF" + reply, StandardCharsets.UTF_16LE);

        Profile profile = Profile.read(file);

        assertEquals("00000000000", profile.number());
        assertEquals(
                new Broker("127.0.0.1", 1883, false),
                profile.link().orElseThrow().broker());
        assertEquals(
                Instant.parse("2026-03-01T05:00:00Z"), profile.registeredAt().orElseThrow());
        assertEquals(Profile.parse(PROFILE).reveal(), profile.reveal());
        assertFalse((profile + " " + profile.link()).contains("c0ffee"));
    }

    @ParameterizedTest
    @CsvSource({"2026-03-01 00:00:00-05:00", "2026-03-01T00:00:00-0500", "2026-03-01 00:00-05", "2026-03-01t05:00:00z"})
    void timesAndWholeNumbersAreReadAsScriptsWriteThem(String time) {
        Profile profile = Profile.parse(
                PROFILE.replace("2026-03-01T00:00:00-05:00", time).replace("\"format\": 1", "\"format\": 1.0"));

        assertEquals(
                Instant.parse("2026-03-01T05:00:00Z"), profile.registeredAt().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "format": 1          | "format": 2          | format is 2
            "meter": "0000       | "meter": "1000       | check digit
            "ea": "11"           | "ea": "07"           | tokens.decoder_key must have 16
            "decoder_key": "c0   | "decoder_key": "x0   | tokens.decoder_key is wrong
            "decoder_key": "c0   | "decoder_key": c0    | not valid JSON
            "krn": 1             | "krn": 1.9           | tokens.krn must be a whole number
            "krn": 1             | "krn": 1, "krn": 2   | repeats a name
            "base_year": 2014    | "base_year": 2015    | 1993, 2014 or 2035
            "scheme": "sts"      | "schema": "sts"      | tokens.scheme is missing
            00:00-05:00          | 00:00                | with an offset
            mqtt://              | http://              | link.broker is wrong
            America/Guayaquil    | Guayaquil            | zone must be a time zone
            low_credit_kwh       | low_credit           | unknown setting 'low_credit'
            8.2                  | -8.2                 | low_credit_kwh must be kWh
            8.2                  | 1e999999             | low_credit_kwh must be kWh
            Sunday               | Someday              | friendly_days must list days
            """)
    void aFaultIsNamedWithoutASecret(String sound, String faulty, String cause) {
        String message = assertThrows(ProfileException.class, () -> Profile.parse(PROFILE.replace(sound, faulty)))
                .getMessage();

        assertTrue(message.contains(cause), message);
        assertFalse(message.contains("ffee"), message);
    }
}
