format: 1
id: cr/jasec/t-cs
name: JASEC T-CS, social
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, JASEC, tarifa T-CS
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  customers: [social]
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
        fixed: {by: cvg, yes: 109200.00, no: 110220.00}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            blocks:
              - {above: 3000, rate: {by: cvg, yes: 36.40, no: 36.74}}
          - per: kwh
            at_least: 30
            rate: {by: cvg, yes: 63.16, no: 63.75}
      - name: fixed_demand
        note: The first 8 kW, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 44128.24, no: 44542.48}
      - name: demand
        when: kw is given
        per: kw
        blocks:
          - {above: 8, rate: {by: cvg, yes: 5516.03, no: 5567.81}}
