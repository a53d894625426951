# A gateway with 26 identical antennas that track satellites in all directions. The exhibit
# analyzes and presents the design once.
name: Example Prairie Gateway
licensee: Example Broadband Corporation
location: Grant County, Washington
latitude: 47.15 N
longitude: 119.30 W
exhibit: Exhibit C
date: December 1, 2026
contact: Example Broadband network operations, (202) 555-0163
_dish: &dish
  diameter: 1.85 m
  subreflector_diameter: 20 cm
  frequency: 27.5-30 GHz
  gain: 52.6 dBi
  feed_power: 25 W
  radome_loss: 0.5 dB
  center_height: 2.2 m
  min_elevation: 25 deg
antennas:
  - {<<: *dish, east: -42 m, north: 18 m}
  - {<<: *dish, east: -28 m, north: 18 m}
  - {<<: *dish, east: -14 m, north: 18 m}
  - {<<: *dish, east: 0 m, north: 18 m}
  - {<<: *dish, east: 14 m, north: 18 m}
  - {<<: *dish, east: 28 m, north: 18 m}
  - {<<: *dish, east: 42 m, north: 18 m}
  - {<<: *dish, east: -35 m, north: 6 m}
  - {<<: *dish, east: -21 m, north: 6 m}
  - {<<: *dish, east: -7 m, north: 6 m}
  - {<<: *dish, east: 7 m, north: 6 m}
  - {<<: *dish, east: 21 m, north: 6 m}
  - {<<: *dish, east: 35 m, north: 6 m}
  - {<<: *dish, east: 49 m, north: 6 m}
  - {<<: *dish, east: -42 m, north: -6 m}
  - {<<: *dish, east: -28 m, north: -6 m}
  - {<<: *dish, east: -14 m, north: -6 m}
  - {<<: *dish, east: 0 m, north: -6 m}
  - {<<: *dish, east: 14 m, north: -6 m}
  - {<<: *dish, east: 28 m, north: -6 m}
  - {<<: *dish, east: 42 m, north: -6 m}
  - {<<: *dish, east: -35 m, north: -18 m}
  - {<<: *dish, east: -21 m, north: -18 m}
  - {<<: *dish, east: -7 m, north: -18 m}
  - {<<: *dish, east: 7 m, north: -18 m}
  - {<<: *dish, east: 21 m, north: -18 m}
areas:
  - name: Fenced field
    tier: occupational
    outline: [[-52 m, 28 m], [58 m, 28 m], [58 m, -28 m], [-52 m, -28 m]]
places:
  - {name: North gate, east: 0 m, north: 32 m}
  - {name: Guard house, east: -20 m, north: 38 m}
  - {name: County road, east: -20 m, north: -42 m}
  - {name: Parking lot, east: 25 m, north: 40 m}
  - {name: Pump house, east: 70 m, north: 10 m}
  - {name: West track, east: -62 m, north: 0 m}
  - {name: Stock pond, east: 66 m, north: -38 m}
  - {name: Mailbox, east: -58 m, north: -40 m}
  - {name: Barn loft, east: -75 m, north: 28 m, height: 7 m}
  - {name: Service lane, east: 7 m, north: 12 m, tier: occupational}
mitigation:
  signs: true
  restricted_access: The field is fenced and locked, and is watched by camera.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
