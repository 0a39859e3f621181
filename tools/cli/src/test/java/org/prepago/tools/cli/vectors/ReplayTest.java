package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.cli.Run;

class ReplayTest {
    static final Path PUBLISHED = Path.of(System.getProperty("prepago.root"), "test-vectors");

    @TempDir
    Path folder;

    static Run replay(Object... arguments) {
        return Run.prepago(Stream.concat(
                        Stream.of("vectors", "replay"), Stream.of(arguments).map(Object::toString))
                .toArray(String[]::new));
    }

    static void passes(Run run, long cases) {
        assertEquals(cases + " passed, 0 failed", run.out().strip(), run::toString);
        assertEquals(0, run.status());
    }

    static long rows(Path... files) throws IOException {
        long rows = 0;
        for (Path file : files) {
            rows += file.toString().endsWith(".csv") ? Files.readAllLines(file).size() - 1 : 1;
        }
        return rows;
    }

    static long cases(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return rows(all.filter(file -> file.toString().matches(".*\\.(csv|scenario)"))
                    .toArray(Path[]::new));
        }
    }

    // GenerateIT replays the suite, and the meter's own tests run the scenarios.
    @ParameterizedTest
    @ValueSource(strings = {"bills", "calculations", "purchases"})
    void thePublishedPricesPass(String name) throws IOException {
        passes(replay(PUBLISHED.resolve(name)), cases(PUBLISHED.resolve(name)));
    }

    @Test
    void thePublicVectorsPass() throws IOException {
        Path outside = Path.of(System.getProperty("prepago.outside"), "tokens", "vectors");
        assumeTrue(Files.isDirectory(outside), "the outside files are absent: " + outside);
        passes(replay(outside), cases(outside));
    }

    @Test
    void aSpreadsheetsHabitsChangeNothing() throws IOException {
        Path clean = PUBLISHED.resolve("suite/sts-value.csv");
        List<String> lines = new ArrayList<>(List.of("\uFEFFTokens of March;;", ""));
        for (String line : Files.readAllLines(clean)) {
            String saved = line.replace(", ", " ")
                    .replace(',', ';')
                    .replace('.', ',')
                    .replaceAll(";(\\d{4})(\\d{8})(\\d{8});", ";'$1 $2-$3;");
            lines.add(lines.size() == 2 ? saved.toUpperCase(Locale.ROOT).replace('_', ' ') : saved);
        }
        passes(
                replay(Files.writeString(folder.resolve("saved.csv"), String.join("\r\n", lines) + "\r\n;;;\r\n")),
                rows(clean));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            subclass;control;manufacturer;token/0;4;0;1,23457E+19 | bad.csv:2: a spreadsheet turned the token into scientific
            subclass,control,manufacturer,token/0,4,0,201328896   | stripped its leading zeros
            subclass,control,manufacturer,token                   | no cases
            name,age/Ana,3                                        | unknown layout
            Bills/Tariff;Date;Total/a;b;3                         | the nearest is bills, for which line 2 lacks the column inputs
            token,result/1,used                                   | the nearest is sequences, for which line 1 lacks the column remaining_kwh
            /                                                     | no cases
            """)
    void aDamagedOrEmptyFileIsAnError(String lines, String message) throws IOException {
        Run run = replay(Files.writeString(folder.resolve("bad.csv"), lines.replace('/', '\n')));
        assertEquals(2, run.status());
        assertTrue(run.err().contains(message), run::toString);
        assertEquals("0 passed, 1 failed", run.out().strip());
    }

    @Test
    void anEmptyFolderAndAScenarioThatExpectsNothingAreErrors() throws IOException {
        assertEquals(2, replay(folder).status());
        assertEquals(
                2,
                replay(Files.writeString(folder.resolve("idle.scenario"), "buy 1\n"))
                        .status());
    }

    @Test
    void aFailureGivesItsLineAndFieldHereAndInTheReport() throws IOException {
        Path file = Files.writeString(
                folder.resolve("bills.csv"),
                "tariff,date,inputs,total\nec/residential,2026-03-31,kwh=0,3.96\nec/residential,2026-03-31,kwh=50,8.98\n");
        Run run = replay(file, "--junit", folder.resolve("report.xml"), "--progress");
        String failure = file + ":3: total: expected 8.98, actual 8.97";
        assertEquals(
                List.of("FAIL " + failure, "1 passed, 1 failed"),
                run.out().lines().toList());
        assertEquals(1, run.status());
        assertTrue(run.err().contains("2/2"), run::err);
        String report = Files.readString(folder.resolve("report.xml"));
        assertTrue(report.contains("tests=\"2\" failures=\"1\"") && report.contains(failure), report);
    }

    @Test
    void everyVectorOfEdition22PassesAndItsCurrencyTokensLockNoKeypad() throws IOException {
        Path outside = Path.of(System.getProperty("prepago.outside"), "tokens", "edition-2.2");
        assumeTrue(Files.isDirectory(outside), "the outside files are absent: " + outside);
        passes(replay(outside), cases(outside));

        String key = Files.readAllLines(outside.resolve("sts-value.csv")).get(1).split(",", -1)[10];
        List<String> values = new ArrayList<>(
                List.of(
                        "dkga,ea,vending_key,pan,key_type,sgc,ti,krn,base_year,decoder_key,kind,rnd,tid,token,issued,asked,carried"));
        List<String> typed = new ArrayList<>(List.of("setup,token,answer,remaining_kwh"));
        List<String> rows = Files.readAllLines(outside.resolve("sts-currency.txt"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(" ", -1);
            long tid = Duration.between(Instant.parse("2014-01-01T00:00:00Z"), Instant.parse(cells[1]))
                    .toMinutes();
            values.add(",,,,2,1,1,1,2014," + key + ",electricity-currency,," + tid + "," + String.join(",", cells));
            typed.add((typed.size() == 1 ? "scheme=sts decoder_key=" + key : "") + "," + cells[0] + ",unsupported,0");
        }
        passes(replay(Files.write(folder.resolve("values.csv"), values)), rows.size() - 1);
        passes(replay(Files.write(folder.resolve("typed.csv"), typed)), rows.size() - 1);
    }

    // The token is section 2 of a change to expiry 13, tariff index 71 and the key 6fd8387b060a2bd0.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            71,6fd8387b060a2bd0,12,2 | new_ken (its low 4 bits): expected 12, the token carries 13
            70,6fd8387b060a2bd0,13,2 | new_ti: expected 70, the token carries 71
            71,6fd8387b060a2bd1,13,2 | new_decoder_key: the token carries 32 bits of another key
            71,6fd8387b060a2bd0,13,1 | section: expected 1, the token carries 2
            """)
    void aWrongKeyChangeNamesItsColumnAndShowsNoKey(String cells, String failure) throws IOException {
        Path file = Files.writeString(
                folder.resolve("change.csv"),
                "dkga,ea,vending_key,pan,key_type,sgc,ti,krn,base_year,decoder_key,new_vending_key,new_key_type,new_sgc,"
                        + "new_krn,new_base_year,rollover,new_ti,new_decoder_key,new_ken,section,token\n"
                        + ",,,,2,747124,95,9,1993,ad9b9b0615b39175,,2,747124,1,2014,1," + cells
                        + ",16430335407761306964\n");

        List<String> lines = replay(file).out().lines().toList();

        assertEquals(List.of("FAIL " + file + ":2: " + failure, "0 passed, 1 failed"), lines.subList(1, lines.size()));
    }

    @Test
    void aCharacterThatCannotBeSeenIsSpelledOut() throws IOException {
        Path file = Files.writeString(
                folder.resolve("pasted.csv"),
                "setup,token,answer,remaining_kwh\nscheme=sts decoder_key=0abc12def3456789,99999999999999999999,inva\u200Blid,0\n");

        Run run = replay(file);

        assertTrue(run.out().contains("result: expected inva<U+200B>lid, actual invalid"), run::toString);
    }
}
