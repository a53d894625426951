# A terminal that is within every limit, so it needs no measures.
name: Example Stores VSAT
licensee: Example Stores, Inc.
contact: Example Stores help desk, (202) 555-0117
layout: brief
antennas:
  - diameter: 1.2 m
    frequency: 14250 MHz
    gain: 43.2 dBi
    feed_power: 2 W
