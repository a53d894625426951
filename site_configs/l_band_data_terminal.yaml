# A mobile device: its user carries it, sets it down and points it at the satellite.
name: L-Band Data Terminal
kind: device
licensee: Example Mobile Satellite, Inc.
contact: Example Mobile Satellite support, (202) 555-0138
separation: 1 m  # as the label and the user manual give it
antennas:
  - type: compact
    frequency: 1626.5-1660.5 MHz
    gain: 12 dBi
    feed_power: 3 W
mitigation:
  label: true
