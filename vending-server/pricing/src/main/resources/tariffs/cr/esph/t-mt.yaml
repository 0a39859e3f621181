format: 1
id: cr/esph/t-mt
name: ESPH T-MT, medium voltage
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ESPH, tarifa T-MT
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  voltage: [medium]
  limits:
    - {of: kwh, above: 20000}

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
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

totals:
  kwh: {plus: [kwh_peak, kwh_valley, kwh_night]}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        when: kwh > 30
        per: kwh_peak
        rate:
          by: band
          max: {by: cvg, yes: 64.99, no: 67.32}
          min: {by: cvg, yes: 62.23, no: 64.46}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 33.12, no: 34.31}
          min: {by: cvg, yes: 31.70, no: 32.84}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 26.97, no: 27.94}
          min: {by: cvg, yes: 25.82, no: 26.75}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate:
          by: band
          max: {by: cvg, yes: 64.99, no: 67.32}
          min: {by: cvg, yes: 62.23, no: 64.46}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 6887.45, no: 7134.30}
          min: {by: cvg, yes: 6594.05, no: 6830.38}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 4785.55, no: 4957.06}
          min: {by: cvg, yes: 4581.68, no: 4745.89}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 3189.31, no: 3303.62}
          min: {by: cvg, yes: 3053.45, no: 3162.89}
