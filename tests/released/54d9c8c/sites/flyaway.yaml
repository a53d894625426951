# With --signs, the operator also gets a card that says where to put the rope.
name: Ku-Band Flyaway
kind: transportable
licensee: Example News Service, Inc.
contact: The uplink operator, (202) 555-0136
antennas:
  - diameter: 1.8 m
    feed_diameter: 9 cm
    frequency: 14-14.5 GHz
    gain: 46.6 dBi
    amplifier_power: 125 W
    line_loss: 1 dB
    center_height: 1.5 m
    min_elevation: 10 deg
    max_elevation: 60 deg
mitigation:
  signs: true
  restricted_access: A rope and an operator keep the public back.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
