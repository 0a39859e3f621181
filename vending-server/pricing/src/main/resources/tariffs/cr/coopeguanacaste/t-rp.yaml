format: 1
id: cr/coopeguanacaste/t-rp
name: Coopeguanacaste T-RP, residential, prepaid
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopeguanacaste, tarifa T-RP
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.
  - No minimum recharge is printed. This is the most that the resolution allows, the cost of 15 kWh.
  - Only ICE prints the conditions of prepaid service, and they are read as holding here too.

eligibility:
  customers: [residential]
  voltage: [low, medium]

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
        note: The first 30 kWh, due in full even at zero.
        fixed: {by: cvg, yes: 1831.50, no: 1895.40}
      - name: energy
        per: kwh
        blocks:
          - {above: 30, up_to: 200, rate: {by: cvg, yes: 61.05, no: 63.18}}
          - {rate: {by: cvg, yes: 86.07, no: 89.07}}
