format: 1
id: example/cantons
name: Homes in three cantons
currency: USD
zone: America/Guayaquil
source: An example
basis: illustrative
prepaid: {}

inputs:
  kwh: {unit: kWh, measure: energy}
  canton: {choices: [north, centre, south], default: north}
  benefit: {choices: [none, senior, disability], default: none}

# Each payee's levy is an item of its own, so that correcting an account's canton moves the money too.
payees:
  refuse_north: North Canton
  refuse_centre: Centre Canton
  refuse_south: South Canton
  firefighters: Fire Service
  senior_discount: Treasury
  disability_discount: Treasury

versions:
  - from: 2026-01-01
    items:
      - name: energy
        per: kwh
        blocks:
          - {up_to: 100, rate: 0.10}
          - {rate: 0.20}
      - {name: fixed, fixed: 2.00}
      - name: senior_discount
        category: subsidy
        when: benefit = senior
        per: kwh
        blocks:
          - {up_to: 100, rate: -0.05}
          - {rate: 0}
      - {name: disability_discount, category: subsidy, when: benefit = disability, percent: -50, of: [energy, fixed]}
      - {name: refuse_north, title: refuse collection, category: third_party, when: canton = north, percent: 10, of: [energy]}
      - {name: refuse_centre, title: refuse collection, category: third_party, when: canton = centre, fixed: 3.00}
      - {name: refuse_south, title: refuse collection, category: third_party, when: canton = south, per: kwh, rate: 0.01}
      - {name: firefighters, category: third_party, fixed: 2.41}
