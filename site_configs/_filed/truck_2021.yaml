# The station as it was last filed. truck_modification.yaml names this file as its previous version.
name: Ku News Truck 7
licensee: Example Broadcasting Company
call_sign: E000007
exhibit: Exhibit B
date: March 3, 2021
prepared_by: Example RF Consulting LLC
contact: Example Broadcasting master control, (202) 555-0142
antennas:
  - make: Example Antennas
    model: SNG-180
    diameter: 1.8 m
    feed_diameter: 9.1 cm
    frequency: 14.0-14.5 GHz
    gain: 46.6 dBi
    amplifier_power: 125 W
    line_loss: 0.8 dB
    bottom_edge_height: 11 ft
    min_elevation: 10 deg
    max_elevation: 60 deg
barrier: 10 ft
mitigation:
  signs: true
  restricted_access: The truck is roped off, and the ladder to its roof is locked while it transmits.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
