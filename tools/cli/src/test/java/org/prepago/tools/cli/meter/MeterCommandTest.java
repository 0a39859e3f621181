package org.prepago.tools.cli.meter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.cli.Run;

class MeterCommandTest {
    @TempDir
    Path folder;

    @Test
    void eachCommandIsAnsweredWithOneLine() {
        Piped piped = Piped.meter(
                "\uFEFFstatus\r\n\r\n# a comment\nbuy 10,5\nLOAD 1kW\nadvance 1h 30m\nhelp\nquit\nstatus\n");

        assertEquals(0, piped.run().status());
        assertEquals(List.of("0.0", "10.5", "10.5", "9.0", "9.0", "9.0"), piped.each("remaining_kwh"));
        assertEquals(List.of("empty", "none", "none", "low", "low", "low"), piped.each("alarm"));
        assertEquals(List.of("", "accepted", "", "", "", ""), piped.each("result"));
        assertEquals("9.00 kWh  LO CrEdIt", piped.last("display"));
        assertEquals("closed", piped.last("relay"));
    }

    @Test
    void aBadCommandIsAnsweredWithItsCauseAndTheNextStillRuns() {
        Piped piped = Piped.meter("buy 5\nload csv absent.csv\nstatus");

        assertTrue(
                piped.each("error").get(1).contains("absent.csv"), piped.run().out());
        assertEquals(List.of("5.0", "5.0", "5.0"), piped.each("remaining_kwh"));
    }

    @Test
    void anOverlongLineIsOneError() {
        assertEquals(
                List.of("a line can have at most 8192 characters", ""),
                Piped.meter("key " + "1".repeat(100_000) + "\nstatus").each("error"));
    }

    @Test
    void anUnmetExpectationIsExitStatusOne() {
        assertEquals(1, Piped.meter("expect relay=closed").run().status());
    }

    @Test
    void aStateFolderKeepsTheMeterItsTimeAndItsLock() {
        String state = folder.resolve("new/meter").toString();
        Piped first = Piped.meter("buy 10\nload 1000\nadvance 90m\nmake wrong\nrepeat 3 key last", "--state", state);
        Piped second = Piped.meter("status", "--state", state);

        assertEquals(first.last("meter"), second.last("meter"));
        assertEquals("8.5", second.last("remaining_kwh"));
        assertEquals("2026-01-01T01:30:00Z", second.last("time"));
        assertEquals("120", second.last("locked_seconds"));
    }

    @Test
    void damagedAndForeignFlashIsNamedAndLeftUntouched() throws IOException {
        Piped.meter("buy 10", "--state", folder.toString());
        Path flash = folder.resolve("flash.bin");
        byte[] sound = Files.readAllBytes(flash);
        byte[] kept = Files.readAllBytes(folder.resolve("kept-profile.json"));
        Path other = Files.writeString(
                folder.resolve("other.json"), Profile.standalone(9).reveal());

        assertRefused(Piped.meter("status", "--state", folder.toString(), "--profile", other.toString()), "belongs to");
        assertArrayEquals(sound, Files.readAllBytes(flash));
        assertArrayEquals(kept, Files.readAllBytes(folder.resolve("kept-profile.json")));

        byte[] cut = Arrays.copyOf(sound, sound.length - 1);
        Files.write(flash, cut);
        assertRefused(Piped.meter("status", "--state", folder.toString()), flash + " is damaged");
        assertArrayEquals(cut, Files.readAllBytes(flash));
    }

    @Test
    void badOptionsAreRefusedBeforeAFolderIsMade() {
        String state = folder.resolve("state").toString();

        assertRefused(Piped.meter("", "--state", state, "--profile", "absent.json"), "no such file");
        assertRefused(Piped.meter("", "--state", state, "--set", "colour=red"), "unknown setting 'colour'");
        assertRefused(Piped.meter("", "--state", state, "--start", "soon"), "is not a time");
        assertRefused(Piped.meter("", "--state", state, "--broker", "http://x"), "mqtt://HOST");
        assertRefused(Piped.meter("", "--state", state, "--server", "ftp://x"), "--server must be");
        assertRefused(
                Piped.meter(
                        "",
                        "--state=" + state,
                        "--server=http://127.0.0.1:1",
                        "--set=credit=currency",
                        "--set=currency=USD",
                        "--set=price_per_kwh=1"),
                "contradicts --server");
        assertFalse(Files.exists(Path.of(state)));
    }

    @Test
    void anOptionMayRestOnTheSettingsThatTheFolderKeeps() {
        String state = folder.resolve("state").toString();
        Piped.meter(
                "set export=netted credit=currency currency=USD price_per_kwh=1", "--state", state, "--set=phases=3");

        Piped.meter("", "--state", state, "--set", "unbalance_limit_watts=3000");
        Piped.meter("", "--state", state, "--set", "export_price_per_kwh=0.5");

        String check = "settings\nexpect settings.unbalance_limit_watts=3000 settings.export_price_per_kwh=0.5";
        assertEquals(0, Piped.meter(check, "--state", state).run().status());
        assertRefused(Piped.meter("", "--state", state, "--set", "price_per_kwh=x"), "price_per_kwh must be");
    }

