format: 1
id: cr/coopelesca/t-mt69
name: Coopelesca T-MT69, supply at 69 kV
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopelesca, tarifa T-MT69
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  voltage: [medium, high]
  limits:
    - {of: kwh, at_least: 3000000, mean: true}
    - {of: kw, above: 5000, months: 10}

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
  band: {choices: [max, min], default: max, about: the ceiling or the floor of the price band}
  kwh_shortfall: {unit: kWh, default: 0, about: what the year lacks of its commitment; on its last bill only}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

totals:
  kwh: {plus: [kwh_peak, kwh_valley, kwh_night]}

commitment:
  input: kwh_shortfall
  yearly_kwh: 36000000

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        when: kwh > 30
        per: kwh_peak
        rate:
          by: band
          max: {by: cvg, yes: 72.84, no: 75.88}
          min: {by: cvg, yes: 68.98, no: 71.86}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 36.42, no: 37.94}
          min: {by: cvg, yes: 34.49, no: 35.93}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 26.48, no: 27.59}
          min: {by: cvg, yes: 25.08, no: 26.13}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate:
          by: band
          max: {by: cvg, yes: 72.84, no: 75.88}
          min: {by: cvg, yes: 68.98, no: 71.86}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 2284.88, no: 2380.33}
          min: {by: cvg, yes: 2164.02, no: 2254.42}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 1632.06, no: 1700.24}
          min: {by: cvg, yes: 1545.73, no: 1610.30}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 1062.72, no: 1107.12}
          min: {by: cvg, yes: 1006.51, no: 1048.56}
      - name: shortfall
        per: kwh_shortfall
        rate:
          by: band
          max: {by: cvg, yes: 72.84, no: 75.88}
          min: {by: cvg, yes: 68.98, no: 71.86}
