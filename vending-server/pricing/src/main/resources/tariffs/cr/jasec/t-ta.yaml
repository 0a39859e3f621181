format: 1
id: cr/jasec/t-ta
name: JASEC T-A, access for customers who generate
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, JASEC, tarifa T-A
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

inputs:
  kwh: {unit: kWh, measure: energy, about: the energy drawn from the grid}
  kwh_generated: {unit: kWh, about: the energy that the customer generated}
  kwh_injected: {unit: kWh, measure: export, about: the part of it sent to the grid}
  cvg: {choices: [yes, no], default: yes, about: these prices carry no fuel adjustment either way}

totals:
  kwh_natural: {plus: [kwh, kwh_generated], minus: [kwh_injected]}

checks:
  - {when: kwh_injected > kwh_generated, refuse: kwh_injected can't exceed kwh_generated}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: access
        per: kwh_natural
        rate: 21.27
