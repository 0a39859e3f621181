format: 1
id: cr/ice/t-rp
name: ICE T-RP, residential, prepaid
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ICE, tarifa T-RP
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.
  - No minimum recharge is printed. This is the most that the resolution allows, the cost of 15 kWh.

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
          - {up_to: 140, fixed: {by: cvg, yes: 1147.43, no: 1201.25}}
          - {up_to: 195, fixed: {by: cvg, yes: 2163.73, no: 2265.21}}
          - {up_to: 250, fixed: {by: cvg, yes: 3208.13, no: 3358.59}}
          - {up_to: 370, fixed: {by: cvg, yes: 3943.42, no: 4128.37}}
          - {fixed: {by: cvg, yes: 7924.29, no: 8295.95}}
      - name: energy
        per: kwh
        blocks:
          - {up_to: 140, rate: {by: cvg, yes: 56.14, no: 58.77}}
          - {up_to: 195, rate: {by: cvg, yes: 63.47, no: 66.45}}
          - {up_to: 250, rate: {by: cvg, yes: 73.79, no: 77.25}}
          - {up_to: 370, rate: {by: cvg, yes: 85.78, no: 89.80}}
          - {rate: {by: cvg, yes: 99.70, no: 104.38}}
