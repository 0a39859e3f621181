package org.prepago.pricing.regulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.Vectors;

class BatchesTest {
    private static final String HEADER =
            "market,account,class,conditions,base_kwh,base_days,prior_kwh,prior_days,months,days,kwh,rate,cro,subsistence_kwh,subsidised_rate,cause\n";

    /** Every target is 10 kWh a day, and each excess kWh adds 400. */
    private static final String SMALL = HEADER + """
            m,=payer,stratum4,,300,30,,,"2024-06,2024-07","30,31","320,280","800,800","2000,2000",,,
            m,#saver,stratum4,,300,30,,,2024-07,31,300,800,2000,,,
            m,thief,stratum4,fraud,300,30,,,2024-06,30,301,800,2000,,,@bypass found
            m,ill,stratum4,withdrawn,300,30,,,2024-06,30,900,800,2000,,,oxygen
            """;

    private final List<String> remarks = new ArrayList<>();

    static String resource(String name) throws IOException {
        return Files.readString(resourcePath(name));
    }

    static Path resourcePath(String name) {
        return Path.of(System.getProperty("prepago.root"), "vending-server/pricing/src/test/resources", name);
    }

    private List<String> run(String id, String report, String file) throws IOException {
        StringWriter out = new StringWriter();
        long bad = Calculations.findBatch(id)
                .orElseThrow()
                .run(new ByteArrayInputStream(file.getBytes(UTF_8)), report, Vectors::shipped, out, remarks::add);
        return bad > 0 ? List.of() : out.toString().lines().skip(1).toList();
    }

    @Test
    void theSampleMarketGivesItsExpectedFile() throws IOException {
        assertEquals(
                resource("co-market-expected.csv").lines().skip(1).toList(),
                run("co/market", "accounts", resource("co-market.csv")));
        assertEquals(List.of("nobody saved in market 'sin ahorro', so its pool of 32000.00 is undistributed"), remarks);
    }

    @Test
    void theReportsAgreeAndNamesStayText() throws IOException {
        assertEquals(
                List.of(
                        "m,'=payer,included,610.00,20.00,30.00,8000.00,6000.00",
                        "m,#saver,included,310.00,0.00,10.00,0.00,2000.00"),
                run("co/market", "accounts", SMALL).subList(0, 2));
        assertEquals(
                List.of("m,2024-06,8400.00,0.00,21.00", "m,2024-07,0.00,40.00,0.00"),
                run("co/market", "monthly", SMALL));
        assertEquals(List.of("m,4,30.0000,8000.00,40.00,0.00"), run("co/market", "markets", SMALL));
        assertEquals(
                List.of("m,thief,fraud,'@bypass found", "m,ill,withdrawn,oxygen"), run("co/market", "removed", SMALL));
        assertEquals(
                "m,'=payer,included,2024-06,30,320.00,300.00,20.00,0.00,800,1200,,2000,8000.00",
                run("co/market", "statement", SMALL).get(0));
    }

    @Test
    void everyBadRowIsNamedByItsLine() throws IOException {
        assertEquals(List.of(), run("co/market", "accounts", SMALL + """
                m,a,stratum4,,300,30,,,2024-06,30,-1,800,2000,,,
                m,a,stratum4,,300,30,,,2024-06,30,1,800,2000,,,
                other,a,stratum4,,300,30,,,2024-06,30,1,800,2000,,,
                m,b,stratum4,,300,30,,,2024-13,30,1,800,2000,,,
                m,c,stratum4,,1,30,,,2024-06,30,999999999999999,999999999,9999999999,,,
                """));
        assertEquals(
                List.of("line 6: kwh:", "line 7: account", "line 9: months:", "line 10: its"),
                remarks.stream()
                        .map(remark -> remark.replaceFirst("^(\\S+ \\S+ \\S+).*", "$1"))
                        .toList());
    }

    @Test
    void aLoneCycleMayHaveADecimalCommaAmongSemicolons() throws IOException {
        assertEquals(
                List.of("m,a,included,300.00,0.50,0.00,200.00,0.00"),
                run(
                        "co/market",
                        "accounts",
                        HEADER.replace(',', ';') + "m;a;stratum4;;300;30;;;2024-06-01;30;300,5;800;2000;;;\n"));
    }

