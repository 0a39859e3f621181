package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.pricing.load.Loads.hourly;
import static org.prepago.pricing.load.Loads.read;
import static org.prepago.pricing.load.Loads.refusal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose plainest reading gives a wrong bill. */
class MisleadingFilesTest {
    @Test
    void aRegisterIsOneHoweverOftenItDips() {
        assertBills("24 0", column(25, i -> i % 7 == 5 ? 0 : 5000 + i), null);
        assertBills("24 0", column(25, i -> i % 2 == 1 ? 0 : 5000 + i), null);
        assertBills("23 0", column(25, i -> i % 7 == 0 ? 0 : 500 + i), null);
        assertBills("24 0", column(97, i -> i % 4 == 0 ? 5000 + i / 4 : (4999 + i / 4) + ".99" + (9 - i % 4)), null);
    }

    @Test
    void aNetRegisterDrawsItsRisesAndSendsItsFalls() {
        // Each day rises by 1 for 18 hours, and falls by 1 for 6.
        String text = column(49, i -> 5000 + i / 24 * 12 + Math.min(i % 24, 36 - i % 24));
        assertSettled(text, "--running-totals yes", "running_totals=yes", "36 12");
    }

    @Test
    void totalsThatStartAgainEachDayNeedTheOption() {
        assertSettled(column(72, i -> i % 24 + 1), "--running-totals yes", "running_totals=yes", "71 0");
    }

