# A rooftop antenna beside a taller building. Heights are measured from the street.
extends: _firm/firm.yaml
name: Example Downtown Uplink
licensee: Example Broadcasting Company
call_sign: E000021
latitude: 41.26 N
longitude: 95.94 W
exhibit: Exhibit B
date: December 1, 2026
contact: Example Broadcasting master control, (202) 555-0142
antennas:
  - diameter: 2.4 m
    feed_diameter: 9 cm
    frequency: 14.0-14.5 GHz
    gain: 49.2 dBi
    amplifier_power: 125 W
    line_loss: 0.5 dB
    center_height: 20.3 m  # on a steel frame
    min_elevation: 30 deg
    max_elevation: 43 deg
    azimuth: 150 to 225
areas:
  - name: Studio roof
    tier: occupational
    height: 18 m
    outline: [[-12 m, 8 m], [10 m, 8 m], [10 m, -10 m], [-12 m, -10 m]]
    # The studios are directly below the antenna.
    interior_shielding: 10 dB
    shielding_basis: >-
      The roof is a 15 cm concrete slab on a continuous steel deck, with no skylights
      or other openings within 10 m of the antenna.
  - name: Hotel terrace
    height: 30 m
    outline: [[4 m, -26 m], [26 m, -26 m], [26 m, -42 m], [4 m, -42 m]]
places:
  - name: Sidewalk
    east: -6 m
    north: -14 m
mitigation:
  signs: true
  restricted_access: The roof is reached through one locked door.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
