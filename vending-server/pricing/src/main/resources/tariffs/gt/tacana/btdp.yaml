format: 1
id: gt/tacana/btdp
name: Tacaná BTDp, low voltage with high use at peak
currency: GTQ
zone: America/Guatemala
source: CNEE resolution of 26 June 2006 for Tacaná, §33
notes:
  - These are the base prices, which are maxima, before any periodic adjustment.
  - The resolution does not say how to round. Each item is assumed to round to the cent, with halves up.

eligibility:
  voltage: [low]

calendar:
  demand_minutes: 15

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  kw: {unit: kW, measure: demand, about: the highest demand}
  kw_contracted: {unit: kW, about: the power in the contract}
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
        rate: 0.4688
      - name: demand
        per: kw
        rate: 39.9937
      - name: contracted
        title: contracted power
        per: kw_contracted
        rate: 75.0074
      - name: power_factor
        source: CNEE resolution of 26 June 2006 for Tacaná, §12
        basis: read
        note: Part of a hundredth is free, and surcharges do not compound.
        when: pf is given
        percent: 1
        of: [energy, demand, contracted]
        for_each: {step: 0.01, of: pf, below: pf_limit}
