format: 1
id: cr/coopelesca/t-tder
name: Coopelesca T-TDER, distributed resources
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopelesca, tarifa T-TDER
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

inputs:
  kw_installed: {unit: kW, about: the capacity installed}
  cvg: {choices: [yes, no], default: yes, about: these prices carry no fuel adjustment either way}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: capacity
        basis: read
        note: No period is printed; it is read as monthly.
        per: kw_installed
        rate: 512
