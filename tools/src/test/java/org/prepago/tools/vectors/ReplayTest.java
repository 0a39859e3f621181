package org.prepago.tools.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;
import org.prepago.tools.vectors.replay.Replayer;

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

    @Test
    void everythingPublishedPasses() throws IOException {
        passes(replay(PUBLISHED), cases(PUBLISHED));
    }

    @Test
    void thePublicVectorsPass() throws IOException {
        Path outside = Path.of(System.getProperty("prepago.outside"), "tokens", "vectors");
        assumeTrue(Files.isDirectory(outside), "the outside files are absent: " + outside);
        passes(replay(outside), cases(outside));
    }

    @Test
    void seedOneIsThePublishedSuiteAndOtherSeedsPassToo() throws IOException {
        for (int seed = 1; seed <= 3; seed++) {
            Path out = folder.resolve("seed" + seed);
            assertEquals(
                    0,
                    Run.prepago("vectors", "generate", "--seed", "" + seed, "--out", out.toString())
                            .status());
            passes(replay(out), cases(PUBLISHED.resolve("suite")));
            for (Path file : Replayer.find(out)) {
                Path published = PUBLISHED.resolve("suite").resolve(file.getFileName());
                assertEquals(seed == 1, Files.readAllLines(published).equals(Files.readAllLines(file)), file::toString);
            }
        }
        assertEquals(
                2,
                Run.prepago(
                                "vectors",
                                "generate",
                                "--seed",
                                "2",
                                "--out",
                                folder.resolve("seed1").toString())
                        .status());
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
}
