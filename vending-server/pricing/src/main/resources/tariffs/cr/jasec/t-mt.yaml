format: 1
id: cr/jasec/t-mt
name: JASEC T-MT, medium voltage
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, JASEC, tarifa T-MT
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  voltage: [medium]
  limits:
    - {of: kwh, at_least: 20000, mean: true}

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
  yearly_kwh: 240000
  prorated: true

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        when: kwh > 30
        per: kwh_peak
        rate: {by: cvg, yes: 48.18, no: 48.63}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate: {by: cvg, yes: 23.56, no: 23.78}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate: {by: cvg, yes: 16.06, no: 16.21}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate: {by: cvg, yes: 48.18, no: 48.63}
      - name: demand_peak
        per: kw_peak
        rate: {by: cvg, yes: 8479.62, no: 8559.22}
      - name: demand_valley
        per: kw_valley
        rate: {by: cvg, yes: 6080.29, no: 6137.37}
      - name: demand_night
        per: kw_night
        rate: {by: cvg, yes: 4159.52, no: 4198.57}
      - name: shortfall
        per: kwh_shortfall
        rate: {by: cvg, yes: 48.18, no: 48.63}
