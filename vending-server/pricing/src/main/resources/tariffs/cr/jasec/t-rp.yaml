format: 1
id: cr/jasec/t-rp
name: JASEC T-RP, residential, prepaid
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, JASEC, tarifa T-RP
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
        fixed: {by: cvg, yes: 1863.30, no: 1880.70}
      - name: energy
        per: kwh
        blocks:
          - {above: 30, up_to: 200, rate: {by: cvg, yes: 62.11, no: 62.69}}
          - {rate: {by: cvg, yes: 76.02, no: 76.73}}
