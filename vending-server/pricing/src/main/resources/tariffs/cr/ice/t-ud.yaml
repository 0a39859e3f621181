format: 1
id: cr/ice/t-ud
name: ICE T-UD, generation sold to direct users
currency: USD
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto II, ICE, tarifa T-UD
notes:
  - The prices exclude transmission and VAT.
  - These prices are ceilings. No currency is printed; from their size they are read as US dollars.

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
  kw_night: {unit: kW, default: 0, measure: demand, during: [night]}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        per: kwh_peak
        rate: {by: cvg, yes: 0.042, no: 0.046}
      - name: energy_valley
        per: kwh_valley
        rate: {by: cvg, yes: 0.036, no: 0.039}
      - name: energy_night
        per: kwh_night
        rate: {by: cvg, yes: 0.030, no: 0.032}
      - name: demand_peak
        per: kw_peak
        rate: {by: cvg, yes: 2.274, no: 2.466}
      - name: demand_valley
        per: kw_valley
        rate: {by: cvg, yes: 2.274, no: 2.466}
      - name: demand_night
        basis: read
        note: No price is printed, so night demand is free.
        per: kw_night
        rate: 0
