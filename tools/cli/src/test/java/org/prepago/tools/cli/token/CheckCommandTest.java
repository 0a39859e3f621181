package org.prepago.tools.cli.token;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.prepago.meter.profile.MeterJson;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.tools.cli.Run;

class CheckCommandTest {
    private static final String SEVEN = "ok wrong-amount invalid ok duplicate ok invalid";
    private static final String KEY = "63d089b08e126368";
    private static final String OTHER_KEY = "1122334455667788";
    private static final String TOKEN = "55821358129884603802";

    @TempDir
    Path folder;

    private String profile = "";

    @BeforeEach
    void writeProfile() throws IOException {
        profile = Files.writeString(folder.resolve("meter.json"), resource("meter.json"))
                .toString();
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(CheckCommandTest.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private Run check(String sheet, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("sales.csv"), sheet);
        List<String> line = new ArrayList<>(List.of("token", "check", file.toString(), "--json"));
        line.addAll(List.of(options));
        return Run.prepago(line.toArray(String[]::new));
    }

    private static String each(String field, Run run) throws IOException {
        assertTrue(run.status() < 2, run::toString);
        JsonNode rows = MeterJson.MAPPER.readTree(run.out()).path("rows");
        return rows.valueStream()
                .map(row -> row.path(field).asText("-"))
                .map(text -> text.isEmpty() ? "-" : text)
                .collect(Collectors.joining(" "));
    }

    private static List<String> make(String line) {
        Run run = Run.prepago(("token make " + line).split(" "));
        assertEquals(0, run.status(), run::toString);
        return run.out().lines().toList();
    }

    private static String credit(String key, int tid, int tenths) {
        return StsCodec.of(DecoderKey.ofHex(key))
                .encode(new StsMessage.Credit(StsMessage.Utility.ELECTRICITY, 1, tid, tenths))
                .reveal();
    }

    @Test
    void givesAVendorsSheetItsSevenVerdicts() throws IOException {
        Run run = check(resource("sales.csv"), "--profile", profile);

        assertEquals(1, run.status());
        assertEquals(SEVEN, each("verdict", run));
        assertEquals("2 3 4 5 6 7 8", each("line", run));
        assertEquals("25.6 5.0 - 10.0 20.0 40.0 -", each("kwh", run));
        assertEquals("- - - - 5 - -", each("duplicate_of", run));
        assertTrue(each("issued", run).startsWith("2026-03-01T10:00:00Z 2026-03-02T10:00:00Z"));
        assertFalse((run.out() + run.err()).contains("5582"));
    }

    @Test
    void aClearingOfAnotherUtilitysRegisterIsUnsupported() throws IOException {
        StsCodec codec = StsCodec.of(DecoderKey.ofHex(KEY));
        String sheet = Stream.of(0, 1, 0xFFFF)
                .map(register -> codec.encode(new StsMessage.ClearCredit(1, 100 + register, register))
                        .reveal())
                .collect(Collectors.joining("\n", "token\n", "\n"));

        assertEquals("ok unsupported ok", each("verdict", check(sheet, "--key", KEY)));
    }

    @Test
    void aTokenThatSlippedIntoAnotherColumnIsNotPrinted() throws IOException {
        String sheet = "Meter,kWh,Token\nTOKEN,5,5\n0123534719398,5582 1358 1298 8460 3802,TOKEN\n";

        Run run = check(sheet.replace("TOKEN", TOKEN), "--profile", profile);

        assertEquals("unknown-meter unreadable", each("verdict", run));
        assertFalse((run.out() + run.err()).contains("5582"), run::toString);
    }

    static Stream<String> respeltSheets() throws IOException {
        String clean = resource("sales.csv");
        String rows = clean.substring(clean.indexOf('\n') + 1);
        return Stream.of(
                "Token sales;;;;\n\n" + clean.replace(',', ';').replace('.', ',') + "Total;;;190,6;\nEnd of report\n",
                "Recibo,Nº de medidor,Fecha,Energía,Código\n" + rows.replaceAll("2026-03-(\\d\\d)", "$1/03/2026"),
                "a,b,c,d,e\n" + rows,
                rows,
                clean.replace("kWh", "K Wh"),
                "Receipt,Meter,Date,Energy (Wh),Token\n"
                        + rows.replaceAll(",(\\d\\d),", ",$1000,").replace("25.6", "25600"),
                clean.replace("\n", ",0.10\n").replaceFirst("0.10", "Price per kWh"),
                clean.replaceAll("(?<=\\d{4}) (?=\\d{4})", "").replace(",0", ","),
                clean.replace("123534719398", "1.23535E+11"));
    }

    @ParameterizedTest
    @MethodSource("respeltSheets")
    void findsTheColumnsOfASheetAsPeopleSaveIt(String sheet) throws IOException {
        assertEquals(SEVEN, each("verdict", check(sheet, "--profile", profile)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0123534719398,25.6,TOKEN        | ok
            0123534719398,25.51 kWh,TOKEN   | ok
            0123534719398,25.5,TOKEN        | wrong-amount
            0123534719398,25.61,TOKEN       | wrong-amount
            0123534719398,-25.6,TOKEN       | wrong-amount
            00000000000,25.6,TOKEN          | wrong-meter
            00000000000,5,11111111111111111111 | unknown-meter
            0123534719398,25.6,             | missing
            0123534719398,25.6,5.58214E+19  | damaged
            0123534719398,25.6,55821358129884600000 | damaged
            0123534719398,25.6,void         | invalid
            0123534719398,25.6,99999999999999999999 | invalid
            0123534719398,n/a,TOKEN         | unreadable
            0123534719398,25,6,TOKEN        | unreadable
            """)
    void givesEachFaultAVerdictAndGoesOn(String row, String verdict) throws IOException {
        String sheet =
                "Meter,kWh,Token\n" + row.replace("TOKEN", TOKEN) + "\n0123534719398,2000," + credit(KEY, 9, 20_000);

        Run run = check(sheet, "--profile", profile);

        assertEquals(verdict + " ok", each("verdict", run));
        assertEquals(verdict.equals("ok") ? 0 : 1, run.status());
    }

    @Test
    void asksWhenTwoColumnsCouldBeMeantAndTakesTheAnswer() throws IOException {
        String sheet = "Old token,New token,Paid,Sold\n" + TOKEN + "," + credit(KEY, 9, 10) + ",1,2";

        Run unsure = check(sheet, "--profile", profile);
        assertEquals(2, unsure.status());
        assertTrue(unsure.err().contains("'Old token' or 'New token': give --token-column"), unsure::err);

        assertEquals(
                "wrong-amount",
                each(
                        "verdict",
                        check(sheet, "--profile", profile, "--token-column", "new_token", "--kwh-column", "4")));
        assertTrue(
                check(sheet, "--profile", profile, "--token-column", "1").err().contains("no amount was compared"));
    }

    @ParameterizedTest
    @CsvSource({
        "'', no rows",
        "'Meter,Token', no rows",
        "'a,b\n1,2', --token-column",
        "'kWh;Token\n1.300;" + TOKEN + "', --decimal"
    })
    void refusesASheetThatItCannotJudge(String sheet, String cause) throws IOException {
        Run run = check(sheet, "--profile", profile);

        assertEquals(2, run.status());
        assertTrue(run.err().contains(cause), run::err);
    }

    @Test
    void aFolderOfProfilesKeepsEachMetersIdentifiersApart() throws IOException {
        Files.writeString(
                folder.resolve("other.json"),
                resource("meter.json").replace(KEY, OTHER_KEY).replace("0123534719398", "00000000000"));
        Files.writeString(folder.resolve("paygo.json"), """
                {"format": 1, "meter": "lamp-1", "tokens": {"scheme": "openpaygo",
                 "key": "bc41ec9530f6dac86b1a29ab82edc5fb", "starting_code": 516959010}}""");
        String sheet = String.join(
                "\n",
                "Meter,kWh,Token",
                "123534719398,1," + credit(KEY, 9, 10),
                "600727000000000009,1," + credit(OTHER_KEY, 9, 10),
                ",2," + credit(OTHER_KEY, 9, 20),
                "0,1," + credit(KEY, 10, 10),
                "lamp-1,0.5,086540015",
                "lamp-1,0.5,86540015");

        Run run = check(sheet, "--profile", folder.toString());

        assertEquals("ok ok duplicate invalid ok duplicate", each("verdict", run));
        assertTrue(run.out().contains("it was made for meter 0123534719398"), run::out);
    }

    @Test
    void aVendingKeyTakesEachRowsMeterAndAttributes() throws IOException {
        String vending = "12".repeat(20);
        String token = make("electricity 3 --tid 5 --rnd 1 --ti 7 --meter 0123534719398 --vending-key " + vending)
                .get(0);
        String sheet = "Meter,TI,kWh,Token\n123534719398,07,3,T0\n123534719398,01,3,T0\n123534719397,07,3,T0";

        Run run = check(sheet.replace("T0", token), "--vending-key", vending);

        assertEquals("ok invalid unknown-meter", each("verdict", run));
        assertTrue(
                run.err().contains("key revision 1 was assumed") && !run.err().contains("tariff index"), run::err);
    }

    @ParameterizedTest
    @CsvSource({"--new-krn 2, duplicate", "--rollover, ok"})
    void followsAKeyChangeWhichForgetsIdentifiersOnlyAtARollover(String option, String verdict) throws IOException {
        List<String> sections = make("key-change --key " + KEY + " --new-key " + OTHER_KEY + " " + option);
        String sheet = String.join(
                "\n",
                "Token",
                credit(KEY, 9, 10),
                credit(OTHER_KEY, 9, 10),
                sections.get(1),
                sections.get(0),
                sections.get(0));

        assertEquals("ok " + verdict + " ok ok duplicate", each("verdict", check(sheet, "--profile", profile)));
    }

    @Test
    void judgesSoundTokensAsTheirMeterWould() throws IOException {
        String money = make("electricity-currency 25 --tid 7 --key " + KEY).get(0);
        String sheet = "Paid,Token\n25," + money + "\n26,"
                + make("electricity-currency 25 --tid 8 --key " + KEY).get(0) + "\n," + credit(KEY, 1 << 16, 10);

        assertEquals("unsupported unsupported key-expired", each("verdict", check(sheet, "--key", KEY, "--ken", "0")));
        assertEquals("ok wrong-amount ok", each("verdict", check(sheet, "--key", KEY, "--money-column", "Paid")));
        assertEquals("default-key", each("verdict", check(TOKEN, "--key", KEY, "--key-type", "1")));
    }

    @Test
    void remarksOnADateThatNoTimeZoneExplains() throws IOException {
        assertEquals("-", each("reason", check("Date,Token\n2026-02-28 23:00," + TOKEN, "--key", KEY)));
        assertTrue(each("reason", check("Date,Token\n2026-03-03," + TOKEN, "--key", KEY))
                .contains("base year"));
    }
}
