package org.prepago.server.api.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookPosterTest {
    private static final Instant NOW = Instant.parse("2026-03-02T15:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            90                             | none                          | 90
            Mon, 02 Mar 2026 15:02:00 GMT  | none                          | 120
            Monday, 02-Mar-26 15:02:00 GMT | none                          | 120
            Mon Mar  2 15:02:00 2026       | none                          | 120
            Sun, 06 Nov 1994 08:49:37 GMT  | Sun, 06 Nov 1994 08:49:07 GMT | 30
            Sun, 06 Nov 1994 08:49:37 GMT  | none                          |
            0                              | none                          |
            -5                             | none                          |
            soon                           | none                          |
            """)
    void retryAfterIsSecondsOrAnyOfHttpsThreeDates(String retryAfter, String date, Long seconds) {
        HttpHeaders headers = HttpHeaders.of(
                Map.of("retry-after", List.of(retryAfter), "date", List.of(date)), (name, value) -> true);

        assertEquals(Optional.ofNullable(seconds).map(Duration::ofSeconds), WebhookPoster.retryAfter(headers, NOW));
    }
}
