package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MillijoulesTest {
    @ParameterizedTest
    @CsvSource({
        "0, 3600, 0",
        "360000000000, 3600, 100",
        "1, 2000, 1E-9",
        "1, 2001, 0",
        "1000000, 3, 0.333333333",
        "2000000, 3, 0.666666667",
        "2305843009213693, 1, 2305843009.213693",
        "2305843009213694, 1, 2305843009.213694",
        "3600000000000000000, 3600, 1000000000"
    })
    void powerHasNineDecimalsAtMostWithHalvesRoundedUp(long millijoules, int seconds, BigDecimal kw) {
        assertEquals(kw, Millijoules.toKw(millijoules, seconds));
    }
}
