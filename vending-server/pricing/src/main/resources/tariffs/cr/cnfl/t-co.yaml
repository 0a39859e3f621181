format: 1
id: cr/cnfl/t-co
name: CNFL T-CO, commerce and services
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, CNFL, tarifa T-CO
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  customers: [commercial]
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
  up: {bills: 6}
  note: The resolution has no clause for a return.

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: fixed
        title: fixed charge
        note: The first 3000 kWh, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 177540.00, no: 185010.00}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            blocks:
              - {above: 3000, rate: {by: cvg, yes: 59.18, no: 61.67}}
          - per: kwh
            at_least: 30
            rate: {by: cvg, yes: 98.28, no: 102.42}
      - name: fixed_demand
        note: The first 8 kW, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 78896.48, no: 82218.08}
      - name: demand
        when: kw is given
        per: kw
        blocks:
          - {above: 8, rate: {by: cvg, yes: 9862.06, no: 10277.26}}