    @Test
    void theLoadProfileIsExportedWithOffsetsAndSumsToTheRegister() throws IOException {
        Path profile = Files.writeString(
                folder.resolve("p.json"),
                Profile.standalone(1).withZone("Europe/Vienna").reveal());
        Path csv = folder.resolve("load.csv");

        Piped.meter(
                "buy 100\nload 333.333\nadvance 25h\nexport " + csv,
                "--profile",
                profile.toString(),
                "--start",
                "2026-10-25");

        List<String> lines = Files.readAllLines(csv);
        assertEquals(List.of("start,kwh", "2026-10-25T00:00:00+02:00,0.083333"), lines.subList(0, 2));
        assertTrue(lines.get(13).startsWith("2026-10-25T02:00:00+01:00,"), lines.get(13));
        assertEquals(101, lines.size());
        assertEquals(
                new BigDecimal("8.333325"),
                lines.stream()
                        .skip(1)
                        .map(line -> new BigDecimal(line.substring(line.indexOf(',') + 1)))
                        .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    @Test
    void anExportedProfileIsPricedAndPlayedBack() {
        Path csv = folder.resolve("january.csv");
        Piped.meter("buy 100\nload 100\nadvance 31d\nexport " + csv, "--start", "2026-01-01T05:00Z");

        Run byLoad = Run.prepago("price", "ec/residential", "--load", csv.toString(), "--json");
        Run byTotal = Run.prepago("price", "ec/residential", "--date", "2026-01-01", "kwh=74.4", "--json");

        assertEquals(
                Piped.parse(byTotal.out()).path("total"),
                Piped.parse(byLoad.out()).at("/months/0/total"));
        assertEquals(
                "74.4",
                Piped.meter("buy 100\nload csv " + csv + "\nadvance 31d").last("consumed_kwh"));
    }

    @Test
    void aRecordedLoadTakesTheOptionsOfPrice() throws IOException {
        Path csv = Files.writeString(
                folder.resolve("load.csv"), "time,a,b\n2026-03-01 00:00,7,10\n2026-03-01 01:00,2,13\n");

        assertEquals(
                "3000",
                Piped.meter("buy 9\nload csv " + csv + " --column b --running-totals yes\nstep")
                        .last("watts"));
    }

    @Test
    void aRecordedLoadDrawsNothingInAGap() throws IOException {
        Path csv = Files.writeString(folder.resolve("load.csv"), """
                start;kwh
                2026-03-01 00:00;0,25
                2026-03-01 00:15;0,5
                2026-03-01 00:30;0,5
                2026-03-01 01:30;1,0
                """);

        assertEquals(
                List.of("0", "1000", "2000", "0", "4000", "1000"),
                Piped.meter("buy 9\nload csv " + csv + "\nstep\nadvance 30m\nadvance 45m\nstep")
                        .each("watts"));
    }

    @ParameterizedTest
    @CsvSource({
        "loads/home.csv, 365d, 9352.186",
        "meter-exports/netz-noe.csv, 2351h, 1727.462",
        "meter-exports/tinetz.csv, 745h, 194.860"
    })
    void realReadingsPlayBackToTheirTotal(String name, String length, BigDecimal kwh) {
        Path file = Path.of(System.getProperty("prepago.outside"), "samples", name);
        assumeTrue(Files.exists(file), "the outside files are absent: " + file);

        String consumed = Piped.meter("buy 10000\nload csv \"" + file + "\"\nadvance " + length)
                .last("consumed_kwh");

        assertEquals(kwh, new BigDecimal(consumed).setScale(3, RoundingMode.HALF_UP));
    }

    @Test
    void whatWasTypedReplaysFromWhereTheMeterStood() {
        String state = folder.resolve("state").toString();
        Path saved = folder.resolve("a complaint.scenario");
        Piped.meter("buy 7\nload 500\nadvance 2h", "--state", state, "--set", "emergency_kwh=2");

        Piped typed = Piped.meter("""
                load 2000
                mistake
                make 1 as spare
                advance 3h
                emergency
                key spare
                expect result=accepted remaining_kwh=1 display~"1.00 kWh"
                save %s
                """.formatted(saved), "--state", state);
        Run replay = Run.prepago("meter", "run", saved.toString());

        assertEquals(0, typed.run().status());
        assertEquals("ok    " + saved + "\n1 passed, 0 failed\n", replay.out());
    }

    private static void assertRefused(Piped piped, String cause) {
        assertEquals(2, piped.run().status());
        assertEquals("", piped.run().out());
        assertTrue(piped.run().err().contains(cause), piped.run().err());
    }
}
