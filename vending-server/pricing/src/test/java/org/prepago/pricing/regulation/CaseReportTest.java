package org.prepago.pricing.regulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.regulation.calculation.CalculationException;

class CaseReportTest {
    /** A tariff of 0.8437 a kWh and nothing else. */
    private static final String FLAT = "tariff=gt/tacana/ap from=2007-01-01 days=31,28 ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            findings=unread evidence=readings kva=25 billed_kwh=100,100 start_reading=0 end_reading=259 | method=1 kwh=59.00 month_1=31.00 amount_1=26.15 amount=49.77
            findings=unread evidence=readings kva=25 billed_kwh=10,500 start_reading=0 end_reading=59 | kwh=-451.00 month_1=21.00 month_2=-472.00 result=credit
            findings=damaged kva=25 billed_kwh=0,0 monitoring_days=15 monitoring_start=0 monitoring_end=30 | method=2 kwh=118.00
            findings=bypass evidence=low_voltage,access,appliances kva=25 billed_kwh=0,0 appliance_kwh=59 | method=4 month_2=56.00
            findings=bypass evidence=currents,transformer kva=5 billed_kwh=0,0 volts=120 amps=100 hour_factor=0.05 use_factor=0.1 | method=6 kwh=637.20 limit_kwh=7080.00
            findings=bypass evidence=currents service_volts=100 service_amps=1 conductors=1 billed_kwh=0,0 volts=120 amps=10 hour_factor=0.05 | method=none amount=0.00
            """)
    void choosesChecksAndPrices(String inputs, String expected) {
        Map<String, String> outputs = CalculationsTest.run("hn/case", FLAT + inputs);
        Vectors.pairs(expected).forEach((name, value) -> assertEquals(value, outputs.get(name), outputs::toString));
    }

    @Test
    void saysWhyEachEarlierMethodWasPassedOver() {
        Map<String, String> outputs = CalculationsTest.run(
                "hn/case",
                FLAT
                        + "findings=bypass evidence=currents,access kva=1 billed_kwh=0,0 volts=120 amps=100 hour_factor=0.05");
        assertEquals("it is for a finding of tampered", outputs.get("passed_over_3"));
        assertEquals("the evidence lacks low_voltage, appliances", outputs.get("passed_over_4"));
        assertEquals(
                "its result is impossible: 12744.00 kWh in all, where the service can carry 1416",
                outputs.get("passed_over_5"));
    }

    @Test
    void aTariffWithPeriodsAndDemandNeedsItsSplitAndItsInputs() {
        String inputs =
                "tariff=cr/ice/t-cb from=2026-01-01 days=30 billed_kwh=0 findings=unread evidence=readings kva=25 start_reading=0"
                        + " end_reading=100 tariff_inputs=kw_peak:1,kw_valley:1,kw_night:1";
        assertTrue(assertThrows(CalculationException.class, () -> CalculationsTest.run("hn/case", inputs))
                .getMessage()
                .contains("split is missing"));
        // 40 kWh at 36.85, and 60 at 25.63.
        assertEquals(
                "3011.80",
                CalculationsTest.run("hn/case", inputs + " split=kwh_peak:0.4,kwh_night:0.6")
                        .get("amount"));
    }
}
