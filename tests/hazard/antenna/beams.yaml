# Stations whose expected results come from an independent point-by-point calculation.
name: wide-arc
latitude: 40.0 N
longitude: 100.0 W
antennas: [{diameter: 3.7 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 52.9 dBi, feed_power: 200 W, center_height: 3 m, satellite_arc: 35W to 165W}]
places:
  - {name: Roof to the south, east: 0 m, north: -60 m, floor_height: 14 m}
  - {name: Roof to the east, east: 58 m, north: -17.4 m, floor_height: 12 m}
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: long-panel
kind: aircraft
antennas: [{type: panel, width: 0.9 m, height: 0.12 m, frequency: 14.25 GHz, efficiency: 0.6, feed_power: 20 W, center_height: 6 m, min_elevation: 5}]
places: [{name: Jet bridge, distance: 20 m, floor_height: 6 m}]
mitigation: {label: true, professional_installation: true, power_off_for_maintenance: true, restricted_access: true, beam_path_kept_clear: true}
---
name: uhf-yagi
antennas: [{type: yagi, frequency: 450 MHz, gain: 16 dBi, feed_power: 20 W, center_height: 8.5 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: sealed-radome
kind: ship
antennas: [{diameter: 1 m, feed_diameter: 5 cm, radome_diameter: 1.3 m, frequency: 14.25 GHz, efficiency: 0.65, feed_power: 2 W, center_height: 2.3 m, min_elevation: 20}]
places: [{name: Walkway, distance: 0.8 m}]
mitigation: {label: true, professional_installation: true, power_off_for_maintenance: true, restricted_access: true}
