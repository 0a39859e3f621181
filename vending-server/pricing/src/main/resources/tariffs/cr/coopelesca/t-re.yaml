format: 1
id: cr/coopelesca/t-re
name: Coopelesca T-RE, residential
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopelesca, tarifa T-RE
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
            fixed: {by: cvg, yes: 11519, no: 12001}
          - by: kwh
            bands:
              - {up_to: 145, fixed: {by: cvg, yes: 1533, no: 1597}}
              - {up_to: 200, fixed: {by: cvg, yes: 3702, no: 3857}}
              - {up_to: 270, fixed: {by: cvg, yes: 4451, no: 4637}}
              - {up_to: 390, fixed: {by: cvg, yes: 6522, no: 6794}}
              - {fixed: {by: cvg, yes: 11519, no: 12001}}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            rate: {by: cvg, yes: 70.81, no: 73.77}
          - per: kwh
            blocks:
              - {up_to: 145, rate: {by: cvg, yes: 48.78, no: 50.82}}
              - {up_to: 200, rate: {by: cvg, yes: 55.79, no: 58.12}}
              - {up_to: 270, rate: {by: cvg, yes: 64.71, no: 67.41}}
              - {up_to: 390, rate: {by: cvg, yes: 75.06, no: 78.20}}
              - {rate: {by: cvg, yes: 87.08, no: 90.72}}
      - name: demand
        when: kw is given
        per: kw
        at_least: 10
        rate: {by: cvg, yes: 4288.97, no: 4468.14}
