# A flat panel on a coach's roof, which steers its beam and does not tilt.
name: Steered Panel on a Coach
kind: vehicle
licensee: Example Coach Lines, Inc.
contact: Dispatch, (202) 555-0135
antennas:
  - type: panel
    width: 50 cm
    height: 50 cm
    max_scan: 60 deg
    frequency: 14-14.5 GHz
    gain: 34 dBi
    feed_power: 4 W
    center_height: 3.6 m
    min_elevation: 30 deg
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
  beam_path_kept_clear: true
