package org.prepago.tools.rig.suite;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the manual promises of the published sequences. */
class SuiteTest {
    private static final Collection<List<Map<String, String>>> SEQUENCES = Published.ROWS.stream()
            .collect(groupingBy(row -> row.get("sequence")))
            .values();

    private static Set<Feature> needs(Map<String, String> row) {
        return Feature.needed(row.get("needs"));
    }

    private static Set<String> rulesNeeding(Feature scheme) {
        return SEQUENCES.stream()
                .map(rows -> rows.get(0))
                .filter(row -> needs(row).contains(scheme))
                .map(row -> row.get("rule"))
                .collect(toSet());
    }

    private static Set<String> rules(Predicate<String> wanted) {
        return Stream.of(Rule.values()).map(Rule::id).filter(wanted).collect(toSet());
    }

    @Test
    void eachRuleIsTestedUnderEachSchemeThatItAppliesTo() {
        Set<String> sts = rules(id -> !id.startsWith("openpaygo-"));
        assertEquals(sts, rulesNeeding(Feature.EA07));
        assertEquals(sts, rulesNeeding(Feature.EA11));
        assertTrue(rulesNeeding(Feature.OPENPAYGO).containsAll(rules(id -> !sts.contains(id))));
    }

    @Test
    void eachFeatureIsNeededBySomeSequence() {
        assertEquals(
                Feature.ALL,
                SEQUENCES.stream().flatMap(rows -> needs(rows.get(0)).stream()).collect(toSet()));
    }

    @Test
    void aNameStandsForOneMeterAndOneRule() {
        for (List<Map<String, String>> rows : SEQUENCES) {
            String name = rows.get(0).get("sequence");
            assertEquals(
                    1, rows.stream().filter(row -> !row.get("setup").isEmpty()).count(), name);
            assertEquals(
                    1,
                    rows.stream()
                            .map(row -> row.get("rule") + row.get("needs"))
                            .distinct()
                            .count(),
                    name);
            rows.forEach(row -> assertFalse(row.get("catches").isEmpty(), name));
        }
    }

    @Test
    void aBareMeterIsSentOnlyTheBasicCommandsInTheirSimplestForm() {
        Set<Feature> bare = Feature.supported("ea07,ea11,openpaygo");
        for (List<Map<String, String>> rows : SEQUENCES) {
            if (bare.containsAll(needs(rows.get(0)))) {
                rows.forEach(SuiteTest::isBasic);
            }
        }
    }

    private static void isBasic(Map<String, String> row) {
        assertEquals("", row.getOrDefault("command", "") + row.getOrDefault("expect", ""), row::toString);
        assertTrue(row.get("remaining_kwh").matches("(\\d+\\.\\d)?"), row::toString);
        assertFalse(row.get("setup").matches(".*setting\\.(?!register_kwh|tid_store).*"), row::toString);
        for (String command : row.get("before").split(" then ")) {
            assertTrue(command.matches("|power (on|off)|load (1?\\d{1,4}|20000)|advance \\d+[smhd]"), row::toString);
        }
    }

    @Test
    void onlyASequenceThatNeedsTheLockOutCanLockAKeypad() {
        for (List<Map<String, String>> rows : SEQUENCES) {
            boolean mayLock = needs(rows.get(0)).contains(Feature.LOCK_OUT);
            int wrong = 0;
            for (Map<String, String> row : rows) {
                String answer = row.get("answer");
                wrong = answer.equals("accepted") ? 0 : wrong + (answer.contains("invalid") ? 1 : 0);
                assertTrue(mayLock || wrong <= 2, row::toString);
            }
        }
    }

    @Test
    void theManualListsEachRuleAndEachFeature() throws IOException {
        String page = Files.readString(Published.ROOT.resolve("docs/protocol/rules.md"));
        for (Rule rule : Rule.values()) {
            assertTrue(page.contains("| `" + rule.id() + "` | " + rule.sentence() + " |"), rule.id());
        }
        Feature.ALL.forEach(feature -> assertTrue(page.contains("`" + feature.word() + "`"), feature.word()));
    }
}
