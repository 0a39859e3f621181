package org.prepago.pricing.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.tariff.Eligibility;
import org.prepago.pricing.tariff.TariffException;

class LoadPricerTest {
    private static LoadPricer on(String id) {
        return LoadPricer.on(Vectors.shipped(id));
    }

    private static String measured(LoadBills bills, int month) {
        return bills.months().get(month).measured().entrySet().stream()
                .map(input -> input.getKey() + "=" + input.getValue())
                .collect(Collectors.joining(" "));
    }

    /** Thursday 30 April, a holiday, and a Saturday: 1 kW, but 5, 9 and 13 kW from 10:00 to 10:15. */
    @ParameterizedTest
    @CsvSource({
        "cr/ice/t-rh,  0, kwh_peak=6 kwh_valley=9 kwh_night=10",
        "cr/ice/t-rh,  1, kwh_peak=7 kwh_valley=26 kwh_night=20",
        "cr/esph/t-rh, 1, kwh_peak=12 kwh_valley=26 kwh_night=15",
        "cr/ice/t-mt,  1, kwh_peak=15 kwh_valley=18 kwh_night=20 kw_peak=9 kw_valley=1 kw_night=1",
        "cr/ice/t-cb,  1, kwh_peak=15 kwh_valley=18 kwh_night=20 kw_peak=13 kw_valley=1 kw_night=1",
        "cr/cnfl/t-pr, 0, kwh=25 kw=5 kw_peak=5",
        "cr/cnfl/t-pr, 1, kwh=53 kw=0 kw_peak=0"
    })
    void eachCalendarTreatsWeekendsAndHolidaysItsOwnWay(String id, int month, String expected) {
        Load load = Loads.ofKw(
                "2026-04-30",
                3,
                15,
                at -> at.getHour() == 10 && at.getMinute() == 0 ? 5 + 4 * (at.getDayOfMonth() % 30) : 1);
        assertEquals(expected, measured(on(id).startingBinomial().price(load), month));
    }

    @Test
    void demandIsAQuarterHourMeanOfShorterReadings() {
        Load load = Loads.ofKw("2026-01-05", 1, 5, at -> at.equals(LocalDateTime.parse("2026-01-05T09:05")) ? 40 : 10);
        assertEquals(
                "kwh=242.5 kw=20", measured(on("cr/ice/t-co").startingBinomial().price(load), 0));
    }

    @Test
    void aHomeBecomesBinomialOnlyAfterABillOverTheLimit() {
        Load load = Loads.ofKw("2026-01-01", 120, 60, at -> at.getMonthValue() == 2 ? 11 : 10);
        LoadBills bills = on("cr/esph/t-re").price(load);
        assertEquals(
                List.of(false, false, true, false),
                bills.months().stream()
                        .map(month -> month.measured().containsKey("kw"))
                        .toList());
        // 7,603.66 + 7,440 x 48.92 + 10 x 7,941.44
        assertEquals("450982.86", bills.months().get(2).bill().total().toPlainString());
        assertTrue(bills.warnings().toString().contains("the true demand may be higher"));
    }

    @Test
    void monthsAreThoseOfTheTariffsZone() {
        Load load = Loads.read("start,kwh\n2026-04-01T04:00Z,1\n2026-04-01T05:00Z,2\n");
        assertEquals(
                List.of("2026-03 1", "2026-04 2"),
                on("ec/residential").price(load).months().stream()
                        .map(month -> month.month() + " " + month.kwh())
                        .toList());
    }

    @Test
    void aReadingThatRunsIntoTheNextMonthIsReported() {
        Load weekly = Loads.read("date,kwh\n2026-01-20,70\n2026-01-27,70\n2026-02-03,70\n");
        assertTrue(on("ec/residential").price(weekly).warnings().toString().contains("run on into the next month"));
    }

    @Test
    void guatemalasLimitsScaleWithEachMonthsDays() {
        Load load = Loads.read("date,kwh\n2007-01-01,305\n2007-01-02,0\n");
        assertEquals("kwh=305 days=31", measured(on("gt/tacana/bts").price(load), 0));
    }

    @Test
    void whatALoadCannotShowIsRefused() {
        Load daily = Loads.ofKw("2026-01-01", 31, 24 * 60, at -> 1);
        assertEquals("kwh=744", measured(on("cr/ice/t-co").price(daily), 0));
        assertThrows(LoadException.class, () -> on("cr/ice/t-rh").price(daily));
        assertThrows(LoadException.class, () -> on("cr/ice/t-ve").price(daily));
        assertThrows(
                LoadException.class,
                () -> on("cr/ice/t-co").withInputs(Map.of("kw", "1")).price(daily));
        assertThrows(TariffException.class, () -> on("gt/tacana/bts").price(daily));
        assertEquals(
                1,
                on("gt/tacana/bts")
                        .withPricesOf(LocalDate.of(2007, 1, 1))
                        .price(daily)
                        .months()
                        .size());
    }

    @Test
    void aYearsShortfallIsReportedAndGoesOnTheLastBillWhenGiven() {
        Load load = Loads.ofKw("2026-01-01", 365, 60, at -> 10);
        LoadBills plain = on("cr/ice/t-mt").price(load);
        assertTrue(plain.warnings().toString().contains("kwh_shortfall=32400.00"));
        LoadBills charged =
                on("cr/ice/t-mt").withInputs(Map.of("kwh_shortfall", "100")).price(load);
        assertEquals("5182.00", charged.total().minus(plain.total()).toPlainString());
    }

    @Test
    void aComparisonRanksOnlyWhatTheLoadMayTake() {
        Load atNight = Loads.ofKw("2026-01-01", 31, 30, at -> at.getHour() < 6 ? 3 : 0);
        Comparison comparison = Comparison.of(
                atNight,
                new Comparison.Supply(Optional.of(Eligibility.Customer.RESIDENTIAL), Optional.empty()),
                Stream.of("cr/cnfl/t-re", "cr/cnfl/t-rh", "cr/cnfl/t-co", "cr/cnfl/t-mt")
                        .map(Vectors::shipped)
                        .toList(),
                LoadPricer::on);
        // 558 kWh: all at the night price of 31.09, or 1,744.80 + 170 x 58.16 + 100 x 89.24 + 258 x 92.27.
        assertEquals(
                List.of("cr/cnfl/t-rh 17348.22 CRC", "cr/cnfl/t-re 44361.66 CRC"),
                comparison.ranked().stream()
                        .map(priced -> priced.tariff() + " " + priced.bills().total())
                        .toList());
        assertEquals(
                List.of(
                        "it is for commercial customers at low or medium voltage",
                        "it needs at least 10000 kWh a month on average"),
                comparison.excluded().stream().map(Comparison.Excluded::reason).toList());
    }
}
