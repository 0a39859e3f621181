format: 1
id: cr/coopelesca/t-mtb
name: Coopelesca T-MTb, medium voltage b
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopelesca, tarifa T-MTb
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.
  - A customer certified to ISO 50001 need not reach the limits of energy and demand.

eligibility:
  voltage: [medium]
  limits:
    - {of: kwh, at_least: 1000000, mean: true}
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
  yearly_kwh: 12000000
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
          max: {by: cvg, yes: 111.39, no: 116.04}
          min: {by: cvg, yes: 105.50, no: 109.91}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 38.26, no: 39.86}
          min: {by: cvg, yes: 36.24, no: 37.75}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 24.57, no: 25.60}
          min: {by: cvg, yes: 23.28, no: 24.25}
      - name: minimum
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate:
          by: band
          max: {by: cvg, yes: 111.39, no: 116.04}
          min: {by: cvg, yes: 105.50, no: 109.91}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 2447.06, no: 2549.29}
          min: {by: cvg, yes: 2317.61, no: 2414.43}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 1708.27, no: 1779.63}
          min: {by: cvg, yes: 1617.90, no: 1685.49}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 1094.70, no: 1140.43}
          min: {by: cvg, yes: 1036.79, no: 1080.10}
      - name: shortfall
        per: kwh_shortfall
        rate:
          by: band
          max: {by: cvg, yes: 111.39, no: 116.04}
          min: {by: cvg, yes: 105.50, no: 109.91}
