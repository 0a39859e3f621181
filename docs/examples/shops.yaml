# The guide for a utility corrects this file's price, which was meant to be 0.07.
format: 1
id: example/shops
name: Small shops
currency: USD
zone: America/Guayaquil
source: An example
basis: illustrative
prepaid: {}

inputs:
  kwh: {unit: kWh, measure: energy}

versions:
  - from: 2026-01-01
    items:
      - {name: energy, title: Energy, per: kwh, rate: 0.70}
      - {name: vat, title: VAT, category: tax, percent: 15, of: [energy]}
