package org.prepago.tools.cli.meter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;
import org.w3c.dom.Element;

class RunCommandTest {
    @TempDir
    Path folder;

    @Test
    void eachFailureNamesItsLineOnScreenAndInTheReport() throws Exception {
        write("good.scenario", "expect relay open");
        Path bad = write("bad.scenario", "# <a&b>\nbuy 5\n\nexpect remaining_kwh = 5.1\nexpect display~\"<a&b>\"\n");
        Path report = folder.resolve("reports/junit.xml");

        Run run = Run.prepago("meter", "run", folder.toString(), "--junit", report.toString());

        assertEquals(1, run.status());
        assertTrue(run.out().contains(bad + ":4: expected remaining_kwh = 5.1, but it is 5.0\n"), run.out());
        assertTrue(run.out().endsWith("1 passed, 1 failed\n"), run.out());
        Element suites = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getDocumentElement();
        assertEquals(List.of("2", "1"), List.of(suites.getAttribute("tests"), suites.getAttribute("failures")));
        assertTrue(suites.getTextContent().contains(bad + ":5: expected display ~ \"<a&b>\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            buy 5;lod 100           | :2: unknown command 'lod'
            buy 5;seed 3            | :2: 'seed' must come before
            flash absent.bin;status | absent.bin: there is no such file
            """)
    void aFaultyScenarioIsBadInput(String lines, String cause) throws IOException {
        Run run = Run.prepago(
                "meter", "run", write("s.scenario", lines.replace(';', '\n')).toString());

        assertEquals(2, run.status());
        assertTrue((run.out() + run.err()).contains(cause), run.out() + run.err());
    }

    @Test
    void anEmptyFolderIsNoPass() {
        assertEquals(2, Run.prepago("meter", "run", folder.toString()).status());
    }

    @Test
    void aFileSavedByWindowsReadsTheSame() throws IOException {
        Path file = folder.resolve("windows.txt");
        Files.writeString(file, "\uFEFFBuy\t5\r\nExpect display~“5.00 kWh”\r\n", StandardCharsets.UTF_16LE);

        assertEquals(0, Run.prepago("meter", "run", file.toString()).status());
    }

    @Test
    void theSameSeedGivesTheSameTrace() throws IOException {
        assertEquals(trace(7), trace(7));
        assertNotEquals(trace(7), trace(8));
    }

    private String trace(long seed) throws IOException {
        Path file = write("home.scenario", "seed " + seed + "\nbuy 50\nload household\nadvance 9d\nregisters\n");
        return Run.prepago("meter", "run", "--trace", file.toString()).out();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
