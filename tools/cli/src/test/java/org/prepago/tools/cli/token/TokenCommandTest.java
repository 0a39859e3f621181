package org.prepago.tools.cli.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;

class TokenCommandTest {
    /** The worked example of IEC 62055-41. */
    private static final String KEY = "0ABC12DEF3456789";

    private static final String TOKEN = "51043465443420856213";
    private static final String OPENPAYGO = "--key bc41ec9530f6dac86b1a29ab82edc5fb --starting-code 516959010";

    private static Run token(String line) {
        return Run.prepago(("token " + line).split(" "));
    }

    private static void says(Run run, int status, String text) {
        assertEquals(status, run.status(), run::toString);
        assertTrue((run.out() + run.err()).replaceAll(" +", " ").contains(text), run::toString);
    }

    @Test
    void makesAndExplainsTheStandardsExampleWithAKeyFromAFile(@TempDir Path folder) throws IOException {
        Path key =
                Files.writeString(folder.resolve("meter.key"), "\uFEFF0ABC 12DE F345 6789\r\n", StandardCharsets.UTF_8);
        String meter = " --base-year 1993 --key file:" + key;
        assertEquals(
                TOKEN,
                token("make electricity 25.6 --issued 1996-03-25T13:55 --rnd 11" + meter)
                        .out()
                        .strip());
        says(
                token("explain 5104-3465 4434 2085 6213 --json" + meter),
                0,
                "\"rnd\":11,\"tid\":1698595,\"base_year\":1993,\"issued\":\"1996-03-25T13:55:00Z\",\"kwh\":\"25.6\"");
    }

    @ParameterizedTest
    @CsvSource({
        "electricity 2000, kwh 2000.4",
        "water 0.01, cubic_metres 0.1",
        "gas 3, cubic_metres 3.0",
        "power-limit 16385, watts 16394",
        "phase-unbalance-limit 500, watts 500",
        "clear-credit, register 65535",
        "clear-tamper, subclass 5",
        "test 11 --manufacturer 0123, 'control_bits [0, 4]'"
    })
    void explainsEachKindThatItMakes(String kind, String field) {
        String token = token("make " + kind + " --tid 500 --key " + KEY).out().strip();
        says(token("explain " + token + " --key " + KEY), 0, field);
    }

    @Test
    void aKeyChangeCarriesTheNewAttributesAndHidesTheKey() {
        String meter = " --vending-key " + "12".repeat(20) + " --meter 00000000000";
        List<String> sections = token("make key-change --new-krn 7 --rollover" + meter)
                .out()
                .lines()
                .toList();
        assertEquals(4, sections.size());
        says(
                token("explain " + sections.get(0) + " --json" + meter),
                0,
                "\"krn\":7,\"rollover\":1,\"key_type\":2,\"key_word\":\"hidden");
    }

