format: 1
id: cr/coopesantos/t-re
name: Coopesantos T-RE, residential
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopesantos, tarifa T-RE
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
        note: The first 40 kWh, due in full even at zero.
        fixed: {by: cvg, yes: 3020.00, no: 3126.80}
      - name: energy
        per: kwh
        blocks:
          - {above: 40, up_to: 200, rate: {by: cvg, yes: 75.50, no: 78.17}}
          - {rate: {by: cvg, yes: 122.20, no: 126.51}}
