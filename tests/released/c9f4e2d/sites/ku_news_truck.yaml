# A news truck. It parks anywhere, so it states a lowest elevation instead of an arc.
name: Ku News Truck 4
licensee: Example Broadcasting Company
call_sign: E000004
exhibit: Exhibit B
date: December 1, 2026
prepared_by: Example RF Consulting LLC
contact: Example Broadcasting master control, (202) 555-0142
antennas:
  - make: Example Antennas
    model: SNG-180
    diameter: 1.8 m
    feed_diameter: 9.1 cm
    frequency: 14.0-14.5 GHz
    gain: 46.6 dBi
    amplifier_power: 200 W
    line_loss: 0.8 dB
    bottom_edge_height: 11 ft
    min_elevation: 10 deg
    max_elevation: 60 deg
mitigation:
  signs: true
  restricted_access: The antenna is on the roof of the truck, and the ladder is locked while it transmits.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