    @Test
    void aSteadyLoadIsNoRegister() {
        assertBills("12012 0", column(24, i -> 500 + i % 2), null);
        assertBills("24 0", column(24, i -> "1.0"), null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Import kWh | 5000.25 5000.25 5000.25 | --running-totals | running_totals=yes | 0 0
            Meter Number,kWh | 1001,3 1001,2 1002,4 1002,2 | --usage-point | usage_point=1002 | 6 0
            Meter Number,kWh | 1001,3 1001,2 1002,4 1002,2 | --duplicates sum | duplicates=sum | 11 0
            Type,kWh | Gas,3 Gas,2 | not electricity | import_label=Gas | 5 0
            Type,kWh | Solar,3 Solar,2 | --export-label | export_label=Solar | 0 5
            kWh,Multiplier | 3,0 2,0 | --unit | unit=kWh | 5 0
            """)
    void aDoubtIsRefusedUntilAnOptionSettlesIt(String header, String rows, String said, String option, String bill) {
        assertSettled(hourly(header, rows), said, option, bill);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Energy exported to grid | kWh | 3 2 | 0 5
            Energy data export | kWh | 3 2 | 5 0
            Unit: W | Consumption | 800 1200 | 2 0
            Home | Type,kWh | Electric,3+Gas,9 Electric,2+Gas,8 | 5 0
            Home | Plan,Usage kWh | Solar,3 Solar,2 | 5 0
            Home | id,kWh | 1,3 2,2 | 5 0
            Home | Consumption kWh,Multiplier | 0.03,40 0.02,40 | 2 0
            Home | Energy Consumed (Wh),Exported to Grid (Wh),Imported from Grid (Wh) | 9000,1000,3000 8000,0,2000 | 5 1
            Total: 1.2 MWh | Consumption | 3 2 | 5 0
            Use in 2026 (MWh) | Consumption | 3 2 | 5000 0
            Home | Power kW,Rate ($/kWh) | 3,0.1 2,0.2 | 5 0
            Home | Consumption,Carbon gCO2/kWh,Pence per kWh | 3,210,28 2,190,15 | 5 0
            Home | Verbrauch / kWh | 3 2 | 5 0
            Home | Unit,Import,Export | kWh,3,1 kWh,2,0 kVArh,7,7 | 5 1
            Home | Import kWh,Export kWh,Reactive,Unit | 3,1,7,kVArh 2,0,7,kVArh | 5 1
            Home | Value,Unit | 3,kWh 2,kWh 40,MJ | 5 0
            Home | Direction,T1 kWh,T2 kWh | Import,3,1 Export,2,5 Import,1,0 Export,1,1 | 5 9
            """)
    void titlesAndOtherColumnsSayWhatTheReadingsAre(String title, String header, String rows, String bill) {
        assertBills(bill, title + "\n" + hourly(header, rows), null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Contracted power: 4.6 kW | Basic
            Potencia contratada (kW),4.6 | Basic
            Solar panels,5,kW | Basic
            Home | Up to 10 kW
            """)
    void aRatingIsNotTheUnitOfTheReadings(String title, String plan) {
        String rows = "2026-05-04 00:00,3," + plan + "\n2026-05-04 00:15,2," + plan + "\n";
        assertBills("5 0", title + "\ntime,Consumption,Plan\n" + rows, null);
    }

    @Test
    void kilowattHoursAnHourArePower() {
        assertBills("5 0", "time,kWh/h\n2026-05-04 00:00,12\n2026-05-04 00:15,8\n", null);
    }

    @Test
    void readingsUnderAnotherLayoutAreNotLeftOutInSilence() {
        Load load = read(hourly("kWh", "3 2") + "Meter,Date,kWh\nA,2026-05-15 00:00,4\n");
        assertEquals(List.of("line 5 doesn't have the table's columns, and is left out"), load.warnings());
    }

    @Test
    void aTitleThatNamesGasIsReported() {
        Load load = read("Gas usage\n" + hourly("kWh", "3 2"));
        assertEquals(
                List.of("a title names gas or water, but the readings are billed as electricity"), load.warnings());
    }

    @Test
    void theFirstOfReadingsEveryTwoMonthsStartsTwoMonthsBeforeItsEnd() {
        Load load = read("End,kWh\n2026-03-01,300\n2026-05-01,200\n2026-07-01,250\n");
        assertEquals("2026-01-01T00:00Z", load.readings().get(0).start().toString());
    }

    @Test
    void aRowForEachDayKeepsItsMultiplier() {
        String hours = IntStream.rangeClosed(1, 24).mapToObj(i -> ",H" + i).collect(Collectors.joining());
        assertBills("1440 0", "Date,Multiplier" + hours + "\n2026-05-14,40" + ",1,2".repeat(12) + "\n", null);
    }

    @ParameterizedTest
    @CsvSource({
        "End,kWh, 2026-03-01=28 2026-04-01=31 2026-05-01=30 2026-06-01=9",
        "Month ending,kWh, 2026-02-28=28 2026-03-31=31 2026-04-30=30 2026-05-31=9",
        "End,Cumulative kWh, 2026-02-01=500 2026-03-01=528 2026-04-01=559 2026-05-01=589 2026-06-01=598"
    })
    void aMonthThatIsDatedByItsEndStaysInThatMonth(String time, String reading, String rows) {
        Load load = read(time + "," + reading + "\n" + rows.replace('=', ',').replace(' ', '\n'));
        assertEquals(
                "2026-02-01 28 days 28, 2026-03-01 31 days 31, 2026-04-01 30 days 30, 2026-05-01 31 days 9",
                load.readings().stream()
                        .map(month -> month.start().toLocalDate() + " "
                                + month.length().toDays() + " days " + month.kwh())
                        .collect(Collectors.joining(", ")));
    }

    @Test
    void aTitleThatHintsAtExportsNeedsTheColumnNamed() {
        assertSettled("Einspeisung\n" + hourly("kWh", "3 2"), "--export-column 2", "export_column=2", "0 5");
    }

    @Test
    void exportsWithNoUnitShareTheLoads() {
        assertBills("5 1", "time,Consumption,Generation\n2026-05-04 00:00,3,1\n2026-05-04 00:15,2,0\n", null);
    }

    @Test
    void timesMayBeSplitIntoTheirParts() {
        Load load = read("Year,Month,Day,Hour,Minute,kWh\n2026,5,4,7,0,3\n2026,5,4,7,15,2\n");
        assertEquals("2026-05-04T07:15Z 5", load.readings().get(1).start() + " " + load.kwh());
    }

    @Test
    void aFirstRowThatIsTooLongIsNamed() {
        String refusal = refusal("x".repeat(2_000_000), null);
        assertTrue(refusal.contains("in the first row"), refusal);
    }

    private static String column(int hours, IntFunction<Object> value) {
        return hourly(
                "kWh",
                IntStream.range(0, hours).mapToObj(value).map(String::valueOf).collect(Collectors.joining(" ")));
    }

    private static void assertSettled(String text, String said, String option, String drawnAndSent) {
        String refusal = refusal(text, null);
        assertTrue(refusal.contains(said), refusal);
        assertBills(drawnAndSent, text, option);
    }

    private static void assertBills(String drawnAndSent, String text, @Nullable String options) {
        Load load = read(text, options);
        assertEquals(
                drawnAndSent,
                load.kwh().toPlainString() + " " + load.exportedKwh().toPlainString());
    }
}
