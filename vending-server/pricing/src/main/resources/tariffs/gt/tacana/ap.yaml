format: 1
id: gt/tacana/ap
name: Tacaná AP, public lighting
currency: GTQ
zone: America/Guatemala
source: CNEE resolution of 26 June 2006 for Tacaná, §18 and §39
notes:
  - These are the base prices, which are maxima, before any periodic adjustment.
  - The resolution does not say how to round. Each item is assumed to round to the cent, with halves up.

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  pf: {optional: true, above: 0, at_most: 1, about: the inductive power factor}
  pf_limit: {optional: true, above: 0, at_most: 1, about: the least power factor that the NTSD standard allows}

checks:
  - {when: {all: [pf is given, pf_limit is not given]}, refuse: pf needs pf_limit as well}

versions:
  - from: 2006-07-01
    until: 2011-06-30
    basis: assumed
    note: No end is printed; the table of losses in §28 spans five years.
    items:
      - name: energy
        per: kwh
        rate: 0.8437
      - name: power_factor
        source: CNEE resolution of 26 June 2006 for Tacaná, §12
        basis: read
        note: Part of a hundredth is free, and surcharges do not compound.
        when: pf is given
        percent: 1
        of: [energy]
        for_each: {step: 0.01, of: pf, below: pf_limit}
