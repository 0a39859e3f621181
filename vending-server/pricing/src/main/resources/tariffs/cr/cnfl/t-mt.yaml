format: 1
id: cr/cnfl/t-mt
name: CNFL T-MT, medium voltage
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, CNFL, tarifa T-MT
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  voltage: [medium]
  limits:
    - {of: kwh, at_least: 10000, mean: true}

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
  yearly_kwh: 120000
  prorated: true

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        when: kwh > 30
        per: kwh_peak
        rate:
          by: band
          max: {by: cvg, yes: 50.14, no: 52.25}
          min: {by: cvg, yes: 47.84, no: 49.85}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 25.06, no: 26.11}
          min: {by: cvg, yes: 23.91, no: 24.91}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 18.05, no: 18.81}
          min: {by: cvg, yes: 17.22, no: 17.95}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate:
          by: band
          max: {by: cvg, yes: 50.14, no: 52.25}
          min: {by: cvg, yes: 47.84, no: 49.85}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 8791.48, no: 9161.61}
          min: {by: cvg, yes: 8387.95, no: 8741.09}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 6255.43, no: 6518.79}
          min: {by: cvg, yes: 5968.31, no: 6219.58}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 3971.05, no: 4138.23}
          min: {by: cvg, yes: 3788.77, no: 3948.29}
      - name: shortfall
        per: kwh_shortfall
        rate:
          by: band
          max: {by: cvg, yes: 50.14, no: 52.25}
          min: {by: cvg, yes: 47.84, no: 49.85}
