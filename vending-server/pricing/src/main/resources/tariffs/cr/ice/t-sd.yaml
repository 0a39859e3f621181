format: 1
id: cr/ice/t-sd
name: ICE T-SD, generation sold to other distributors
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto II, ICE, tarifa T-SD
notes:
  - The prices exclude transmission and VAT.
  - A distributor's demand is net of its own plants' output at the same time.

calendar:
  note: An interval belongs to the period in which it starts.
  demand_minutes: 15
  periods:
    - {period: peak, hours: [10:00-12:30, 17:30-20:00]}
    - {period: valley, hours: [06:00-10:00, 12:30-17:30]}
    - {period: night, hours: [20:00-06:00]}

inputs:
  kwh_peak: {unit: kWh, measure: energy, during: [peak]}
  kwh_valley: {unit: kWh, measure: energy, during: [valley]}
  kwh_night: {unit: kWh, measure: energy, during: [night]}
  kw_peak: {unit: kW, measure: demand, during: [peak]}
  kw_valley: {unit: kW, measure: demand, during: [valley]}
  kw_night: {unit: kW, measure: demand, during: [night]}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        per: kwh_peak
        rate: {by: cvg, yes: 36.38, no: 39.44}
      - name: energy_valley
        per: kwh_valley
        rate: {by: cvg, yes: 29.79, no: 32.30}
      - name: energy_night
        per: kwh_night
        rate: {by: cvg, yes: 25.47, no: 27.62}
      - name: demand_peak
        per: kw_peak
        rate: {by: cvg, yes: 1954.51, no: 2119.17}
      - name: demand_valley
        per: kw_valley
        rate: {by: cvg, yes: 1954.51, no: 2119.17}
      - name: demand_night
        per: kw_night
        rate: {by: cvg, yes: 0.00, no: 0.00}
