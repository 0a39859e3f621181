package org.prepago.tools.cli.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.cli.Run;
import org.prepago.tools.rig.token.ProfileFields;

class KeyChangeCommandTest {
    private static final String OLD = "0abc12def3456789";
    private static final String NEW = "1122334455667788";
    private static final String PROFILE = """
            {"format": 1, "meter": "00000000000", "zone": "America/Guayaquil",
             "tokens": {"scheme": "sts", "decoder_key": "%s", "ti": "07", "krn": 4}}""".formatted(OLD);

    @TempDir
    Path folder;

    private static Run make(String line) {
        return Run.prepago(
                ("token make " + line).replace("OLD", OLD).replace("NEW", NEW).split(" "));
    }

    private Run change(Path from, Path to, String newKey) {
        return Run.prepago(
                "token",
                "make",
                "key-change",
                "--profile",
                from.toString(),
                "--new-key",
                newKey,
                "--new-krn",
                "5",
                "--write-profile",
                to.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            key-change --key OLD --new-key NEW                                | --key-type --ti --krn --ken
            key-change --key OLD --new-key NEW --ti 7 --new-krn 2 --rollover  | --key-type --ken --base-year
            key-change --key OLDOLD --new-key NEWNEW --ti 7 --krn 2 --ken 9   | --key-type --sgc
            key-change --vending-key OLD --meter 00000000000 --new-krn 2      | --key-type --sgc --ti --krn --ken
            key-change --key OLD --new-key NEW --key-type 2 --ti 7 --krn 2 --ken 255 | ''
            electricity 1 --key OLD --issued 2026-01-01                       | --base-year
            electricity 1 --tid 5 --vending-key OLDOLD12345678 --meter 00000000000 --sgc 1 | --key-type --ti --krn --base-year --ea
            add 1 --count 1 --key OLDOLD                                      | --starting-code
            """)
    void warnsOfEachDefaultThatShapesTheTokenAndOfNoOther(String line, String options) {
        Run run = make(line);

        assertEquals(0, run.status(), run::toString);
        assertEquals(
                options,
                run.err()
                        .lines()
                        .filter(text -> text.contains("was assumed"))
                        .map(text -> text.replaceAll(".*give (\\S+).*", "$1"))
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void warnsOfTheMadeUpSupplyGroupEvenWhenItIsGiven() {
        String line = "key-change --key OLDOLD --new-key NEWNEW ";

        assertTrue(make(line + "--sgc 999001").err().contains("made up"));
        assertTrue(make(line + "--sgc 123456 --new-sgc 999001").err().contains("made up"));
        assertFalse(make(line + "--sgc 999001 --new-sgc 123456").err().contains("made up"));
    }

    @Test
    void showsOldBesideNewAndKeepsStandardOutputForTheSections() {
        Run run = make("key-change --key OLD --new-key NEW --krn 4 --new-krn 5");
        String shown = run.err().replaceAll(" +", " ");

        assertTrue(shown.contains("key revision 4 5"), shown);
        assertTrue(shown.contains("tariff index 01 (assumed) 01 (assumed)"), shown);
        assertTrue(shown.contains("--write-profile"), shown);
        assertFalse(shown.contains(OLD) || shown.contains(NEW), shown);
        assertTrue(run.out().matches("(\\d{20}\\R){2}"), run::out);
    }

    @Test
    void writesAPrivateProfileAndMayBeRepeated() throws IOException {
        Path old = Files.writeString(folder.resolve("old.json"), PROFILE);
        Path next = folder.resolve("next.json");

        Run first = change(old, next, NEW);
        Run again = change(old, next, NEW);

        assertEquals(0, again.status(), again::toString);
        assertEquals(first.out(), again.out());
        assertEquals(
                Map.of(
                        "scheme",
                        "sts",
                        "ea",
                        "07",
                        "decoder_key",
                        NEW,
                        "key_type",
                        "2",
                        "ti",
                        "07",
                        "krn",
                        "5",
                        "ken",
                        "255"),
                ProfileFields.of(Profile.read(next), "tokens"));
        assertTrue(Files.readString(next).contains("America/Guayaquil"));
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(next)));
    }

    @Test
    void updatingAProfileInPlaceLosesNoKey() throws IOException {
        Path file = Files.writeString(folder.resolve("meter.json"), PROFILE);

        change(file, file, NEW);
        change(file, file, "ff".repeat(8));

        assertEquals(PROFILE, Files.readString(folder.resolve("meter.json.old1")));
        assertTrue(Files.readString(folder.resolve("meter.json.old2")).contains(NEW));
        assertTrue(Files.readString(file).contains("ff".repeat(8)));
    }

    @Test
    void printsNoSectionIfTheProfileCannotBeWritten() throws IOException {
        Path old = Files.writeString(folder.resolve("old.json"), PROFILE);
        Path other = Files.writeString(folder.resolve("other.json"), "another meter's");

        for (Path target : new Path[] {other, folder, folder.resolve("absent/next.json")}) {
            Run run = change(old, target, NEW);
            assertEquals(2, run.status(), run::toString);
            assertEquals("", run.out());
        }
        assertEquals("another meter's", Files.readString(other));
    }
}
