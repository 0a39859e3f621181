package org.prepago.tools.rig.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeatureTest {
    @Test
    void aBareSchemeStandsForTheBasicFeatures() {
        assertEquals(
                "ea07 credit clearing key-change tid-store expiry overflow power-cut load",
                Feature.words(Feature.supported("ea07")));
    }

    @Test
    void featuresAreAddedAndTakenAway() {
        assertEquals(
                "ea11 openpaygo credit clearing key-change tid-store expiry power-cut load lock-out",
                Feature.words(Feature.supported("no-overflow, EA11,openpaygo lock-out,")));
        assertEquals(Feature.ALL, Feature.supported("all"));
    }

    @Test
    void aCaseNeedsOnlyWhatItNames() {
        assertEquals(Set.of(Feature.EA07, Feature.LOCK_OUT), Feature.needed("ea07 lock-out"));
        assertEquals(Set.of(), Feature.needed(""));
    }

    @ParameterizedTest
    @CsvSource({
        "'ea07,lockout', 'lock-out, default-key'",
        "ea7, is not a feature",
        "lock-out, at least one of the schemes",
        "'ea07,no-ea07', at least one of the schemes",
        "'', at least one of the schemes"
    })
    void aWrongListIsExplained(String list, String part) {
        String message = String.valueOf(assertThrows(IllegalArgumentException.class, () -> Feature.supported(list))
                .getMessage());
        assertTrue(message.contains(part), message);
    }
}
