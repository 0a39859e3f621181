format: 1
id: cr/ice/t-tpdx
name: ICE T-TPDx, distribution toll
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, ICE, tarifa T-TPDx
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  cvg: {choices: [yes, no], default: yes, about: these prices carry no fuel adjustment either way}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: wheeling
        per: kwh
        rate: 1.34
