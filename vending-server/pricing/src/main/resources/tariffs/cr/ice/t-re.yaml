format: 1
id: cr/ice/t-re
name: ICE T-RE, residential
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ICE, tarifa T-RE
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
  down: {bills: 6}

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
            fixed: {by: cvg, yes: 7924.29, no: 8295.95}
          - by: kwh
            bands:
              - {up_to: 140, fixed: {by: cvg, yes: 1147.43, no: 1201.25}}
              - {up_to: 195, fixed: {by: cvg, yes: 2163.73, no: 2265.21}}
              - {up_to: 250, fixed: {by: cvg, yes: 3208.13, no: 3358.59}}
              - {up_to: 370, fixed: {by: cvg, yes: 3943.42, no: 4128.37}}
              - {fixed: {by: cvg, yes: 7924.29, no: 8295.95}}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            rate: {by: cvg, yes: 59.67, no: 62.47}
          - per: kwh
            blocks:
              - {up_to: 140, rate: {by: cvg, yes: 56.14, no: 58.77}}
              - {up_to: 195, rate: {by: cvg, yes: 63.47, no: 66.45}}
              - {up_to: 250, rate: {by: cvg, yes: 73.79, no: 77.25}}
              - {up_to: 370, rate: {by: cvg, yes: 85.78, no: 89.80}}
              - {rate: {by: cvg, yes: 99.70, no: 104.38}}
      - name: demand
        when: kw is given
        per: kw
        at_least: 10
        rate: {by: cvg, yes: 9861.68, no: 10324.20}
