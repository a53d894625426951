# Release 54d9c8c built the Word file and the PDF from this. The balcony is in the main beam.
name: Truck by a Balcony
kind: transportable
layout: brief
barrier: 10 ft
antennas:
  - diameter: 2.4 m
    feed_diameter: 9 cm
    frequency: 14.25 GHz
    gain: 49.2 dBi
    feed_power: 80 W
    center_height: 4 m
    min_elevation: 10 deg
places:
  - {name: Balcony, distance: 30 m, height: 10 m}
mitigation:
  signs: true
  restricted_access: true
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
