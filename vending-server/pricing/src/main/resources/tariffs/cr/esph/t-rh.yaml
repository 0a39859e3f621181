format: 1
id: cr/esph/t-rh
name: ESPH T-RH, residential by time of use
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ESPH, tarifa T-RH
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
    - {period: peak, hours: [11:00-14:00, 17:30-20:30]}
    - {period: valley, hours: [06:00-11:00, 14:00-17:30, 20:30-22:30]}
    - {period: night, hours: [22:30-06:00]}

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
          - {up_to: 200, fixed: {by: cvg, yes: 1280.77, no: 1326.67}}
          - {up_to: 275, fixed: {by: cvg, yes: 2494.12, no: 2583.51}}
          - {up_to: 360, fixed: {by: cvg, yes: 3303.02, no: 3421.40}}
          - {up_to: 500, fixed: {by: cvg, yes: 4372.56, no: 4529.27}}
          - {fixed: {by: cvg, yes: 7603.66, no: 7876.18}}
      - name: energy_peak
        when: kwh > 30
        per: kwh_peak
        rate: {by: cvg, yes: 114.72, no: 118.83}
      - name: energy_valley
        when: kwh > 30
        per: kwh_valley
        rate: {by: cvg, yes: 78.82, no: 81.64}
      - name: energy_night
        when: kwh > 30
        per: kwh_night
        rate: {by: cvg, yes: 57.50, no: 59.56}
      - name: minimum
        basis: read
        note: 30 kWh at the peak price, in place of the energy items.
        when: kwh <= 30
        per: kwh
        at_least: 30
        rate: {by: cvg, yes: 114.72, no: 118.83}
