package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.vectors.ReplayTest.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;

/** What a replay says of devices that are wrong, partial or broken. */
class FaultyDeviceIT {
    private static final Path SUITE = ReplayTest.PUBLISHED.resolve("suite");
    private static final String STS = "scheme=sts decoder_key=0abc12def3456789 base_year=1993";
    private static final String OPENPAYGO =
            "scheme=openpaygo key=a29ab82edc5fbbc41ec9530f6dac86b1 starting_code=123456789 unit_wh=1000";
    private static final String ALWAYS_ACCEPTS =
            "exec:sh -c 'while read line; do echo result=accepted remaining_kwh=1; done'";

    @TempDir
    Path folder;

    private Path vectors;

    @BeforeEach
    void writeVectors() throws IOException {
        vectors = Files.write(
                folder.resolve("cases.csv"),
                List.of(
                        "sequence,setup,token,answer,remaining_kwh,catches,rule,needs",
                        "once," + OPENPAYGO + ",662486790,accepted,1,,openpaygo-add,openpaygo",
                        "twice," + OPENPAYGO + ",662486790,accepted,1,,used-once,openpaygo",
                        "twice,,662486790,used,1,a <b>replay</b> that is accepted,used-once,openpaygo",
                        "locks," + STS + ",1,invalid,0,,lock-out,ea07 lock-out",
                        "unsaid," + STS + ",1,invalid,0,,,"));
    }

    private static List<String> lastLines(Run run, int count) {
        List<String> lines = run.out().lines().toList();
        return lines.subList(lines.size() - count, lines.size());
    }

    @Test
    void aFailureIsExplainedAndWhatTheDeviceLacksIsSkipped() throws IOException {
        Path junit = folder.resolve("report.xml");
        Path html = folder.resolve("report.html");
        Files.writeString(folder.resolve("seed.txt"), "77\n");

        Run run = replay(
                vectors, "--device", ALWAYS_ACCEPTS, "--supports", "openpaygo", "--junit", junit, "--html", html);

        assertEquals("""
                FAIL FILE:4: result: expected used, actual accepted
                     case:    twice
                     rule:    used-once
                     catches: a <b>replay</b> that is accepted
                     token:   662486790 is add, value=1 kwh=1 count=2
                     > reset scheme=openpaygo key=(hidden) starting_code=123456789 unit_wh=1000
                     < result=accepted remaining_kwh=1
                     > key 662486790
                     < result=accepted remaining_kwh=1
                     > key 662486790
                     < result=accepted remaining_kwh=1
                Rules that failed: used-once (1)
                3 ran on the device; 2 skipped: 2 not supported
                2 passed, 1 failed
                """, run.out().replace(vectors.toString(), "FILE"));
        assertEquals(1, run.status());
        holds(
                junit,
                "tests=\"5\" failures=\"1\" errors=\"0\" skipped=\"2\"",
                "<skipped message=\"needs ea07 lock-out\"/>",
                "name=\"twice, line 4\"",
                "662486790 is add");
        holds(
                html,
                "The run failed",
                "<dt>Seed</dt><dd>77</dd>",
                ">failed</a></td><th scope=\"row\"><b>used-once<",
                ">passed</span></td><th scope=\"row\"><b>openpaygo-add<",
                ">not tested</span></td><th scope=\"row\"><b>lock-out<",
                ">not tested</span></td><th scope=\"row\"><b>rollover<",
                "a &lt;b&gt;replay");
        assertFalse(Files.readString(html).matches("(?s).*(<script|<link|src=|a29ab82e).*"));
    }

