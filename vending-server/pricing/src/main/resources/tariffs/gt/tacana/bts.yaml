format: 1
id: gt/tacana/bts
name: Tacaná BTS, simple low voltage with the social tariff
currency: GTQ
zone: America/Guatemala
source: CNEE resolution of 26 June 2006 for Tacaná, §19, §32 and §40
notes:
  - These are the base prices, which are maxima, before any periodic adjustment.
  - The resolution does not say how to round. Each item is assumed to round to the cent, with halves up.

eligibility:
  voltage: [low]

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  days: {unit: days, default: 30, above: 0, whole: true, measure: days, about: the days billed}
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
      - name: fixed
        title: fixed charge
        source: CNEE resolution of 26 June 2006 for Tacaná, §23 and §40
        basis: read
        note: The table in §32 is damaged. This is the social fixed charge, for which the formulas use the same
          symbol.
        fixed: 7.6147
      - name: energy_social
        title: social energy
        source: CNEE resolution of 26 June 2006 for Tacaná, §19 and §40
        when: {any: [kwh <= 300, kwh <= 10 * days]}
        cases:
          - when: kwh <= 3.33 * days
            per: kwh
            rate: 0.7016
          - per: kwh
            blocks:
              - {up_to: 100, rate: 0.7016}
              - {rate: 0}
      - name: energy
        source: CNEE resolution of 26 June 2006 for Tacaná, §32
        basis: derived
        note: The table in §32 is damaged. This is the social formula at non-social purchase prices, and its third
          decimal is uncertain.
        cases:
          - when: {all: [kwh > 300, kwh > 10 * days]}
            per: kwh
            rate: 0.7871
          - when: kwh > 3.33 * days
            per: kwh
            blocks:
              - {above: 100, rate: 0.7871}
      - name: power_factor
        source: CNEE resolution of 26 June 2006 for Tacaná, §12
        basis: read
        note: Part of a hundredth is free, and surcharges do not compound.
        when: pf is given
        percent: 1
        of: [energy_social, energy]
        for_each: {step: 0.01, of: pf, below: pf_limit}
