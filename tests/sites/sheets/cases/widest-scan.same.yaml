# The station of widest-scan.csv, written with site-file keys.
name: Imaginary coach
kind: vehicle
antennas:
- type: panel
  width: 50 cm
  height: 50 cm
  frequency: 14.25 GHz
  gain: 34 dBi
  feed_power: 16 W
  center_height: 3.2 m
  min_elevation: 20
  max_scan: 70
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
  beam_path_kept_clear: true
