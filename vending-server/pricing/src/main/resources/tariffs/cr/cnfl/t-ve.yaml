format: 1
id: cr/cnfl/t-ve
name: CNFL T-VE, fast charging of vehicles
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, CNFL, tarifa T-VE
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

inputs:
  minutes: {unit: min, about: the time spent charging}
  cvg: {choices: [yes, no], default: yes, about: these prices carry no fuel adjustment either way}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: charging
        per: minutes
        rate: 126
