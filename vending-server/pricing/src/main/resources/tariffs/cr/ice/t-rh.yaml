format: 1
id: cr/ice/t-rh
name: ICE T-RH, residential by time of use
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ICE, tarifa T-RH
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  customers: [residential]
  voltage: [low, medium]
  limits:
    - {of: kw, below: 10}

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
      - name: fixed
        title: fixed charge
        basis: read
        note: No amount is printed, so this is T-RE's charge for the month's total.
        by: kwh
        bands:
          - {up_to: 140, fixed: {by: cvg, yes: 1147.43, no: 1201.25}}
          - {up_to: 195, fixed: {by: cvg, yes: 2163.73, no: 2265.21}}
          - {up_to: 250, fixed: {by: cvg, yes: 3208.13, no: 3358.59}}
          - {up_to: 370, fixed: {by: cvg, yes: 3943.42, no: 4128.37}}
          - {fixed: {by: cvg, yes: 7924.29, no: 8295.95}}
      - name: energy_peak
        per: kwh_peak
        rate: {by: cvg, yes: 129.80, no: 135.89}
      - name: energy_valley
        per: kwh_valley
        rate: {by: cvg, yes: 89.19, no: 93.37}
      - name: energy_night
        per: kwh_night
        rate: {by: cvg, yes: 65.07, no: 68.12}
