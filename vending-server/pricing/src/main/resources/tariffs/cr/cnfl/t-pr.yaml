format: 1
id: cr/cnfl/t-pr
name: CNFL T-PR, promotional
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, CNFL, tarifa T-PR
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.

eligibility:
  voltage: [low, medium]
  limits:
    - {of: kwh, above: 3000}

calendar:
  basis: read
  note: The resolution refers to the paid holidays of article 148 of the Labour Code, and lists none.
  demand_minutes: 15
  holidays: [2026-01-01, 2026-04-02, 2026-04-03, 2026-04-11, 2026-05-01, 2026-07-25, 2026-08-15, 2026-09-15,
    2026-12-25]
  periods:
    - {period: peak, days: [weekdays], hours: [10:00-12:30, 17:30-20:00]}
    - {period: off_peak, days: [weekdays], hours: [12:30-17:30, 20:00-10:00]}
    - {period: rest_day, days: [weekends, holidays]}

inputs:
  kwh: {unit: kWh, measure: energy, about: the month's energy}
  kw: {unit: kW, optional: true, measure: demand, during: [peak, off_peak], about: the highest demand; giving it selects the binomial prices}
  kw_peak: {unit: kW, optional: true, measure: demand, during: [peak], about: the highest demand in peak hours}
  cvg: {choices: [yes, no], default: yes, about: whether the prices include the fuel adjustment}

checks:
  - {when: {all: [kw is given, kw_peak is not given]}, refuse: kw needs kw_peak as well}
  - {when: {all: [kw_peak is given, kw is not given]}, refuse: kw_peak needs kw as well}
  - {when: {all: [kw is given, kw_peak > kw]}, refuse: "kw_peak can't exceed kw, the highest of all"}

reclassification:
  by: kwh
  limit: 3000
  note: The resolution has no clause for a move.

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: fixed
        title: fixed charge
        note: The first 3000 kWh, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 177540.00, no: 185010.00}
      - name: energy
        cases:
          - when: kw is given
            per: kwh
            blocks:
              - {above: 3000, rate: {by: cvg, yes: 59.18, no: 61.67}}
          - per: kwh
            at_least: 30
            rate: {by: cvg, yes: 98.28, no: 102.42}
      - name: fixed_demand
        note: The first 8 kW, due in full even at zero.
        when: kw is given
        fixed: {by: cvg, yes: 78896.48, no: 82218.08}
      - name: demand
        when: kw is given
        cases:
          - when: kw_peak <= 0.2 * kw
            per: kw_peak
            blocks:
              - {above: 8, rate: {by: cvg, yes: 9862.06, no: 10277.26}}
          - per: kw
            blocks:
              - {above: 8, rate: {by: cvg, yes: 9862.06, no: 10277.26}}
