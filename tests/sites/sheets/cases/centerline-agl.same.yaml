# The station of centerline-agl.csv, written with site-file keys.
name: Pretendville shop
kind: terminal
antennas:
- diameter: 1.2 m
  frequency: 14.25 GHz
  gain: 43 dBi
  feed_power: 8 W
  center_height: 5 ft
  min_elevation: 20
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
  beam_path_kept_clear: true
