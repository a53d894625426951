# The site file that each exhibit in samples/ must import to.
two_sheet:
  name: Example News Truck 7
  antennas:
  - diameter: 1.2 m
    frequency: 14.250 GHz
    gain: 43.40 dBi
    efficiency: 0.65
    amplifier_power: 20.969 dBW
    line_loss: 0.60 dB
    wavelength: 0.0211 m
    surface_formula: 2P/A
    subreflector_diameter: 0.0000 cm
    filed:
      feed_power: 108.87 W
      wavelength: 0.0211 m
      area: 1.1310 m2
      near_field_extent: 17.062 m
      far_field_distance: 40.948 m
      far_field: 11.304 mW/cm2
      surface: 19.252 mW/cm2
      near_field: 25.028 mW/cm2
      transition: 25.028 mW/cm2
      ground: 9.626 mW/cm2
      far_field_off_axis: 0.113 mW/cm2
      near_field_off_axis: 0.250 mW/cm2
scan:
  name: Example News Truck 7
  antennas:
  - diameter: 1.2 m
    frequency: 14.250 GHz
    gain: 43.40 dBi
    efficiency: 0.65
    amplifier_power: 20.969 dBW
    line_loss: 0.60 dB
    wavelength: 0.0211 m
    surface_formula: 2P/A
    filed:
      feed_power: 108.87 W
      wavelength: 0.0211 m
      area: 1.1310 m2
      near_field_extent: 17.062 m
      far_field_distance: 40.948 m
      far_field: 11.304 mW/cm2
      surface: 19.252 mW/cm2
two_values:
  name: Example C-Band Trailer
  antennas:
  - diameter: 5.5 m
    frequency: 6.175 GHz
    gain: 45.9 dBi
    efficiency: 0.6
    amplifier_power: 750 W
    line_loss: 0.70 dB
    wavelength: 0.049 m
    surface_formula: 2P/A
    filed:
      feed_power: 595.799 W
      wavelength: 0.049 m
      area: 23.758 m2
      near_field_extent: 154.337 m
      far_field_distance: 370.408 m
      near_field: 13.608 mW/cm2
      far_field: 1.7354 mW/cm2
      transition: 13.608 mW/cm2
      surface: 5.3737 mW/cm2
      ground: 2.6869 mW/cm2
parameter_table:
  name: Example Hub 1.8 m
  antennas:
  - diameter: 1.8 m
    feed_diameter: 9.1 cm
    frequency: 14250 MHz
    gain: 46.6 dBi
    efficiency: 0.63
    feed_power: 5.00 W
    wavelength: 0.021053 m
    filed:
      wavelength: 0.021053 m
      area: 2.545 m2
      near_field_extent: 38.475 m
      far_field_distance: 92.34 m
      near_field: 0.498 mW/cm2
      far_field: 0.213 mW/cm2
      transition: 0.498 mW/cm2
      feed: 307.509 mW/cm2
      surface: 0.786 mW/cm2
      ground: 0.196 mW/cm2
units_in_labels:
  name: Example Flyaway
  antennas:
  - diameter: 2.4 m
    frequency: 14250 MHz
    efficiency: 65%
    feed_power: 100 W
    filed:
      near_field_extent: 68.45 m
      far_field_distance: 164.27 m
      near_field: 5.747 mW/cm2
      far_field: 2.462 mW/cm2
      surface: 8.842 mW/cm2
