format: 1
id: cr/jasec/t-re
name: JASEC T-RE, residential
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, JASEC, tarifa T-RE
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
        fixed: {by: cvg, yes: 1863.30, no: 1880.70}
      - name: energy
        per: kwh
        blocks:
          - {above: 30, up_to: 200, rate: {by: cvg, yes: 62.11, no: 62.69}}
          - {rate: {by: cvg, yes: 76.02, no: 76.73}}
