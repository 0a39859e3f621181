format: 1
id: cr/coopealfaroruiz/t-tcve
name: Coopealfaroruiz T-TCVE, surplus energy
currency: CRC
zone: America/Costa_Rica
source: ARESEP RE-0072-IE-2025, Por tanto III, Coopealfaroruiz, tarifa T-TCVE
notes:
  - The prices exclude VAT, the firefighters' levy and public lighting.
  - The total is the most that is paid to the customer for exported energy.

calendar:
  note: An interval belongs to the period in which it starts.
  periods:
    - {period: peak, hours: [10:00-12:30, 17:30-20:00]}
    - {period: valley, hours: [06:00-10:00, 12:30-17:30]}
    - {period: night, hours: [20:00-06:00]}

inputs:
  kwh_peak: {unit: kWh, measure: export, during: [peak]}
  kwh_valley: {unit: kWh, measure: export, during: [valley]}
  kwh_night: {unit: kWh, measure: export, during: [night]}
  cvg: {choices: [yes, no], default: yes, about: these prices carry no fuel adjustment either way}

versions:
  - from: 2026-01-01
    until: 2026-12-31
    items:
      - name: energy_peak
        per: kwh_peak
        rate: 71.01
      - name: energy_valley
        per: kwh_valley
        rate: 54.36
      - name: energy_night
        per: kwh_night
        rate: 33.63
