format: 1
id: cr/ice/t-cs
name: ICE T-CS, social
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ICE, tarifa T-CS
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
  down: {bills: 6}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            at_least: 40
            rate: {by: cvg, yes: 50.72, no: 53.10}
          - per: kwh
            at_least: 40
            rate: {by: cvg, yes: 84.76, no: 88.74}
      - name: demand
        when: kw is given
        per: kw
        rate: {by: cvg, yes: 8382.41, no: 8775.55}
