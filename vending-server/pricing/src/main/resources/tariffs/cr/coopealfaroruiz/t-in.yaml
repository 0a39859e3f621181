format: 1
id: cr/coopealfaroruiz/t-in
name: Coopealfaroruiz T-IN, industry
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopealfaroruiz, tarifa T-IN
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  customers: [industrial]
  voltage: [low, medium]

calendar:
  demand_minutes: 15

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  kw: {unit: kW, optional: true, measure: demand, about: the highest demand; giving it selects the binomial prices}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

reclassification:
  by: kwh
  limit: 3000
  note: The resolution has no clause for a move.

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: fixed
        title: fixed charge
        note: The first 3000 kWh, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 153330.00, no: 164730.00}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            blocks:
              - {above: 3000, rate: {by: cvg, yes: 51.11, no: 54.91}}
          - per: kwh
            at_least: 30
            rate: {by: cvg, yes: 84.18, no: 90.44}
      - name: fixed_demand
        note: The first 15 kW, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 119836.05, no: 128745.15}
      - name: demand
        when: kw is given
        per: kw
        blocks:
          - {above: 15, rate: {by: cvg, yes: 7989.07, no: 8583.01}}
