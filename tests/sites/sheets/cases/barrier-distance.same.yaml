# The station of barrier-distance.csv, written with site-file keys.
name: Pretendville yard
barrier: 3 m
antennas:
- diameter: 2.4 m
  frequency: 14.25 GHz
  gain: 49.2 dBi
  feed_power: 300 W
  center_height: 2 m
  min_elevation: 5
mitigation:
  signs: true
  restricted_access: true
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
