package org.prepago.tools.rig.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.prepago.meter.console.TypedText;
import org.prepago.pricing.text.Numbers;

/** The meter may not import the pricing library, so only a test can keep their numbers alike. */
class TypedNumbersTest {
    @Property(seed = "1", tries = 5000)
    void theConsoleReadsAndRefusesANumberAsATariffDoes(
            @ForAll @Chars({'0', '1', '5', '9', ',', '.', '-', 'e', '\u00A0'}) @StringLength(max = 7) String text) {
        for (String typed : List.of(text, text.repeat(12))) {
            assertEquals(answer(Numbers::parse, typed), answer(TypedText::number, typed));
        }
    }

    private static Object answer(Function<String, BigDecimal> reader, String text) {
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException refused) {
            return refused.getMessage();
        }
    }
}
