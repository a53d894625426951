name: home-dish
kind: terminal
antennas: [{diameter: 0.74 m, feed_diameter: 5 cm, frequency: 29.5-30 GHz, gain: 45.3 dBi, feed_power: 2 W, min_elevation: 20, max_elevation: 55}]
mitigation: {label: true, professional_installation: true, mounted_out_of_reach: true, power_off_for_maintenance: true, beam_path_kept_clear: true}
---
name: store-dish
kind: terminal
antennas: [{diameter: 1.2 m, feed_diameter: 7 cm, frequency: 14.25 GHz, gain: 43.2 dBi, feed_power: 4 W, center_height: 1.2 m, min_elevation: 20, max_elevation: 50}]
mitigation: {label: true, professional_installation: true, mounted_out_of_reach: true, power_off_for_maintenance: true}
---
name: blanket
kind: terminal
blanket: true
antennas:
  - {name: 0.98 m, count: 5000, diameter: 0.98 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 41.3 dBi, feed_power: 2 W, min_elevation: 20}
  - {name: 1.2 m, count: 2000, diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 43.2 dBi, feed_power: 2 W, min_elevation: 20}
mitigation: {label: true, professional_installation: true, auto_shutoff: true, power_off_for_maintenance: true}
---
name: ship
kind: ship
antennas:
  - {diameter: 1.03 m, subreflector_diameter: 8 cm, frequency: 14.25 GHz, gain: 41.6 dBi, amplifier_power: 16 W, line_loss: 0.8 dB, radome_loss: 0.5 dB, center_height: 4 m, min_elevation: -15, no_transmit: [{azimuth: 150 to 210, below: 60}]}
places: [{name: Aft deck, east: 0 m, north: -6 m}, {name: Foredeck, east: 0 m, north: 6 m}]
mitigation: {label: true, professional_installation: true, restricted_access: true, power_off_for_maintenance: true, beam_path_kept_clear: true}
---
name: airliner
kind: aircraft
antennas: [{type: panel, width: 0.62 m, height: 0.16 m, frequency: 14.25 GHz, gain: 32 dBi, feed_power: 25 W, radome_loss: 0.5 dB, center_height: 5.6 m}]
places:
  - {name: Passenger, distance: 0 m, height: 5.1 m, shielding: 20 dB, shielding_basis: The fuselage is unbroken aluminum under the antenna.}
  - {name: Ramp, distance: 3 m}
mitigation: {label: true, professional_installation: true, mounted_out_of_reach: true, power_off_for_maintenance: true, beam_path_kept_clear: true}
---
name: cubesat-yagi
antennas: [{type: yagi, frequency: 435-438 MHz, gain: 18.9 dBi, amplifier_power: 75 W, line_loss: 1.5 dB, center_height: 19 m, min_elevation: 10}]
places:
  - {name: Sidewalk, distance: 5 m}
  - {name: Top floor, distance: 0 m, height: 13.5 m, shielding: 10 dB, shielding_basis: A reinforced concrete roof lies between.}
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: as-filers-write
latitude: 41 12 45.0 N LAT.
longitude: 74 29 41.3 W LONG.
antennas: [{diameter: 3.5 m, subreflector_diameter: 40 cm, frequency: [27.5-29.1 GHz, 29.5-30 GHz], gain: 58.2 dBi, amplifier_power: 45 W, feed_power: 35 W, bottom_edge_height: 1.5 m, center_height: 3.3 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
