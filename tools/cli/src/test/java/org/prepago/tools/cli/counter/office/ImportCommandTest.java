package org.prepago.tools.cli.counter.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.counter.TestUtility.fields;
import static org.prepago.tools.cli.counter.TestUtility.json;
import static org.prepago.tools.cli.counter.TestUtility.succeeded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.tools.cli.Run;
import org.prepago.tools.cli.counter.TestUtility;

@ExtendWith(TestUtility.Shared.class)
class ImportCommandTest {
    private static final String MAKERS =
            "Serial Number,Starting Code,Key,Count,Time Divider,Restricted Digit Mode,Hardware Model,Firmware Version\n";

    private final TestUtility utility;

    @TempDir
    Path folder;

    ImportCommandTest(TestUtility utility) {
        this.utility = utility;
    }

    private Run run(String file, String options) throws IOException {
        Path list = Files.writeString(folder.resolve("list.csv"), file, ISO_8859_1);
        return utility.asAdmin(
                "meters import '" + list + "' --profiles '" + folder.resolve("profiles") + "' " + options);
    }

    private static String number(int serial) {
        return MeterNumber.of("01", serial).digits();
    }

    private static void assertRefused(Run run, String... causes) {
        assertEquals(2, run.status(), run.out() + run.err());
        for (String cause : causes) assertTrue(run.err().contains(cause), run.err());
    }

    @Test
    void aSpreadsheetsFileIsCheckedAndThenRegistered() throws IOException {
        String file = "Medidores de marzo;;;\r\n\r\nMeter;Tariff;Name;Opening kWh\r\n'" + number(1)
                + ";ec/residential;Peña, Luz;12,5\r\n;;;\r\n" + number(2).replaceAll("(\\d{4})", "$1 ") + ";;;\r\n";
        assertEquals(
                "2 0",
                fields(json(succeeded(run(file, "--tariff ec/residential --dry-run --json"))), "checked registered"));
        assertFalse(Files.exists(folder.resolve("profiles")));
        assertEquals("2 2", fields(json(succeeded(run(file, "--tariff ec/residential --json"))), "checked registered"));

        assertEquals("Peña, Luz", fields(utility.get("/v1/meters/" + number(1) + "/customer"), "name"));
        Path profile = folder.resolve("profiles").resolve(number(2) + ".json");
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(profile)));
        assertEquals(number(2), Profile.read(profile).number());
    }

    @Test
    void everyBadRowIsNamedByItsLineAndNothingIsRegistered() throws IOException {
        List<String> rows = List.of(
                "meter,tariff",
                number(11) + ",ec/residential",
                "",
                "1.00000E+09,ec/residential",
                number(12).substring(1) + ",ec/residential",
                number(13) + ",ec/nowhere",
                number(11) + ",ec/residential",
                ",ec/residential");
        assertRefused(
                run(String.join("\n", rows), ""),
                "line 4: meter: a spreadsheet has turned it into scientific notation",
                "line 5: meter: it has 10 digits, so a spreadsheet has probably dropped the leading zero of "
                        + number(12),
                "line 6: ",
                "line 7: this meter is on line 2 too",
                "line 8: the meter's number is missing",
                "5 of 6 rows");
        assertEquals(1, utility.asAdmin("meters show " + number(11)).status());
    }

    @Test
    void aMisspeltColumnIsNeverPassedOverUnasked() throws IOException {
        String file = "meter,tariff,Decoder Kee\n" + number(21) + ",ec/residential,0123456789abcdef\n";
        assertRefused(run(file, ""), "'decoder_kee' is unknown");
        succeeded(run(file, "--dry-run --ignore-column 'Decoder Kee'"));
    }

    @Test
    void aMakersListGivesTokensThatItsDevicesTake() throws IOException {
        String file = MAKERS + "SLT30000123,123456789,a29ab82edc5fbbc41ec9530f6dac86b1,1,1,0,SHS-1,2.1\n"
                + "SLT30000124,516959010,bc41ec9530f6dac86b1a29ab82edc5fb,1,1,1,SHS-1,2.1\n";
        assertRefused(run(file, "--tariff ec/residential"), "--unit-wh");
        succeeded(run(file, "--tariff ec/residential --unit-wh 100"));

        // OpenPAYGO-HW's own example: this key and starting code, at count 1, add a value of 1.
        assertEquals("662486790", tokenFor("SLT30000123"));
        String restricted = tokenFor("SLT30000124");
        assertTrue(restricted.matches("[1-4]{15}"), restricted);
        Profile profile = Profile.read(folder.resolve("profiles/SLT30000124.json"));
        assertEquals("accepted", Meter.inMemory(profile, TestUtility.NOW).enter(restricted));
    }

    private String tokenFor(String meter) {
        return utility.send("POST", "/v1/purchases", "{'meter':'" + meter + "','kwh':'0.1'}")
                .at("/tokens/0")
                .asText();
    }

    @Test
    void metersUnderTheSampleTablesGetAWarning() throws IOException {
        String file = "meter,ea,tables\n" + number(71) + ",07,sample\n" + number(72) + ",07,\n" + number(73) + ",11,\n";

        for (String options : List.of("--tariff ec/residential --dry-run", "--tariff ec/residential")) {
            String shown = succeeded(run(file, options));
            assertTrue(shown.contains("for 2 of the 3 meters") && shown.contains("sample tables"), shown);
        }
    }
}
