# A gateway with 40 identical antennas that track satellites in all directions. Each divides one
# total power between two bands. The exhibit describes the antenna once, with a column for each band.
name: Example Prairie Gateway
licensee: Example Broadband Corporation
location: Grant County, Washington
latitude: 47.15 N
longitude: 119.30 W
exhibit: Exhibit C
date: December 1, 2026
contact: Example Broadband network operations, (202) 555-0163
antennas:
  - diameter: 1.85 m
    subreflector_diameter: 20 cm
    feed_power: 50 W
    bands:
      - {frequency: 27.5-30 GHz, gain: 52.6 dBi}
      - {frequency: 81-86 GHz, gain: 60.9 dBi}
    radome_loss: 0.5 dB
    center_height: 2.2 m
    min_elevation: 25 deg
    positions: [
      [-48 m, 24 m], [-35 m, 24 m], [-22 m, 24 m], [-9 m, 24 m],
      [4 m, 24 m], [17 m, 24 m], [30 m, 24 m], [43 m, 24 m],
      [-42 m, 12 m], [-29 m, 12 m], [-16 m, 12 m], [-3 m, 12 m],
      [10 m, 12 m], [23 m, 12 m], [36 m, 12 m], [49 m, 12 m],
      [-48 m, 0 m], [-35 m, 0 m], [-22 m, 0 m], [-9 m, 0 m],
      [4 m, 0 m], [17 m, 0 m], [30 m, 0 m], [43 m, 0 m],
      [-42 m, -12 m], [-29 m, -12 m], [-16 m, -12 m], [-3 m, -12 m],
      [10 m, -12 m], [23 m, -12 m], [36 m, -12 m], [49 m, -12 m],
      [-48 m, -24 m], [-35 m, -24 m], [-22 m, -24 m], [-9 m, -24 m],
      [4 m, -24 m], [17 m, -24 m], [30 m, -24 m], [43 m, -24 m]]
areas:
  - name: Fenced field
    tier: occupational
    outline: [[-58 m, 34 m], [59 m, 34 m], [59 m, -34 m], [-58 m, -34 m]]
places:
  - {name: Guard house, east: -20 m, north: 42 m}
  - {name: Barn loft, east: -85 m, north: 28 m, height: 7 m}
mitigation:
  signs: true
  restricted_access: The field is fenced and locked, and is watched by camera.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