    @Test
    void openPaygoKeepsItsLeadingZeroAndPlacesATokenBesideTheDevicesCount() {
        says(token("make set 5 --count 4 " + OPENPAYGO), 0, "086540015");
        says(token("explain 223770960008 --count 4 " + OPENPAYGO), 0, "kind disable");
        says(token("explain 621869009 --count 101 " + OPENPAYGO), 1, "calls it used");
        String far = token("make add 5 --count 300 " + OPENPAYGO).out().strip();
        says(token("explain " + far + " --count 1 " + OPENPAYGO), 1, "too far ahead");
        says(token("explain " + far + " " + OPENPAYGO), 0, "count 302");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            explain 5104346544342085621                           | 1 | failed_step length
            explain 99999999999999999999                          | 1 | failed_step range
            explain 51043465443420856213                          | 1 | failed_step key
            explain 51043465443420856214 --key 0ABC12DEF3456789   | 1 | failed_step crc
            explain 5.10435E+19                                   | 2 | spreadsheet
            make electricity 1820162.5 --tid 5 --key 0ABC12DEF3456789 | 2 | from 0 to 1820162.4
            make electricity 1 --key env:PREPAGO_NO_SUCH_VARIABLE | 2 | no variable
            make electricity 1 --key 0ABC12DEF3456789 --base-year 1993 --issued 2026-01-01 | 2 | base date 1993 covers
            make key-change --key 0ABC12DEF3456789 --new-key 0ABC12DEF3456789 --rollover | 2 | every spent token
            make gas-currency 1 --rnd 2 --key 0ABC12DEF3456789 | 2 | no random field
            make gas 1 --write-profile p.json --key 0ABC12DEF3456789 | 2 | only a key change
            make coal 1                                           | 2 | not a kind of token
            """)
    void namesTheStepOrTheInputAtFault(String line, int status, String text) {
        says(token(line), status, text);
    }

    // Exponent 3 runs from 18.18624 in steps of 0.01, and exponent 1 from 0.16384 in steps of 0.0001.
    @ParameterizedTest
    @CsvSource({
        "electricity-currency, 25, 4, 25.00624",
        "water-currency, 0.16383, 5, 0.16383",
        "gas-currency, -0.5, 6, -0.49994",
        "time-currency, 0, 7, 0.00000"
    })
    void makesAndExplainsCurrencyWithItsAmount(String kind, String asked, int subclass, String carried) {
        Run made = token("make " + kind + " " + asked + " --tid 500 --key " + KEY);
        Run read = token("explain " + made.out().strip() + " --json --key " + KEY);

        says(read, 0, "\"subclass\":" + subclass + ",\"kind\":\"" + kind + "\"");
        says(read, 0, "\"issued\":\"2014-01-01T08:20:00Z\",\"amount\":\"" + carried + "\"");
    }

    @Test
    void everyCurrencyTokenOfEdition22IsMadeAndExplained() throws IOException {
        Path file = Path.of(System.getProperty("prepago.outside"), "tokens", "edition-2.2", "sts-currency.txt");
        assumeTrue(Files.exists(file), "the outside files are absent: " + file);
        String key = " --key "
                + Files.readAllLines(file.resolveSibling("sts-value.csv"))
                        .get(1)
                        .split(",", -1)[10];
        List<String> rows = Files.readAllLines(file);
        assertTrue(rows.size() > 1);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(" ", -1);
            says(token("make electricity-currency " + cells[2] + " --issued " + cells[1] + key), 0, cells[0]);
            says(token("explain " + cells[0] + key), 0, "amount " + cells[3]);
        }
    }

    // 1 - (65535/65536)^n is 4.03% for the 2,699 other keys of DKGA04, and 1.36% for the 899 of DKGA02.
    @ParameterizedTest
    @CsvSource({
        "20, --ti 07 --krn 3 --base-year 1993, 2699, 4.0",
        "20, --base-year 2035, 2699, 4.0",
        "8, --ti 99 --krn 9, 899, 1.4",
        "8, --ti 00, 899, 1.4"
    })
    void findsTheAttributesThatAFailingTokenWasMadeUnder(int keyBytes, String attributes, int tried, String chance) {
        String meter = " --vending-key " + "12".repeat(keyBytes) + " --meter 00000000000";
        String made = token("make electricity 7 --tid 500 --rnd 1 " + attributes + meter)
                .out()
                .strip();

        Run run = token("explain " + made + " --json" + meter);

        says(run, 1, "\"keys_tried\":" + tried);
        says(run, 1, "\"chance_percent\":\"" + chance + "\"");
        says(run, 1, "{\"match\":\"" + attributes + "\"");
        says(run, 1, "\"kwh\":\"7.0\"");
    }

    @Test
    void saysWhatElseToCheckWhenNoOtherKeyMatches() {
        says(token("explain " + TOKEN + " --meter 00000000000 --vending-key " + KEY), 1, "none matches");
    }

    @ParameterizedTest
    @CsvSource({"998, 1", "999, 2"})
    void anExtendedAddOfAReservedValueBecomesTwoTokens(int value, int first) {
        Run made = token("make add " + value + " --extended --count 1 " + OPENPAYGO);
        List<String> tokens = made.out().lines().toList();

        says(made, 0, "give --count 4");
        assertEquals(2, tokens.size());
        says(token("explain " + tokens.get(0) + " --json " + OPENPAYGO), 0, "\"value\":" + first + ",\"count\":2");
        says(token("explain " + tokens.get(1) + " --json " + OPENPAYGO), 0, "\"value\":997,\"count\":4");
    }

    @Test
    void warnsOfTokensThatRealDevicesMayMisread() {
        says(token("make disable --extended --count 1 " + OPENPAYGO), 0, "as a set of 998");
        says(token("make counter-sync --extended --json --count 1 " + OPENPAYGO), 0, "\"warning\":");
        says(token("make electricity 1 --tid 5 --key " + KEY), 0, "sample tables");
        assertEquals("", token("make disable --json --count 1 " + OPENPAYGO).err());
        assertEquals("", token("make electricity 1 --tid 5 --key " + KEY + KEY).err());
    }
}
