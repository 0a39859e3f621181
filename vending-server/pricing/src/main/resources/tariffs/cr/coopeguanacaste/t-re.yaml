format: 1
id: cr/coopeguanacaste/t-re
name: Coopeguanacaste T-RE, residential
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopeguanacaste, tarifa T-RE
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
        fixed: {by: cvg, yes: 1831.50, no: 1895.40}
      - name: energy
        per: kwh
        blocks:
          - {above: 30, up_to: 200, rate: {by: cvg, yes: 61.05, no: 63.18}}
          - {rate: {by: cvg, yes: 86.07, no: 89.07}}
