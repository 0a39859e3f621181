format: 1
id: gt/tacana/mtdfp
name: Tacaná MTDfp, medium voltage with low use at peak
currency: GTQ
zone: America/Guatemala
source: CNEE resolution of 26 June 2006 for Tacaná, §37
notes:
  - These are the base prices, which are maxima, before any periodic adjustment.
  - The resolution does not say how to round. Each item is assumed to round to the cent, with halves up.
  - The resolution repeats the code of the option before. The letters fp, for fuera de punta, are ours.

eligibility:
  voltage: [medium]

calendar:
  demand_minutes: 15

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  kw: {unit: kW, measure: demand, about: the highest demand}
  kw_contracted: {unit: kW, about: the power in the contract}
  metered_low: {choices: [0, 1], default: 0, about: 1 if metered at low voltage without automatic compensation}
  pf: {optional: true, above: 0, at_most: 1, about: the inductive power factor}
  pf_limit:
    default: 0.90
    above: 0
    at_most: 1
    about: the least power factor that the NTSD standard allows
    basis: assumed
    source: CNEE resolution of 26 June 2006 for Tacaná, §12
    note: The resolution prints no limit. This is the one reported in 2021 for supplies above 11 kW.

checks:
  - when: kw > kw_contracted
    flag: demand_above_contract
    message: Demand is above the contracted power. Any fine is set by the NTSD standard, and is not on this bill (§8).

versions:
  - from: 2006-07-01
    until: 2011-06-30
    basis: assumed
    note: No end is printed; the table of losses in §28 spans five years.
    items:
      - name: fixed
        title: fixed charge
        fixed: 244.3054
      - name: energy
        per: kwh
        rate: 0.3954
      - name: demand
        per: kw
        rate: 15.4835
      - name: contracted
        title: contracted power
        per: kw_contracted
        rate: 23.2456
      - name: transformer_loss
        source: CNEE resolution of 26 June 2006 for Tacaná, §11
        when: metered_low = 1
        percent: 1
        of: [energy, demand, contracted]
      - name: power_factor
        source: CNEE resolution of 26 June 2006 for Tacaná, §12
        basis: read
        note: Part of a hundredth is free, and surcharges do not compound.
        when: pf is given
        percent: 1
        of: [energy, demand, contracted]
        for_each: {step: 0.01, of: pf, below: pf_limit}
