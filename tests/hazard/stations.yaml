# Stations that are easy to misjudge. test_verdict.py has the right result of each.
name: tripod-yagi
antennas: [{type: compact, frequency: 402 MHz, gain: 5 dBi, feed_power: 4 W, center_height: 1 m}]
places: [{name: Footpath, distance: 0.3 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: flyaway
antennas: [{diameter: 0.75 m, frequency: 14.25 GHz, gain: 39 dBi, feed_power: 100 W, bottom_edge_height: 0.2 m, min_elevation: 10, max_elevation: 10}]
places: [{name: Sidewalk, distance: 3 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: small-s-band
antennas: [{diameter: 1.2 m, frequency: 2050 MHz, efficiency: 60%, feed_power: 300 W, center_height: 2 m, min_elevation: 5, max_elevation: 60}]
places: [{name: Sidewalk, distance: 14 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: under-the-dish
antennas: [{diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 325 W, bottom_edge_height: 12 ft, min_elevation: 10, max_elevation: 25}]
places: [{name: Under the dish, distance: 0.5 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: far-house
antennas: [{diameter: 1.2 m, frequency: 14.25 GHz, gain: 43.2 dBi, feed_power: 450 W, bottom_edge_height: 3 m}]
places: [{name: House, distance: 5000 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: street-below
antennas: [{diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 40 W, bottom_edge_height: 60 m}]
places: [{name: Street, distance: 2 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: dual-band
antennas:
  - {name: C, diameter: 2.4 m, frequency: 6.175 GHz, efficiency: 65%, feed_power: 17 W, center_height: 2 m}
  - {name: Ku, diameter: 2.4 m, frequency: 14.25 GHz, efficiency: 65%, feed_power: 17 W, center_height: 2 m}
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true}
---
name: feed-left-out
antennas: [{diameter: 1.8 m, frequency: 14.25 GHz, gain: 46.7 dBi, feed_power: 6 W, bottom_edge_height: 0.5 m}]
---
name: x-band-horn
antennas: [{type: compact, frequency: 8.2 GHz, gain: 6 dBi, feed_power: 0.45 W, center_height: 1.5 m}]
---
name: gain-or-efficiency
antennas: [{diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.2 dBi, efficiency: 50%, feed_power: 40 W, center_height: 2 m, max_elevation: 60}]
places: [{name: Hill house, distance: 135 m, height: 14 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: efficiency-typo
antennas: [{diameter: 2.4 m, frequency: 14.25 GHz, efficiency: 6.5%, feed_power: 170 W, center_height: 2 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: receive-column
antennas: [{diameter: 2.4 m, frequency: 11.7-12.2 GHz, gain: 47.6 dBi, amplifier_power: 400 W}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: no-fence
antennas: [{diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.2 dBi, amplifier_power: 400 W}]
mitigation: {signs: true, restricted_access: No - fence not built yet, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: once-a-day
antennas: [{diameter: 1.2 m, frequency: 14.25 GHz, efficiency: 65%, feed_power: 50 W, center_height: 2 m, duty_cycle: 4%, duty_cycle_basis: A timer allows one 57-minute transmission a day}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
name: truck-signs
contact: Master control, (202) 555-0100
antennas: [{diameter: 2.4 m, frequency: 14.25 GHz, gain: 49.2 dBi, amplifier_power: 400 W, line_loss: 0.9 dB, bottom_edge_height: 12 ft}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
