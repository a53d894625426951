# Attended sites that are easy to misjudge, either way. test_attended.py has the right results.
name: concrete-pad
antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 300 W, center_height: 2 m, min_elevation: 10, azimuth: 120 to 240}]
areas: [{name: Compound, tier: occupational, height: 0.15 m, outline: [[-4 m, 4 m], [4 m, 4 m], [4 m, -4 m], [-4 m, -4 m]]}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: low-roof
antennas: [{diameter: 3.8 m, feed_diameter: 12 cm, frequency: 14.25 GHz, gain: 53.2 dBi, feed_power: 300 W, center_height: 5.2 m, min_elevation: 7, azimuth: 100 to 260}]
areas: [{name: Roof, tier: occupational, height: 3 m, outline: [[-3 m, 3 m], [3 m, 3 m], [3 m, -3 m], [-3 m, -3 m]]}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: offset-feed
contact: Help desk
antennas: [{diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 43.2 dBi, feed_power: 4 W, center_height: 1.4 m, min_elevation: 30, max_elevation: 30}]
places: [{name: Walkway, distance: 0.9 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true}
---
name: azimuth-and-arc
latitude: 38.9 N
longitude: 95.3 W
antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 300 W, center_height: 2 m, satellite_arc: 60W to 139W, azimuth: 180}]
places: [{name: Balcony, distance: 30 m, bearing: 236, height: 17 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: daily-upload
antennas: [{type: panel, width: 0.5 m, height: 0.5 m, frequency: 14.25 GHz, gain: 36 dBi, feed_power: 40 W, duty_cycle: 1%, duty_cycle_basis: The terminal sends one 15-minute upload a day., center_height: 1 m}]
---
name: neighbors-roof
antennas: [{diameter: 1.8 m, feed_diameter: 9 cm, frequency: 14.25 GHz, gain: 46.7 dBi, feed_power: 300 W, center_height: 20 m, min_elevation: 20, max_elevation: 20, azimuth: 180}]
areas: [{name: Work roof next door, tier: occupational, height: 29 m, radius: 5 m, east: 0 m, north: -30 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: short-rope
barrier: 3 m
antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 300 W, center_height: 1.6 m, min_elevation: 10}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: terrace
antennas: [{diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 43.2 dBi, feed_power: 40 W, center_height: 2 m, min_elevation: 30, max_elevation: 30, azimuth: 180}]
places: [{name: Roof terrace, east: 0 m, north: -17 m, floor_height: 10 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: truck-operator
antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi, amplifier_power: 400 W, line_loss: 1 dB, center_height: 4.3 m, min_elevation: 30, max_elevation: 30, azimuth: 180}]
places: [{name: Operator, east: 0 m, north: 1.5 m, height: 2.5 m, tier: occupational}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: office-behind
antennas: [{diameter: 9 m, subreflector_diameter: 1.2 m, frequency: 14.25 GHz, gain: 60.1 dBi, amplifier_power: 750 W, line_loss: 1 dB, center_height: 5.5 m, min_elevation: 30, max_elevation: 45, azimuth: 160 to 200}]
places:
  - {name: Office, east: 0 m, north: 8 m}
  - {name: Office by the FM mast, east: 0 m, north: 8 m, other_sources: 80%}
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: gateway-of-32
antennas: [{count: 32, diameter: 1.85 m, subreflector_diameter: 20 cm, frequency: 27.5-30 GHz, gain: 52.6 dBi, feed_power: 50 W, radome_loss: 0.5 dB, center_height: 2.2 m, min_elevation: 25}]
places: [{name: Fence, distance: 15 m}, {name: House, distance: 190 m}, {name: Next house, distance: 200 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
