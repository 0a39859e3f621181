format: 1
id: cr/esph/t-re
name: ESPH T-RE, residential
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ESPH, tarifa T-RE
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  customers: [residential]
  voltage: [low, medium]

calendar:
  demand_minutes: 15

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  kw: {unit: kW, optional: true, measure: demand, about: the highest demand; giving it selects the binomial prices}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

reclassification:
  by: kw
  limit: 10
  up: {bills: 1}
  down: {bills: 1, or_equal: true}
  basis: read
  note: Only the headings of the price table say so.

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: fixed
        title: fixed charge
        basis: read
        note: Only the charge of the block that the month falls in is due.
        cases:
          - when: kw is given
            fixed: {by: cvg, yes: 7603.66, no: 7876.18}
          - by: kwh
            bands:
              - {up_to: 200, fixed: {by: cvg, yes: 1280.77, no: 1326.67}}
              - {up_to: 275, fixed: {by: cvg, yes: 2494.12, no: 2583.51}}
              - {up_to: 360, fixed: {by: cvg, yes: 3303.02, no: 3421.40}}
              - {up_to: 500, fixed: {by: cvg, yes: 4372.56, no: 4529.27}}
              - {fixed: {by: cvg, yes: 7603.66, no: 7876.18}}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            at_least: 30
            rate: {by: cvg, yes: 48.92, no: 50.67}
          - per: kwh
            at_least: 30
            blocks:
              - {up_to: 200, rate: {by: cvg, yes: 59.50, no: 61.63}}
              - {up_to: 275, rate: {by: cvg, yes: 63.95, no: 66.24}}
              - {up_to: 360, rate: {by: cvg, yes: 70.83, no: 73.37}}
              - {up_to: 500, rate: {by: cvg, yes: 78.48, no: 81.29}}
              - {rate: {by: cvg, yes: 86.95, no: 90.07}}
      - name: demand
        when: kw is given
        per: kw
        rate: {by: cvg, yes: 7941.44, no: 8226.06}
