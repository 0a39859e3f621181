format: 1
id: cr/esph/t-mtb
name: ESPH T-MTb, medium voltage b
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ESPH, tarifa T-MTb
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
  kwh_shortfall: {unit: kWh, default: 0, about: what the year lacks of its commitment; on its last bill only}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

totals:
  kwh: {plus: [kwh_peak, kwh_valley, kwh_night]}

commitment:
  input: kwh_shortfall
  monthly_kwh: 1000000
  months: 10
  waived_by: ISO 50001

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        when: kwh > 30
        per: kwh_peak
        rate:
          by: band
          max: {by: cvg, yes: 101.30, no: 104.93}
          min: {by: cvg, yes: 96.98, no: 100.46}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 34.79, no: 36.04}
          min: {by: cvg, yes: 33.32, no: 34.51}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 22.33, no: 23.13}
          min: {by: cvg, yes: 21.38, no: 22.15}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate:
          by: band
          max: {by: cvg, yes: 101.30, no: 104.93}
          min: {by: cvg, yes: 96.98, no: 100.46}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 2975.26, no: 3081.89}
          min: {by: cvg, yes: 2848.51, no: 2950.60}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 2077.00, no: 2151.44}
          min: {by: cvg, yes: 1988.52, no: 2059.79}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 1330.97, no: 1378.67}
          min: {by: cvg, yes: 1274.27, no: 1319.94}
      - name: shortfall
        per: kwh_shortfall
        rate:
          by: band
          max: {by: cvg, yes: 101.30, no: 104.93}
          min: {by: cvg, yes: 96.98, no: 100.46}
