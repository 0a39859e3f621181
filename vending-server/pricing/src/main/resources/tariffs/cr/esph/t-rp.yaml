format: 1
id: cr/esph/t-rp
name: ESPH T-RP, residential, prepaid
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ESPH, tarifa T-RP
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.
  - No minimum recharge is printed. This is the most that the resolution allows, the cost of 15 kWh.
  - Only ICE prints the conditions of prepaid service, and they are read as holding here too.

eligibility:
  customers: [residential]
  voltage: [low, medium]
  limits:
    - {of: kw, below: 10}

prepaid:
  accumulates_minimum: true
  credits_surplus: true
  imposed_stay_months: 12
  fixed_items: [fixed]

calendar:
  demand_minutes: 15

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    minimum_recharge: {kwh: 15}
    items:
      - name: fixed
        title: fixed charge
        basis: read
        note: Only the charge of the block that the month falls in is due.
        by: kwh
        bands:
          - {up_to: 200, fixed: {by: cvg, yes: 1280.77, no: 1326.67}}
          - {up_to: 275, fixed: {by: cvg, yes: 2494.12, no: 2583.51}}
          - {up_to: 360, fixed: {by: cvg, yes: 3303.02, no: 3421.40}}
          - {up_to: 500, fixed: {by: cvg, yes: 4372.56, no: 4529.27}}
          - {fixed: {by: cvg, yes: 7603.66, no: 7876.18}}
      - name: energy
        per: kwh
        at_least: 30
        blocks:
          - {up_to: 200, rate: {by: cvg, yes: 59.50, no: 61.63}}
          - {up_to: 275, rate: {by: cvg, yes: 63.95, no: 66.24}}
          - {up_to: 360, rate: {by: cvg, yes: 70.83, no: 73.37}}
          - {up_to: 500, rate: {by: cvg, yes: 78.48, no: 81.29}}
          - {rate: {by: cvg, yes: 86.95, no: 90.07}}
