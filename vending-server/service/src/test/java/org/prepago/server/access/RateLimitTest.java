package org.prepago.server.access;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

class RateLimitTest {
    private Instant now = Instant.EPOCH;
    private final RateLimit limit = new RateLimit(10, () -> now);

    @Test
    void aKeyHasFiveSecondsWorthAtOnceAndThenItsRateAndAnAdminNoLimit() {
        assertEquals(50, admitted(Role.TERMINAL, "a"));
        assertEquals(50, admitted(Role.TERMINAL, "b"));
        now = now.plusSeconds(1);
        assertEquals(10, admitted(Role.TERMINAL, "a"));
        assertEquals(1000, admitted(Role.ADMIN, "c"));
    }

    private int admitted(Role role, String key) {
        int count = 0;
        try {
            for (; count < 1000; count++) limit.admit(new Caller(key, role, key, Optional.empty()));
        } catch (Refusal refusal) {
            assertEquals(Code.TOO_MANY_REQUESTS, refusal.code());
        }
        return count;
    }
}
