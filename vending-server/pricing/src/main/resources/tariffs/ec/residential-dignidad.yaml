format: 1
id: ec/residential-dignidad
name: Ecuador, residential with the Tarifa Dignidad subsidy
currency: USD
zone: America/Guayaquil
source: Modelled on Ecuador's residential schedule
basis: illustrative
notes:
  - These prices are illustrative. They have not been checked against the official schedule.
  - Sales follow Regulación CONELEC 002/14, section 7.1, which holds no prices.

eligibility:
  customers: [residential]
  voltage: [low]

prepaid:
  cuts_only_when_empty: true
  accumulates_minimum: false
  separate_debts: true
  regulated_contracts: true

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}

versions:
  - from: 2024-01-01
    items:
      - name: energy
        per: kwh
        blocks:
          - {up_to: 50, rate: 0.091}
          - {up_to: 100, rate: 0.093}
          - {up_to: 150, rate: 0.095}
          - {up_to: 200, rate: 0.097}
          - {up_to: 250, rate: 0.099}
          - {up_to: 300, rate: 0.101}
          - {up_to: 350, rate: 0.103}
          - {up_to: 500, rate: 0.105}
          - {up_to: 700, rate: 0.1285}
          - {up_to: 1000, rate: 0.1450}
          - {up_to: 1500, rate: 0.1709}
          - {up_to: 2500, rate: 0.2752}
          - {up_to: 3500, rate: 0.4360}
          - {rate: 0.6812}
      - name: commercialisation
        note: Billed monthly until the regulator sets a fee for each sale (CONELEC 002/14, sections 6.1 and 12).
        fixed: 1.414
      - name: dignidad_energy
        title: Dignidad subsidy on energy
        category: subsidy
        note: Brings the price of energy down to 0.04 a kWh.
        when: kwh <= 110
        sum:
          - {per: kwh, rate: 0.04}
          - {percent: -100, of: [energy], unrounded: true}
      - name: dignidad_fixed
        title: Dignidad subsidy on commercialisation
        category: subsidy
        note: Brings commercialisation down to 0.70.
        when: kwh <= 110
        sum:
          - {fixed: 0.70}
          - {percent: -100, of: [commercialisation], unrounded: true}
      - name: cross_subsidy
        title: cross-subsidy contribution
        category: subsidy
        when: kwh > 110
        percent: 10
        of: [energy, commercialisation]
      - name: public_lighting
        category: third_party
        percent: 10
        of: [energy, commercialisation]
      - name: firefighters
        category: third_party
        fixed: 2.41
