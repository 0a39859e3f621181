package org.prepago.server.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    record Part(OffsetDateTime soldAt, Optional<List<String>> notes) {}

    record Whole(
            @JsonProperty("float") BigDecimal balance,
            @JsonUnwrapped Part part,
            Optional<String> leftOut,
            @Nullable String written,
            Code code) {}

    @Test
    void aRecordIsWrittenAsItsComponentsInOrder() {
        Part part = new Part(OffsetDateTime.parse("2026-03-02T10:00-05:00"), Optional.of(List.of()));

        assertEquals("""
                {"float":"100","sold_at":"2026-03-02T10:00:00-05:00","notes":[],"written":null,"code":"not-found"}""", Json.write(new Whole(new BigDecimal("1e2"), part, Optional.empty(), null, Code.NOT_FOUND)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"a\":1,\"a\":2}", "{} {}", "[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]"})
    void doubtfulTextIsRefused(String text) {
        assertThrows(JsonProcessingException.class, () -> Json.MAPPER.readTree(text));
    }
}
