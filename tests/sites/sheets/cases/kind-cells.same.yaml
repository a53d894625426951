# The station of kind-cells.csv, written with site-file keys.
name: Imaginary kiosk
kind: terminal
antennas:
- diameter: 1.2 m
  frequency: 14.25 GHz
  gain: 43 dBi
  feed_power: 8 W
  center_height: 1.8 m
  min_elevation: 20
mitigation:
  signs: true
  restricted_access: true
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
---
name: Imaginary news truck
kind: transportable
antennas:
- diameter: 1.2 m
  frequency: 14.25 GHz
  gain: 43 dBi
  feed_power: 8 W
  center_height: 1.8 m
  min_elevation: 20
mitigation:
  signs: true
  restricted_access: true
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
---
name: Imaginary ferry
kind: ship
antennas:
- diameter: 1.2 m
  frequency: 14.25 GHz
  gain: 43 dBi
  feed_power: 8 W
  center_height: 1.8 m
  min_elevation: 20
mitigation:
  signs: true
  restricted_access: true
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
