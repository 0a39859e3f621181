format: 1
id: cr/ice/t-mtb
name: ICE T-MTb, medium voltage b
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ICE, tarifa T-MTb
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
        when: kwh > 40
        per: kwh_peak
        rate:
          by: band
          max: {by: cvg, yes: 94.05, no: 98.46}
          min: {by: cvg, yes: 87.07, no: 91.15}
      - name: energy_valley
        when: kwh > 40
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 32.31, no: 33.83}
          min: {by: cvg, yes: 29.92, no: 31.32}
      - name: energy_night
        when: kwh > 40
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 20.76, no: 21.73}
          min: {by: cvg, yes: 19.22, no: 20.12}
      - name: minimum
        note: 40 kWh at the peak price, in place of the energy items.
        when: kwh <= 40
        per: kwh
        at_least: 40
        rate:
          by: band
          max: {by: cvg, yes: 94.05, no: 98.46}
          min: {by: cvg, yes: 87.07, no: 91.15}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 2761.97, no: 2891.51}
          min: {by: cvg, yes: 2557.03, no: 2676.96}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 1928.11, no: 2018.54}
          min: {by: cvg, yes: 1785.04, no: 1868.76}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 1235.57, no: 1293.52}
          min: {by: cvg, yes: 1143.89, no: 1197.54}
      - name: shortfall
        per: kwh_shortfall
        rate:
          by: band
          max: {by: cvg, yes: 94.05, no: 98.46}
          min: {by: cvg, yes: 87.07, no: 91.15}
