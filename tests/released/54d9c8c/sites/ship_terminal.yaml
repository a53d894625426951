# North is the bow. The antenna can look below the horizon as the ship rolls, so it is muted
# toward the decks that people use.
name: Ku-Band Ship Terminal
kind: ship
licensee: Example Maritime Services, Inc.
contact: The officer of the watch
antennas:
  - diameter: 1.03 m
    subreflector_diameter: 8 cm
    frequency: 14-14.5 GHz
    gain: 41.6 dBi
    amplifier_power: 16 W
    line_loss: 0.8 dB
    radome_loss: 0.5 dB
    center_height: 4.5 m
    min_elevation: -15 deg
    no_transmit:
      - {azimuth: 150 to 210, below: 60}
      - {azimuth: 340 to 20, below: 5}
places:
  - {name: Sun deck, east: 0 m, north: -8 m, floor_height: 2.5 m}
  - {name: Forward walkway, east: 0 m, north: 12 m}
mitigation:
  label: true
  professional_installation: true
  restricted_access: The side decks are locked while it transmits.
  power_off_for_maintenance: true
  beam_path_kept_clear: true
