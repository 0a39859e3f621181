format: 1
id: cr/coopeguanacaste/t-in
name: Coopeguanacaste T-IN, industry
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopeguanacaste, tarifa T-IN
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
        fixed: {by: cvg, yes: 171120.00, no: 177090.00}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            blocks:
              - {above: 3000, rate: {by: cvg, yes: 57.04, no: 59.03}}
          - per: kwh
            at_least: 30
            rate: {by: cvg, yes: 90.07, no: 93.21}
      - name: fixed_demand
        note: The first 10 kW, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 84246.90, no: 87185.00}
      - name: demand
        when: kw is given
        per: kw
        blocks:
          - {above: 10, rate: {by: cvg, yes: 8424.69, no: 8718.50}}
