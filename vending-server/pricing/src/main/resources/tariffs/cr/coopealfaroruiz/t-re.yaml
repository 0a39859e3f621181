format: 1
id: cr/coopealfaroruiz/t-re
name: Coopealfaroruiz T-RE, residential
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopealfaroruiz, tarifa T-RE
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  customers: [residential]
  voltage: [low, medium]

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: fixed
        title: fixed charge
        note: The first 30 kWh, due in full even at zero.
        fixed: {by: cvg, yes: 1803.90, no: 1938.00}
      - name: energy
        per: kwh
        blocks:
          - {above: 30, up_to: 200, rate: {by: cvg, yes: 60.13, no: 64.60}}
          - {rate: {by: cvg, yes: 78.17, no: 83.98}}
