format: 1
id: cr/cnfl/t-rh
name: CNFL T-RH, residential by time of use
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, CNFL, tarifa T-RH
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  customers: [residential]
  voltage: [low, medium]
  limits:
    - {of: kwh, at_least: 200, months: 10}

calendar:
  note: An interval belongs to the period in which it starts.
  demand_minutes: 15
  periods:
    - {period: peak, days: [weekdays], hours: [10:00-12:30, 17:30-20:00]}
    - {period: valley, days: [weekends], hours: [10:00-12:30, 17:30-20:00]}
    - {period: valley, hours: [06:00-10:00, 12:30-17:30]}
    - {period: night, hours: [20:00-06:00]}

inputs:
  kwh_peak: {unit: kWh, measure: energy, during: [peak]}
  kwh_valley: {unit: kWh, measure: energy, during: [valley]}
  kwh_night: {unit: kWh, measure: energy, during: [night]}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

totals:
  kwh: {plus: [kwh_peak, kwh_valley, kwh_night]}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        basis: read
        note: Above 500 kWh in all, the second price applies to every kWh.
        when: kwh > 30
        by: kwh
        bands:
          - {up_to: 500, per: kwh_peak, rate: {by: cvg, yes: 134.62, no: 140.29}}
          - {per: kwh_peak, rate: {by: cvg, yes: 166.46, no: 173.47}}
      - name: energy_valley
        basis: read
        note: Above 500 kWh in all, the second price applies to every kWh.
        when: kwh > 30
        by: kwh
        bands:
          - {up_to: 500, per: kwh_valley, rate: {by: cvg, yes: 55.19, no: 57.51}}
          - {per: kwh_valley, rate: {by: cvg, yes: 67.17, no: 70.00}}
      - name: energy_night
        basis: read
        note: Above 500 kWh in all, the second price applies to every kWh.
        when: kwh > 30
        by: kwh
        bands:
          - {up_to: 500, per: kwh_night, rate: {by: cvg, yes: 23.10, no: 24.07}}
          - {per: kwh_night, rate: {by: cvg, yes: 31.09, no: 32.40}}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate: {by: cvg, yes: 134.62, no: 140.29}
