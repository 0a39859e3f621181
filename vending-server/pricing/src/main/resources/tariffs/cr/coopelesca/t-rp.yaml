format: 1
id: cr/coopelesca/t-rp
name: Coopelesca T-RP, residential, prepaid
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopelesca, tarifa T-RP
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.
  - No minimum recharge is printed. This is the most that the resolution allows, the cost of 15 kWh.
  - Only ICE prints the conditions of prepaid service, and they are read as holding here too.

eligibility:
  customers: [residential]
  voltage: [low, medium]
  limits:
    - {of: kw, below: 10}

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
        basis: read
        note: Only the charge of the block that the month falls in is due.
        by: kwh
        bands:
          - {up_to: 145, fixed: {by: cvg, yes: 1533, no: 1597}}
          - {up_to: 200, fixed: {by: cvg, yes: 3702, no: 3857}}
          - {up_to: 270, fixed: {by: cvg, yes: 4451, no: 4637}}
          - {up_to: 390, fixed: {by: cvg, yes: 6522, no: 6794}}
          - {fixed: {by: cvg, yes: 11519, no: 12001}}
      - name: energy
        per: kwh
        blocks:
          - {up_to: 145, rate: {by: cvg, yes: 48.78, no: 50.82}}
          - {up_to: 200, rate: {by: cvg, yes: 55.79, no: 58.12}}
          - {up_to: 270, rate: {by: cvg, yes: 64.71, no: 67.41}}
          - {up_to: 390, rate: {by: cvg, yes: 75.06, no: 78.20}}
          - {rate: {by: cvg, yes: 87.08, no: 90.72}}