    @Test
    void oneMarketMaySpellItsAccentEitherWayAndAnotherCaseIsPointedOut() throws IOException {
        String rest = ",stratum4,,300,30,,,2024-06,30,299,800,2000,,,\n";
        assertEquals(
                List.of("Río,2,20.0000,0.00,2.00,0.00", "RÍO,1,10.0000,0.00,1.00,0.00"),
                run("co/market", "markets", HEADER + "Río,a" + rest + "Ri\u0301o,b" + rest + "RÍO,c" + rest));
        assertEquals(List.of("warning: 'Río' and 'RÍO' are taken as two markets, each with its own pool"), remarks);
    }

    @Test
    void aMarketThatDiffersOnlyInAccentsOrPunctuationIsPointedOut() throws IOException {
        String rest = ",stratum4,,300,30,,,2024-06,30,299,800,2000,,,\n";
        run("co/market", "markets", HEADER + "Río Claro,a" + rest + "Rio Claro,b" + rest + "Río-Claro.,c" + rest);
        assertEquals(
                List.of(
                        "warning: 'Río Claro' and 'Rio Claro' are taken as two markets, each with its own pool",
                        "warning: 'Río Claro' and 'Río-Claro.' are taken as two markets, each with its own pool"),
                remarks);
    }

    @Test
    void semicolonsAloneChangeNothing() throws IOException {
        String saved = resource("co-market.csv").replaceAll(",(?=(?:[^\"\n]*\"[^\"\n]*\")*[^\"\n]*\n)", ";");
        assertEquals(resource("co-market-expected.csv").lines().skip(1).toList(), run("co/market", "accounts", saved));
    }

    @Test
    void aShareIsExactWhereItsProductOutgrows64Bits() {
        assertEquals(
                Map.of(
                        "benefit_1",
                        "33333333333333.34",
                        "benefit_2",
                        "33333333333333.33",
                        "benefit_3",
                        "33333333333333.33",
                        "undistributed",
                        "0.00"),
                CalculationsTest.run("co/share", "pool=100000000000000 saved_kwh=9999999999,9999999999,9999999999"));
    }

    @Test
    void theSocialReportListsOnlyThoseWhoQualify() throws IOException {
        // 7.61 fixed, 0.7016 for each social kWh, and 0.7871 for the rest.
        assertEquals(
                List.of(
                        "customer,2007-03,'=a,103,103,31,79.87",
                        "customer,2007-03,b,310,100,31,243.06",
                        "social_block,2007-03,,413,203,,322.93"),
                run(
                        "gt/social-report",
                        "customers",
                        "account,date,kwh,days\n=a,2007-03-31,103,31\nb,2007-03-31,310,31\nc,2007-03-31,310.1,31\n"));
        assertEquals(
                List.of(),
                run(
                        "gt/social-report",
                        "customers",
                        "account,date,kwh,days\na,2007-03-31,-1,31\nb,2007-03-31,1,0\nb,2007-03-31,1,30\n"));
        assertEquals(3, remarks.size(), remarks::toString);
    }

    /** A target of 1,300 kWh, which the account meets exactly, unless the point is misread. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.300;30;;;2024-06;30;1300;812,06;2000
            1300;30;;;2024-06;30;1.300;812,06;2.000
            1.300,00;30;;;2024-06;30;1.300;800;2.000
            1.300;30;;;2024-06,2024-07;15,15;649.500,650.5;812.06,812.06;2000,2000~m;b;other;;0,5;30;;;;30;1;1;1
            """)
    void aPointMarksThousandsInAFileOfDecimalCommas(String cells) throws IOException {
        String file = HEADER.replace(',', ';') + "m;a;stratum4;;" + cells.replace('~', '\n') + "\nTotal;;;;1.300;30\n";
        String[] account = run("co/market", "accounts", file).get(0).split(",", -1);
        assertEquals("1300.00", account[3]);
        assertTrue(new BigDecimal(account[4]).compareTo(BigDecimal.ONE) < 0, "excess " + account[4]);
        assertTrue(remarks.get(0).endsWith(" is a total, and is left out"), remarks.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.300;30;;;2024-06;30;1300;800;2000             | base_kwh: '1.300' could be 1.300 or 1300, and no other
            1.300;30;;;2024-06;30;1300,5;812.06;2000        | base_kwh: '1.300' could be 1.300 or 1300, and the file has both
            1300,5;30;;;;30,30;1.300,1.250;800,800;900,900  | kwh: in a list, '1.300' could be read two ways
            """)
    void aNumberInDoubtIsRefusedByItsLine(String cells, String fault) throws IOException {
        assertEquals(List.of(), run("co/market", "accounts", HEADER.replace(',', ';') + "m;a;stratum4;;" + cells));
        assertTrue(remarks.get(0).startsWith("line 2: " + fault), remarks.toString());
    }
}
