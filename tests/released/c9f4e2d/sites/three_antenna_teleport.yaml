# Three antennas in one exhibit. The level at each place is the sum over all of them.
name: Example Ridge Teleport
licensee: Example Teleport LLC
call_sign: E000003
location: Frederick County, Maryland
latitude: 39.42 N
longitude: 77.41 W
exhibit: Exhibit A
date: December 1, 2026
prepared_by: Example RF Consulting LLC
contact: Example Teleport operations, (202) 555-0175
antennas:
  - name: C-band 11 m
    diameter: 11 m
    subreflector_diameter: 1.4 m
    frequency: 5925-6425 MHz
    gain: 55.4 dBi
    amplifier_power: 750 W
    amplifiers: 2
    line_loss: 2 dB
    center_height: 7 m
    satellite_arc: 18W to 131W
  - name: Ku-band 6.1 m
    diameter: 6.1 m
    subreflector_diameter: 80 cm
    frequency: 14.0-14.5 GHz
    gain: 57.3 dBi
    amplifier_power: 750 W
    line_loss: 1.2 dB
    bottom_edge_height: 1.5 m
    satellite_arc: 43W to 125W
  - name: Ku-band 2.4 m
    count: 2
    diameter: 2.4 m
    frequency: 14.25 GHz
    gain: 49.2 dBi
    feed_power: 40 W
    bottom_edge_height: 1 m
    satellite_arc: 101W
places:
  - name: Perimeter fence
    distance: 35 m
  - name: Office roof next door
    distance: 120 m
    height: 12 m
  - name: Service walkway
    distance: 14 m
    tier: occupational
mitigation:
  signs: true
  restricted_access: The antenna field is fenced, and its gate opens by key card only.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
