format: 1
id: cr/coopesantos/t-cs
name: Coopesantos T-CS, social
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopesantos, tarifa T-CS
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
  note: The resolution has no clause for a move.

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: fixed
        title: fixed charge
        note: The first 3000 kWh, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 265230.00, no: 274590.00}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            blocks:
              - {above: 3000, rate: {by: cvg, yes: 88.41, no: 91.53}}
          - per: kwh
            at_least: 40
            blocks:
              - {up_to: 250, rate: {by: cvg, yes: 104.32, no: 108.00}}
              - {rate: {by: cvg, yes: 146.03, no: 151.19}}
      - name: fixed_demand
        note: The first 15 kW, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 217212.90, no: 224881.35}
      - name: demand
        when: kw is given
        per: kw
        blocks:
          - {above: 15, rate: {by: cvg, yes: 14480.86, no: 14992.09}}
