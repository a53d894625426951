# Today: ready, with all eight at the center of the compound. Expected: positions-unknown.
name: eight-on-one-spot
antennas: [{diameter: 1.5 m, feed_diameter: 5 cm, frequency: 28 GHz, efficiency: 0.6, feed_power: 20 W, center_height: 1.6 m, min_elevation: 25, count: 8}]
areas: [{name: Compound, tier: occupational, outline: [[-12 m, 12 m], [12 m, 12 m], [12 m, -12 m], [-12 m, -12 m]]}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
# Expected: zone-crosses-fence, the same as for two separate entries.
name: two-with-positions
antennas: [{diameter: 1.5 m, feed_diameter: 5 cm, frequency: 28 GHz, efficiency: 0.6, feed_power: 20 W, center_height: 1.6 m, min_elevation: 25, positions: [[-10 m, 0 m], [10 m, 0 m]]}]
areas: [{name: Compound, tier: occupational, outline: [[-12 m, 12 m], [12 m, 12 m], [12 m, -12 m], [-12 m, -12 m]]}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
---
# Expected: ready, 0.2829% at the road. With 80 W in each band instead, it is 0.5659%.
name: two-bands-one-total
antennas:
  - diameter: 1.85 m
    subreflector_diameter: 20 cm
    feed_power: 80 W
    center_height: 1.7 m
    min_elevation: 25
    bands:
      - {frequency: 27.5-30 GHz, gain: 52.6 dBi}
      - {frequency: 81-86 GHz, gain: 60.9 dBi}
places: [{name: Road, distance: 30 m}]
mitigation: {signs: true, restricted_access: true, power_off_for_maintenance: true, training: true, beam_path_kept_clear: true}
