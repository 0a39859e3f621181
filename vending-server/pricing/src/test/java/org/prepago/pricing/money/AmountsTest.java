package org.prepago.pricing.money;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Currency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountsTest {
    private static final Currency USD = Currency.getInstance("USD");

    @ParameterizedTest
    @CsvSource({
        "8.2, 8.20, 8.2",
        "168, 168.00, 168.0",
        "1E+2, 100.00, 100.0",
        "0.1200000, 0.12, 0.12",
        "0E+999999999, 0.00, 0.0"
    })
    void amountsAreExact(BigDecimal value, String money, String energy) {
        assertEquals(money, Money.exact(value, USD).toPlainString());
        assertEquals(energy, Energy.ofKwh(value).toPlainString());
    }

    @ParameterizedTest
    @CsvSource({"5.0001, too precise", "1e-999999999, too precise", "1e999999999, too large", "-1e20, too large"})
    void anAmountThatCannotBeHeldIsRefusedByName(BigDecimal value, String cause) {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Money.exact(value, USD))
                .getMessage()
                .contains(cause));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Energy.ofKwh(value))
                .getMessage()
                .contains(cause));
    }

    @Test
    void halvesRoundAwayFromZero() {
        assertEquals(13, Money.rounded(new BigDecimal("0.125"), USD).minor());
        assertEquals(-13, Money.rounded(new BigDecimal("-0.125"), USD).minor());
    }

    @Test
    void overflowAndMixedCurrenciesThrow() {
        Money cent = new Money(1, USD);
        assertThrows(ArithmeticException.class, () -> new Money(Long.MAX_VALUE, USD).plus(cent));
        assertThrows(IllegalArgumentException.class, () -> cent.plus(Money.zero(Currency.getInstance("CRC"))));
    }
}
