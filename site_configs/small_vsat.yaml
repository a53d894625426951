# A 2 W terminal. The main beam complies with the MPE limits, but the feed aperture exceeds them.
name: Example Stores VSAT
licensee: Example Stores, Inc.
contact: Example Stores help desk, (202) 555-0117
layout: brief
antennas:
  - diameter: 1.2 m
    feed_diameter: 6 cm
    frequency: 14250 MHz
    gain: 43.2 dBi
    feed_power: 2 W
mitigation:
  signs: true
  restricted_access: The antenna is on the store's roof, behind a locked hatch.
  power_off_for_maintenance: true
  training: true
