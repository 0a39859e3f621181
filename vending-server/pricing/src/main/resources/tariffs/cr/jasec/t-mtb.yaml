format: 1
id: cr/jasec/t-mtb
name: JASEC T-MTb, medium voltage b
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, JASEC, tarifa T-MTb
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.
  - A customer certified to ISO 50001 need not reach the limits of energy and demand.

eligibility:
  voltage: [medium]
  limits:
    - {of: kwh, at_least: 1000000, months: 10}
    - {of: kw, at_least: 2000, months: 10}

calendar:
  note: An interval belongs to the period in which it starts.
  demand_minutes: 15
  periods:
    - {period: peak, days: [weekdays], hours: [10:00-12:30, 17:30-20:00]}
    - {period: weekend_peak, days: [weekends], hours: [10:00-12:30, 17:30-20:00]}
    - {period: valley, hours: [06:00-10:00, 12:30-17:30]}
    - {period: night, hours: [20:00-06:00]}

inputs:
  kwh_peak: {unit: kWh, measure: energy, during: [peak, weekend_peak]}
  kwh_valley: {unit: kWh, measure: energy, during: [valley]}
  kwh_night: {unit: kWh, measure: energy, during: [night]}
  kw_peak: {unit: kW, measure: demand, during: [peak]}
  kw_valley: {unit: kW, measure: demand, during: [valley]}
  kw_night: {unit: kW, measure: demand, during: [night]}
  kwh_shortfall: {unit: kWh, default: 0, about: what the year lacks of its commitment; on its last bill only}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

totals:
  kwh: {plus: [kwh_peak, kwh_valley, kwh_night]}

commitment:
  input: kwh_shortfall
  monthly_kwh: 1000000
  months: 12
  waived_by: ISO 50001

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        when: kwh > 30
        per: kwh_peak
        rate: {by: cvg, yes: 98.39, no: 99.31}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate: {by: cvg, yes: 33.82, no: 34.14}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate: {by: cvg, yes: 21.70, no: 21.90}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate: {by: cvg, yes: 98.39, no: 99.31}
      - name: demand_peak
        per: kw_peak
        rate: {by: cvg, yes: 2890.02, no: 2917.15}
      - name: demand_valley
        per: kw_valley
        rate: {by: cvg, yes: 2017.51, no: 2036.45}
      - name: demand_night
        per: kw_night
        rate: {by: cvg, yes: 1292.86, no: 1305.00}
      - name: shortfall
        per: kwh_shortfall
        rate: {by: cvg, yes: 98.39, no: 99.31}
