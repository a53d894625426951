# A rectangular panel whose modem can transmit only part of the time.
name: Example Flat Panel Terminal
licensee: Example Broadband Corporation
contact: Example Broadband network operations, (202) 555-0163
antennas:
  - type: panel
    width: 50 cm
    height: 30 cm
    frequency: 14.0-14.5 GHz
    gain: 34.5 dBi
    feed_power: 4 W
    duty_cycle: 25%
    duty_cycle_basis: The modem's frame gives the terminal at most one time slot in four.
    center_height: 3 m
    min_elevation: 25 deg
mitigation:
  signs: true
  restricted_access: The panel is on a roof that is reached through a locked hatch.
  training: true
  beam_path_kept_clear: true
