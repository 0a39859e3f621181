package org.prepago.protocol.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenTest {
    @Test
    void keepsLeadingZerosAndDropsSeparators() {
        Token token = Token.parse(" 0012-3456\u00a07890\u20131234 5678\n");

        assertEquals("00123456789012345678", token.reveal());
        assertEquals("0012 3456 7890 1234 5678", token.revealGrouped());
        assertFalse(token.toString().contains("1234"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " - ", "1.23457E+19", "123456789012345678901", "\u0661\u0662\u0663"})
    void refusesWhatIsNotAToken(String text) {
        assertThrows(IllegalArgumentException.class, () -> Token.parse(text));
    }
}
