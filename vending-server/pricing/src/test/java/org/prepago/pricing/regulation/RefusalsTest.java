package org.prepago.pricing.regulation;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.regulation.calculation.Calculation;
import org.prepago.pricing.regulation.calculation.CalculationException;

/** Each input that a regulation's calculation must refuse, as one change to a sound set of inputs. */
class RefusalsTest {
    private static final Map<String, String> SOUND =
            Vectors.pairs(String.join(" ", """
            co/cycle=from:2024-05-01;to:2024-05-31;programme_start:2024-04-22;programme_end:2025-04-22
            co/target=base_kwh:150;base_days:30;prior_kwh:1,2,3;prior_days:30,30,30;days:31
            co/surcharge=class:stratum3;kwh:200;target_kwh:155;rate:800.125;cro:1000;subsistence_kwh:173;subsidised_rate:400
            co/account=class:stratum4;base_kwh:300;base_days:30;days:30,31;kwh:320,280;rate:800,820;cro:2000,2000
            co/share=pool:100;saved_kwh:10,20
            co/credit=benefit:100;bills:60,30
            hn/method=findings:bypass
            hn/readings=start_reading:5;end_reading:5;billed_kwh:1
            hn/monitoring=start_reading:10;end_reading:130;monitoring_days:15;days:30,31;billed_kwh:100,260
            hn/meter-error=error_percent:-99.99;limit_percent:2;billed_kwh:90
            hn/appliances=months:3;watts:1200;hours:744
            hn/currents=days:30;volts:120;amps:10;hour_factor:1
            hn/transformer=kva:25;use_factor:0.2;days:30;billed_kwh:240
            hn/feasibility=kwh:1;days:30;volts:120;amps:60;conductors:3
            hn/spread=kwh:-1;days:30
            cr/cvg-lighting=purchase_effect:-1;cvg_revenue:2;cvg_purchases:3;carry_over:4;revenue_without_cvg:5
            cr/cvg-price=price:10;factor:-7.77
            cr/cvg-tariff=tariff:cr/ice/t-re;factor:1;from:2027-01-01
            gt/lighting-energy=watts:70;lamps:1;days:30
            gt/late-interest=amount:5;issued:2007-01-02;paid:2007-01-02
            gt/lock-in=kind:power;since:2007-01-02;date:2007-01-02
            gt/reconnection=option:bts
            gt/losses=bought_kwh:10,10;billed_kwh:7,7;month:2011-05;cost:1
            gt/half-yearly=ipc:165;ipc0:150;tc:7.778
            gt/yearly=group:social;pe:1;pp:1
            gt/prices=option:bts
            gt/tariff=tariff:gt/tacana/bts;from:2007-01-01
            gt/quarterly=power_kw:3;power_price:6;billed_kw:2;ptp:1;pp:5;energy_kwh:9;energy_price:1;billed_kwh:7;pte:1;pe:1;residential_price:1;forecast_kwh:7
            """.lines().toList()));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            co/cycle        | programme_end=2025-04-23 | within the 12 months
            co/cycle        | to=2024-05-01            | to must be after from
            co/target       | base_kwh=-1              | base_kwh: -1 is negative (CREG Resolution 101 042 of 2024, article 3)
            co/target       | base_kwh=1.001           | finer than 0.01
            co/target       | days=30.5                | days: 30.5 is not a whole number
            co/target       | base_days=0              | base_days: 0 is not a whole number of days above 0
            co/target       | prior_kwh=1,2            | prior_kwh has 2 values and prior_days has 3
            co/target       | prior_kwh=1,2,3,4 prior_days=1,1,1,1 | more than three
            co/surcharge    | class=stratum4           | only for strata 1 to 3
            co/surcharge    | class=other              | other has no factor
            co/surcharge    | class=stratum7           | class: 'stratum7' is none of
            co/account      | conditions=no_target     | conditions: 'no_target' is none of
            co/account      | conditions=prepaid cro=1 | cro has 1 values
            co/account      | subsidised_rate=1,1      | only for strata 1 to 3
            co/share        | pool=0.001               | pool: 0.001 is finer
            co/credit       | bills=1,-1               | bills: -1 is negative
            hn/method       | findings=theft           | findings: 'theft' is none of
            hn/method       | evidence=rumour          | evidence: 'rumour' is none of
            hn/method       | ruled_out=7              | ruled_out: '7' is none of
            hn/readings     | end_reading=4.99         | end_reading is below start_reading
            hn/monitoring   | monitoring_days=14       | at least 15 (Acuerdo CREE-141-2025, article 76, method II)
            hn/monitoring   | billed_kwh=1             | go in pairs
            hn/meter-error  | error_percent=-100       | above -100
            hn/meter-error  | limit_percent=-2         | limit_percent: -2 is negative
            hn/appliances   | hours=744.1              | at most 744
            hn/currents     | hour_factor=0            | hour_factor: 0 is not above 0
            hn/transformer  | use_factor=1.01          | at most 1
            hn/feasibility  | conductors=4             | 1, 2 or 3
            hn/feasibility  | conductors=0             | 1, 2 or 3
            hn/spread       | days=30,0                | days: 0 is not
            cr/cvg-lighting | revenue_without_cvg=0    | revenue_without_cvg: 0 is not above 0
            cr/cvg-price    | factor=-7.7717           | two decimals
            cr/cvg-price    | units=0                  | units: 0 is not above 0
            cr/cvg-tariff   | tariff=cr/ice/t-ve       | carries the fuel adjustment
            cr/cvg-tariff   | from=2026-01-01          | from must be after 2026-01-01
            gt/lighting-energy | lamps=1.5             | lamps: 1.5 is not a whole number
            gt/late-interest | paid=2007-01-01         | paid is before issued
            gt/lock-in      | date=2007-01-01          | date is before since
            gt/lock-in      | ground=whim              | ground: 'whim' is none of
            gt/reconnection | option=ap                | option: 'ap' is none of
            gt/losses       | month=2011-06            | from 2006-06 to 2011-05
            gt/losses       | month=2006-05            | from 2006-06 to 2011-05
            gt/losses       | bought_kwh=0,0           | not 0 in both
            gt/half-yearly  | duty=0,0,0,0,0,0         | duty0 is missing
            gt/half-yearly  | duty=0,0 duty0=0,0       | duty has 2 values
            gt/half-yearly  | ipc0=0                   | ipc0: 0 is not above 0
            gt/yearly       | group=all                | group: 'all' is none of
            gt/prices       | at=-0.8                  | would take the price of energy to -0.0129
            gt/tariff       | at=0.01                  | social_at
            gt/tariff       | from=2011-07-01          | give a later until
            gt/quarterly    | forecast_kwh=0           | forecast_kwh: 0 is not above 0
            gt/quarterly    | pte=1,1                  | pte has 2 values and billed_kwh has 1
            gt/quarterly    | apper=-1                 | apper: -1 is negative
            """)
    void namesTheFieldAndTheRule(String id, String change, String cause) {
        Calculation calculation = Calculations.find(id).orElseThrow();
        Map<String, String> inputs =
                Vectors.pairs(SOUND.getOrDefault(id, "").replace(':', '=').replace(';', ' '));
        assertFalse(calculation.run(inputs, Vectors::shipped).steps().isEmpty());
        inputs.putAll(Vectors.pairs(change));
        String refusal = assertThrows(CalculationException.class, () -> calculation.run(inputs, Vectors::shipped))
                .getMessage();
        assertTrue(refusal.contains(cause), refusal);
    }
}
