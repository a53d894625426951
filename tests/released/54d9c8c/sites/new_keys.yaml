# The keys of this release that neither its examples nor an earlier release's files use.
name: New Keys
contact: Operations, (202) 555-0100
latitude: 33 34 52 N
longitude: 101 52 30 W
barrier: 6 m
other_sources: 10%
backdrop: {file: _pictures/yard.svg, width: 60 m, east: 1 m, north: -2 m}
antennas:
  - diameter: 1.2 m
    subreflector_diameter: 15 cm
    feed_diameter: 6 cm
    feed_distance: 0.7 m
    frequency: [27.5-29.1 GHz, 29.5-30 GHz]
    gain: 49.3 dBi
    feed_power: 40 W
    center_height: 2 m
    min_elevation: 10
    max_elevation: 60
    azimuth: 150 to 210
    no_transmit: [{azimuth: 200 to 210, below: 30}]
    filed: {subreflector: 905.4 mW/cm2, feed: 2829 mW/cm2, near_field: 1.0 mW/cm2}
areas:
  - {name: Fence, tier: occupational, radius: 5 m}
  - name: Deck
    height: 2 m
    outline: [[-3 m, -12 m], [3 m, -12 m], [3 m, -16 m], [-3 m, -16 m]]
    shielding: 3 dB
    shielding_basis: A steel screen faces the antenna.
    other_sources: 20%
places:
  - {name: Balcony, east: 0 m, north: -30 m, floor_height: 6 m, other_sources: 30%}
mitigation:
  signs: true
  restricted_access: true
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
