# Invented stations with buildings and with areas that meet.
name: beam-through-building
antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 200 W, center_height: 2 m, min_elevation: 15, max_elevation: 20, azimuth: 175 to 185}]
areas:
  - {name: Compound, tier: occupational, radius: 20 m, east: 0 m, north: 0 m}
  - {name: Hotel, height: 36 m, outline: [[-15 m, -50 m], [15 m, -50 m], [15 m, -70 m], [-15 m, -70 m]]}
---
name: offices-under-the-roof
antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 300 W, center_height: 14 m, min_elevation: 30, max_elevation: 45, azimuth: 170 to 190}]
areas: [{name: Roof, tier: occupational, height: 12 m, outline: [[-10 m, 10 m], [10 m, 10 m], [10 m, -10 m], [-10 m, -10 m]]}]
---
name: enclosure-on-a-public-roof
antennas: [{diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14.25 GHz, gain: 43.2 dBi, feed_power: 8 W, center_height: 22 m, min_elevation: 30, azimuth: 170 to 190}]
areas:
  - {name: Terrace, height: 20 m, outline: [[-20 m, 20 m], [20 m, 20 m], [20 m, -20 m], [-20 m, -20 m]]}
  - {name: Enclosure, tier: occupational, height: 20 m, radius: 5 m, east: 0 m, north: 0 m}
---
name: two-yards
antennas: [{diameter: 2.4 m, feed_diameter: 10 cm, frequency: 14.25 GHz, gain: 49.2 dBi, feed_power: 200 W, center_height: 2 m, min_elevation: 20}]
areas:
  - {name: West yard, tier: occupational, outline: [[-30 m, -30 m], [-2.3 m, -30 m], [5.1 m, 30 m], [-30 m, 30 m]]}
  - {name: East yard, tier: occupational, outline: [[-1.56 m, -24 m], [30 m, -24 m], [30 m, 24 m], [4.36 m, 24 m]]}
