# A consumer dish. The exhibit computes how high it must be mounted.
name: Ka-Band Home Terminal
kind: terminal
licensee: Example Broadband, Inc.
contact: Example Broadband support, (202) 555-0131
antennas:
  - diameter: 0.74 m
    feed_diameter: 5 cm
    frequency: 29.5-30 GHz
    gain: 45.3 dBi
    feed_power: 2 W
    min_elevation: 20 deg
    max_elevation: 55 deg
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
  beam_path_kept_clear: true