    private static void holds(Path report, String... parts) throws IOException {
        String text = Files.readString(report).replace("\n", "");
        for (String part : parts) {
            assertTrue(text.contains(part), part);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            false                                                   | exited with status 1        | > reset scheme | 1
            yes nonsense                                            | none is a reply             | < nonsense     | 1
            cat /dev/zero                                           | more than 65536 characters  | < \\x00\\x00   | 1
            sh -c 'read a; echo ok=1; read b; echo oops >&2; exit 3' | exited with status 3       | ! oops         | 2
            """)
    void aBrokenDeviceFailsWithItsLastLinesAndTheRestIsNotRun(String program, String why, String line, int failures) {
        Run run = replay(vectors, "--device", "exec:" + program, "--timeout", "60s");

        assertTrue(run.out().lines().findFirst().orElseThrow().contains(why), run::out);
        assertTrue(run.out().contains("\n     " + line), run::out);
        assertTrue(run.out().contains(5 - failures + " not run after a failure"), run::out);
        assertEquals(List.of("0 passed, " + failures + " failed"), lastLines(run, 1));
        assertEquals(1, run.status());
    }

    @Test
    void aDeviceThatDiesOnceIsStartedAgainAndARuleThatWasCutShortIsNotTested() throws IOException {
        Path script = Files.writeString(folder.resolve("meter.sh"), """
                while read line; do
                  case $line in key*) [ -e "$0.died" ] || { touch "$0.died"; exit 1; }; esac
                  echo result=accepted remaining_kwh=1
                done
                """);
        Path html = folder.resolve("report.html");

        Run run = replay(vectors, "--device", "exec:sh '" + script + "'", "--supports", "openpaygo");
        replay(vectors, "--device", "exec:false", "--html", html);

        assertEquals(List.of("1 passed, 2 failed"), lastLines(run, 1));
        holds(html, ">not tested</span></td><th scope=\"row\"><b>used-once<", "because the device was lost");
    }

    @Test
    void aRunInWhichNoCaseReachesTheDeviceFails() {
        Run run = replay(SUITE.resolve("sts-test.csv"), "--device", ALWAYS_ACCEPTS);

        assertEquals(
                "FAIL no case reached the device", run.out().lines().findFirst().orElseThrow());
        assertEquals(List.of("0 passed, 1 failed"), lastLines(run, 1));
        assertEquals(1, run.status());
        assertEquals(
                1,
                replay(vectors, "--device", ALWAYS_ACCEPTS, "--supports", "ea11")
                        .status());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --case ONCE                   | 0 | 1 passed, 0 failed
            --case *ce                    | 0 | 3 passed, 0 failed
            --rule used-once,lock-*       | 0 | 3 passed, 0 failed
            --case *ce --rule used-once   | 0 | 2 passed, 0 failed
            --case once,twise             | 2 | 1 passed, 1 failed
            --case once --rule used-once  | 2 | 0 passed, 1 failed
            """)
    void casesAreChosenByNameOrRuleAndAChoiceOfNothingIsAnError(String options, int status, String totals) {
        Run run = replay((Object[]) (options.replace(" ", "\n") + "\n" + vectors).split("\n"));

        assertEquals(totals, run.out().strip());
        assertEquals(status, run.status());
    }

    @Test
    void aScenarioIsSkippedForWhatItsLinesNeed() throws IOException {
        Path relay = Files.writeString(folder.resolve("relay.scenario"), "buy 1\nexpect relay=closed\n");
        Path plain = Files.writeString(folder.resolve("plain.scenario"), "buy 1\nexpect remaining_kwh=2\n");

        Run run = replay(relay, plain, "--device", ALWAYS_ACCEPTS, "--supports", "ea07,ea11");

        assertTrue(run.out().contains(" is electricity, kwh=1.0 "), run::out);
        assertEquals(
                List.of("1 ran on the device; 1 skipped: 1 not supported", "0 passed, 1 failed"), lastLines(run, 2));
    }

    @Test
    void aTokenIsDecodedUnderTheKeyThatItsSequenceChangedTo() {
        Run run = replay(
                SUITE.resolve("sequences.csv"), "--case", "ea*-key-change-each-order", "--device", ALWAYS_ACCEPTS);

        assertTrue(run.out().contains(" is key-change, section=4 sgc_high="), run::out);
        assertTrue(run.out().contains(", under the key of the change that ends with "), run::out);
        for (String failure : run.out().split("\n(?=FAIL .*: result)|(?<=remaining_kwh=1)\n")) {
            assertTrue(!failure.contains(" is invalid") || failure.contains("expected invalid"), failure);
        }
    }

    @Test
    void noReportHoldsAKeyThatTheDeviceQuotesOrIsStartedWith() throws IOException {
        Path junit = folder.resolve("report.xml");
        Path html = folder.resolve("report.html");
        String quoting = "exec:sh -c 'while read a b c d; do echo error=$c; done' a29ab82edc5fbbc41ec9530f6dac86b1";

        Run run = replay(vectors, "--device", quoting, "--case", "once", "--junit", junit, "--html", html);

        assertTrue(run.out().contains("the device refused reset: key=(hidden)"), run::out);
        assertFalse((run.out() + Files.readString(junit) + Files.readString(html)).contains("a29ab82e"));
    }

    @Test
    void aRunThatCannotStartLeavesNoEarlierPassInItsReports() throws IOException {
        Path junit = folder.resolve("report.xml");
        Path html = folder.resolve("report.html");
        replay(vectors, "--device", ALWAYS_ACCEPTS, "--case", "once", "--junit", junit, "--html", html);
        holds(html, "The run passed");

        Run run = replay(vectors, "--device", "exec:" + folder.resolve("absent"), "--junit", junit, "--html", html);

        assertEquals(2, run.status());
        holds(html, "The run failed", "has not finished");
        holds(junit, "errors=\"1\"", "has not finished");
    }

    @Test
    void aReportThatCannotBeWrittenIsRefusedBeforeTheRun() {
        Run run = replay(vectors, "--html", vectors.resolve("report.html"));

        assertEquals(2, run.status());
        assertEquals("", run.out());
    }
}
