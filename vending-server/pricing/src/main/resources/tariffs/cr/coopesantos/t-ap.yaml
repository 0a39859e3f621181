format: 1
id: cr/coopesantos/t-ap
name: Coopesantos T-AP, public lighting
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto IV, Coopesantos, tarifa T-AP
notes:
  - The prices exclude VAT and the firefighters' levy.

inputs:
  kwh: {unit: kWh, measure: energy, about: the customer's own energy in the month}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: public_lighting
        by: kwh
        bands:
          - up_to: 50000
            sum:
              - fixed: {by: cvg, yes: 134.00, no: 140.40}
              - per: kwh
                blocks:
                  - {above: 40, rate: {by: cvg, yes: 3.35, no: 3.51}}
          - fixed: {by: cvg, yes: 167500.00, no: 175500.00}
