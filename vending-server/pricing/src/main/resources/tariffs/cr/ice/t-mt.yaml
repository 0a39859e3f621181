format: 1
id: cr/ice/t-mt
name: ICE T-MT, medium voltage
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ICE, tarifa T-MT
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
        when: kwh > 40
        per: kwh_peak
        rate:
          by: band
          max: {by: cvg, yes: 51.82, no: 54.25}
          min: {by: cvg, yes: 47.97, no: 50.22}
      - name: energy_valley
        when: kwh > 40
        per: kwh_valley
        rate:
          by: band
          max: {by: cvg, yes: 19.25, no: 20.15}
          min: {by: cvg, yes: 17.82, no: 18.65}
      - name: energy_night
        when: kwh > 40
        per: kwh_night
        rate:
          by: band
          max: {by: cvg, yes: 11.85, no: 12.41}
          min: {by: cvg, yes: 10.97, no: 11.49}
      - name: minimum
        note: 40 kWh at the peak price, in place of the energy items.
        when: kwh <= 40
        per: kwh
        at_least: 40
        rate:
          by: band
          max: {by: cvg, yes: 51.82, no: 54.25}
          min: {by: cvg, yes: 47.97, no: 50.22}
      - name: demand_peak
        per: kw_peak
        rate:
          by: band
          max: {by: cvg, yes: 8408.21, no: 8802.56}
          min: {by: cvg, yes: 7784.32, no: 8149.41}
      - name: demand_valley
        per: kw_valley
        rate:
          by: band
          max: {by: cvg, yes: 5870.73, no: 6146.07}
          min: {by: cvg, yes: 5435.12, no: 5690.03}
      - name: demand_night
        per: kw_night
        rate:
          by: band
          max: {by: cvg, yes: 3760.33, no: 3936.69}
          min: {by: cvg, yes: 3481.31, no: 3644.59}
      - name: shortfall
        per: kwh_shortfall
        rate:
          by: band
          max: {by: cvg, yes: 51.82, no: 54.25}
          min: {by: cvg, yes: 47.97, no: 50.22}
