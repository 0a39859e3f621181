format: 1
id: cr/esph/t-cs
name: ESPH T-CS, social
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ESPH, tarifa T-CS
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
  up: {bills: 6, of_last: 12}
  note: The resolution has no clause for a return.

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: fixed
        title: fixed charge
        note: The first 3000 kWh, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 124740.00, no: 129210.00}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            blocks:
              - {above: 3000, rate: {by: cvg, yes: 41.58, no: 43.07}}
          - per: kwh
            at_least: 30
            rate: {by: cvg, yes: 73.91, no: 76.56}
      - name: fixed_demand
        note: The first 10 kW, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 67502.20, no: 69921.50}
      - name: demand
        when: kw is given
        per: kw
        blocks:
          - {above: 10, rate: {by: cvg, yes: 6750.22, no: 6992.15}}
