format: 1
id: cr/cnfl/t-tci
name: CNFL T-TCI, interconnection
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, CNFL, tarifa T-TCI
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

inputs:
  stage: {choices: [1, 2, 3, 4], about: the stage of the interconnection}
  cvg: {choices: [yes, no], default: yes, about: these prices carry no fuel adjustment either way}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: interconnection
        category: fee
        basis: read
        note: One fee for each stage.
        fixed: {by: stage, 1: 7369, 2: 83190, 3: 93186, 4: 49580}
