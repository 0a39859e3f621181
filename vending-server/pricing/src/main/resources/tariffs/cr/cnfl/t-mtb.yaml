format: 1
id: cr/cnfl/t-mtb
name: CNFL T-MTb, medium voltage b
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, CNFL, tarifa T-MTb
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
          max: {by: cvg, yes: 95.12, no: 99.12}
          min: {by: cvg, yes: 90.75, no: 94.57}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 32.67, no: 34.05}
          min: {by: cvg, yes: 31.17, no: 32.49}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 20.99, no: 21.87}
          min: {by: cvg, yes: 20.02, no: 20.87}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate:
          by: band
          max: {by: cvg, yes: 95.12, no: 99.12}
          min: {by: cvg, yes: 90.75, no: 94.57}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 2793.58, no: 2911.19}
          min: {by: cvg, yes: 2665.35, no: 2777.57}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 1950.19, no: 2032.29}
          min: {by: cvg, yes: 1860.67, no: 1939.01}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 1249.71, no: 1302.32}
          min: {by: cvg, yes: 1192.34, no: 1242.54}
