format: 1
id: cr/coopesantos/t-rp
name: Coopesantos T-RP, residential, prepaid
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopesantos, tarifa T-RP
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
        note: The first 40 kWh, due in full even at zero.
        fixed: {by: cvg, yes: 3020.00, no: 3126.80}
      - name: energy
        per: kwh
        blocks:
          - {above: 40, up_to: 200, rate: {by: cvg, yes: 75.50, no: 78.17}}
          - {rate: {by: cvg, yes: 122.20, no: 126.51}}
