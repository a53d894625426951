# Three antennas inside a fence. The site plan shows whether the general population limit is
# exceeded outside the fence.
name: Example Meadow Teleport
licensee: Example Teleport LLC
call_sign: E000012
location: Douglas County, Kansas
latitude: 38.90 N
longitude: 95.30 W
exhibit: Exhibit A
date: December 1, 2026
prepared_by: Example RF Consulting LLC
contact: Example Teleport operations, (202) 555-0175
_dish: &dish
  diameter: 3.8 m
  feed_diameter: 12 cm
  frequency: 14.0-14.5 GHz
  gain: 53.2 dBi
  amplifier_power: 400 W
  line_loss: 1 dB
  bottom_edge_height: 3 ft
  satellite_arc: 45W to 139W
antennas:
  - name: C-band 7.3 m
    diameter: 7.3 m
    subreflector_diameter: 1 m
    frequency: 5925-6425 MHz
    gain: 51.7 dBi
    amplifier_power: 750 W
    line_loss: 1.5 dB
    center_height: 4.6 m
    satellite_arc: 55W to 135W
    east: 0 m
    north: 0 m
  - {<<: *dish, name: Ku-band west, east: -20 m, north: -6 m}
  - {<<: *dish, name: Ku-band east, east: 20 m, north: -6 m}
areas:
  - name: Fenced compound
    tier: occupational
    outline: [[-36 m, 14 m], [36 m, 14 m], [36 m, -18 m], [22 m, -24 m], [-36 m, -24 m]]
places:
  - name: Gate
    east: 0 m
    north: 14 m
  - name: Farmhouse
    distance: 60 m
    bearing: 125
mitigation:
  signs: true
  restricted_access: The compound is fenced, and its gate opens by key card only.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
