package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.pricing.load.Loads.read;

import java.math.RoundingMode;
import java.time.Year;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.pricing.Vectors;

class LoadTest {
    private static List<String> readings(Load load) {
        return load.readings().stream()
                .map(reading -> reading.start().toLocalDateTime() + " " + reading.length() + " " + reading.kwh())
                .toList();
    }

    private static String lines(String text) {
        return text.replace('~', '\n');
    }

    @ParameterizedTest
    @CsvSource({
        "loads/home.csv,               ,                    8760, 9352.186,   0.000",
        "loads/commercial.csv,         ,                    8760, 726208.384, 0.000",
        "meter-exports/netz-noe.csv,   Europe/Vienna,       9404, 1727.462,   0.000",
        "meter-exports/tinetz.csv,     Europe/Vienna,       2980, 194.860,    0.000",
        "meter-exports/vorarlberg.csv, Europe/Vienna,       192,  9.472,      0.000",
        "meter-exports/sce.csv,        America/Los_Angeles, 1632, 733.270,    303.490",
        "green-button/nine-days.xml,   ,                    216,  199.563,    0.000",
        "green-button/abridged.xml,    ,                    8,    4.086,      0.000"
    })
    void everySampleIsReadAsItStandsWithOrWithoutItsZone(
            String name, ZoneId zone, int count, String kwh, String exported) {
        LoadHints hints = new LoadHints().year(Year.of(2018));
        Load load = Load.read(Vectors.sample(name), hints);
        assertEquals(count, load.size());
        assertEquals(kwh, load.kwh().setScale(3, RoundingMode.HALF_UP).toString());
        assertEquals(
                exported, load.exportedKwh().setScale(3, RoundingMode.HALF_UP).toString());
        assertEquals(name.contains("abridged"), load.warnings().toString().contains("gap: no readings for 8 h"));
        assertEquals(name.contains("abridged"), load.warnings().toString().contains("gap"));
        assertFalse(load.warnings().toString().contains("duplicate"));
        if (zone != null) {
            assertEquals(readings(load), readings(Load.read(Vectors.sample(name), hints.zone(zone))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,kwh~2026-03-14T00:00:00-06:00,0.5~2026-03-14T00:15:00-06:00,1.25",
                "Timestamp,kW~2026-03-14 00:00,2~2026-03-14 00:15,5",
                "My meter~~End;Wh~14.03.2026 00:15;500~;~14.03.2026 00:30;1250~Total;1750",
                "kWh,Start~1.25,3/14/26 12:15 AM~0.5,3/14/26 12:00 AM",
                "Fecha\tHora\tEnergía (kWh)~14/03/2026\t0:00\t0,5~14/03/2026\t0:15\t1,25",
                "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST~E,2026-03-14,00:00,00:14,0.5,kWh,$0.1~E,2026-03-14,00:15,00:29,1.25,kWh,$0.3",
                "date,time,kw,kwh,cost~14-Mar-2026,00:00 - 00:15,2,0.5,9~14-Mar-2026,00:15 - 00:30,5,1.25,9",
                "time,Import K Wh~2026-03-14 00:00,0.5~2026-03-14 00:15,1.25",
                "time,Import,Export~,Wh,Wh~2026-03-14 00:00,500,3~2026-03-14 00:15,1250,1",
                "time,kwh~1773446400,0.5~1773447300,1.25",
                "start,kwh~2026-03-14 00:00,0.5~start,kwh~2026-03-14 00:15,1.25~Downloaded for you"
            })
    void everyLayoutGivesTheSameReadings(String text) {
        assertEquals(List.of("2026-03-14T00:00 PT15M 0.5", "2026-03-14T00:15 PT15M 1.25"), readings(read(lines(text))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            start,kwh~01/02/2026 00:00,1~01/02/2026 01:00,1     | could be 2026-02-01 or 2026-01-02
            start;kwh~2026-01-01 00:00;1,234~2026-01-01 01:00;2 | could be 1234 or 1.234
            start,value~2026-01-01 00:00,1~2026-01-01 00:15,1   | kWh or kW; give --unit
            start,a,b~2026-01-01 00:00,1,2~2026-01-01 01:00,1,2 | name one with --column
            start,kwh~2026-01-01 00:00,1~2026-01-01 01:00,-1    | line 3: the reading -1 is negative
            start,kwh~2026-01-01 00:00,1~2026-01-01 01:00,1o    | line 3: '1o' is not a number
            start,kwh~2026-01-01 00:00,1o~2026-01-01 01:00,1~2026-01-01 02:00,1 | line 2:
            start,kwh~2026-01-01 00:00,1~2026-01-01 01:00,1,5   | line 3: it has more cells
            start,kwh~2026-01-01 00:00,1~2026-01-32 01:00,1     | line 3: '2026-01-32 01:00' is not a day
            start,kwh~2026-01-01 00:00,1~soon,1                 | line 3: 'soon' is not a date
            start,kwh~2026-01-01 00:00,1~2026-01-01 01:00Z,1    | line 3: some times have an offset
            start,kwh~2026-01-01 00:00,1~2026-01-01 01:00,1~2026-01-01 01:00,2 | lines 3 and 4 are duplicates
            start,cumulative kwh~2026-01-01 00:00,5~2026-01-01 01:00,4 | give --running-totals
            start,kwh~46023.5,1~46023.75,1                      | '46023.5' is not a time
            start,kwh~2026-01-01 00:00,1                        | give --step
            date,slot,kwh~2026-01-01,1,1~2026-01-01,2,1~2026-01-01,3,1~2026-01-02,1,1~2026-01-02,2,1 | most rows are duplicates
            date,hour,kwh~2026-01-01,,1~2026-01-01,2,1~2026-01-01,3,1 | line 2: '' is not the number of an hour
            1~2~3                                               | give --year
            start,kwh                                           | it holds no readings
            <html></html>                                       | not a Green Button feed
            <!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>            | not valid XML
            """)
    void whatCannotBeReadOneWayIsRefused(String text, String cause) {
        String refusal =
                assertThrows(LoadException.class, () -> read(lines(text))).getMessage();
        assertTrue(refusal.contains(cause), refusal);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void hoursMayBeNumberedFromZeroOrFromOne(int first) {
        StringBuilder text = new StringBuilder("Date,Hour,Value\n");
        for (int hour = 0; hour < 24; hour++) {
            text.append("2026-01-31,")
                    .append(first + hour)
                    .append(',')
                    .append(hour % 2 == 0 ? 1 : hour)
                    .append('\n');
        }
        List<String> readings = readings(read(text.toString()));
        assertEquals(24, readings.size());
        assertEquals("2026-01-31T23:00 PT1H 23", readings.get(23));
    }

    @Test
    void aRowMaySayThatItIsAnExport() {
        Load load = read(lines("start,flow,kwh~2026-01-01 00:00,Delivered,1~2026-01-01 00:00,Received,5"
                + "~2026-01-01 01:00,Delivered,2~2026-01-01 01:00,Received,6"));
        assertEquals("3 11", load.kwh() + " " + load.exportedKwh());
    }

    @Test
    void gapsAndDuplicatesAreReported() {
        Load load = read(lines("start,kwh~2026-01-01 00:00,1~2026-01-01 01:00,2~2026-01-01 01:00,2~2026-01-01 02:00,"
                + "~2026-01-01 04:00,4"));
        assertEquals("7", load.kwh().toString());
        assertEquals(
                List.of(
                        "line 5 has no reading",
                        "duplicate: lines 3 and 4 both give 2026-01-01T01:00, which is counted once",
                        "gap: no readings for 2 h, from 2026-01-01T02:00 to 2026-01-01T04:00; nothing is billed for it"),
                load.warnings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "start,kwh~2026-11-01 00:00,1~2026-11-01 01:00,1~2026-11-01 01:00,1~2026-11-01 02:00,1",
                "end,kwh~2026-11-01 01:00,1~2026-11-01 01:00,1~2026-11-01 02:00,1~2026-11-01 03:00,1",
                "end,kwh~2026-11-01 01:00,1~2026-11-01 02:00,1~2026-11-01 02:00,1~2026-11-01 03:00,1"
            })
    void anHourThatComesTwiceCountsTwice(String text) {
        for (LoadHints hints : List.of(new LoadHints(), new LoadHints().zone(ZoneId.of("America/New_York")))) {
            Load load = read(lines(text), hints);
            assertEquals("4", load.kwh().toString());
            assertTrue(load.warnings().toString().contains("daylight saving: the clock goes back"));
            assertFalse(load.warnings().toString().contains("gap"), load.warnings()::toString);
        }
    }

    @Test
    void aTimeThatTheZoneSkippedIsRefused() {
        String text = lines("start,kwh~2026-03-08 01:00,1~2026-03-08 02:00,1~2026-03-08 03:00,1");
        assertEquals(List.of(), read(text).warnings());
        LoadHints inNewYork = new LoadHints().zone(ZoneId.of("America/New_York"));
        assertTrue(assertThrows(LoadException.class, () -> read(text, inNewYork))
                .getMessage()
                .contains("line 3: there is no 2026-03-08T02:00 in America/New_York"));
    }

    @Test
    void readingsWithNoTimesAreSpreadOverTheirYear() {
        Load halfHours = read("kW\n" + "0,5\n".repeat(17_520), new LoadHints().year(Year.of(2024)));
        assertEquals("4380", halfHours.kwh().toString());
        assertEquals("2024-03-01T00:00 PT30M 0.25", readings(halfHours).get(59 * 48));
        assertTrue(halfHours.warnings().get(0).contains("2024-02-29 is left empty"));
        assertThrows(LoadException.class, () -> read("1\n".repeat(8759), new LoadHints().year(Year.of(2018))));
    }

    @Test
    void aLonePointIsDecimalAndIsSaidToBe() {
        Load load = read("4.078\n".repeat(8760), new LoadHints().year(Year.of(2018)));
        assertEquals("35723.28", load.kwh().toString());
        assertTrue(load.warnings().get(0).startsWith("'4.078' is read with a decimal point"));
    }

    @Test
    void timesUnderAHeaderThatSaysUtcAreInstants() {
        Load load = read(lines("time (UTC),kwh~2026-01-01 06:00,2~2026-01-01 07:00,1"), "zone=America/Costa_Rica");
        assertEquals("2026-01-01T00:00 PT1H 2", readings(load).get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <feed><!--                         | longer than the limit of 1000000 characters
            <feed><entry title='               | longer than the limit of 1000000 characters
            <feed><title><![CDATA[             | longer than the limit of 1000000 characters
            <feed><value>                      | longer than the limit of 1000000 characters
            <feed><?note~                      | longer than the limit of 1000000 characters
            <!DOCTYPE feed [<!--               | longer than the limit of 1000000 characters
            start,kwh~2026-01-01 00:00,1~      | a row is longer than
            """)
    void anOverlongPartIsRefusedAtItsLimit(String start, String cause) {
        String refusal = Loads.refusal(lines(start) + "x".repeat(2_200_000), null);
        assertTrue(refusal.contains(cause), refusal);
    }

    @Test
    void aFeedsReadingsFollowTheirOwnTypesAndItsClock() {
        String meter = """
                <entry><link rel="related" href="/%1$s/blocks"/><link rel="related" href="/type/%1$s"/>
                  <content><MeterReading/></content></entry>
                <entry><link rel="self" href="/type/%1$s"/><content><ReadingType>%2$s</ReadingType></content></entry>
                <entry><link rel="up" href="/%1$s/blocks"/><content><IntervalBlock><IntervalReading>
                  <timePeriod><duration>900</duration><start>1782907200</start></timePeriod><value>1500</value>
                </IntervalReading></IntervalBlock></content></entry>
                """;
        Load load = read("""
                <feed><entry><content><LocalTimeParameters><dstEndRule>B40E2000</dstEndRule>
                <dstOffset>3600</dstOffset><dstStartRule>360E2000</dstStartRule><tzOffset>-18000</tzOffset>
                </LocalTimeParameters></content></entry>"""
                + meter.formatted("out", "<flowDirection>19</flowDirection><uom>72</uom>")
                + meter.formatted("in", "<powerOfTenMultiplier>-1</powerOfTenMultiplier><uom>72</uom>")
                + meter.formatted("gas", "<uom>169</uom>")
                + "</feed>");
        assertEquals(List.of("2026-07-01T08:00 PT15M 0.15"), readings(load));
        assertEquals("1.5", load.exportedKwh().toString());
        assertTrue(load.warnings().get(0).contains("'169'"));
    }
}
