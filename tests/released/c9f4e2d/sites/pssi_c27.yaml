# A 5.5 m C-band station, with the conventions of the exhibit that it was first filed with.
name: PSSI C27 5.5
layout: brief
antennas:
  - diameter: 5.5 m
    subreflector_diameter: N/A
    frequency: 6.175 GHz
    gain: 45.9 dBi
    efficiency: 60%
    amplifier_power: 750 W
    line_loss: 0.7 dB
    bottom_edge_height: 7 ft
    wavelength: 0.049 m
    surface_formula: 2P/A
    # What that exhibit printed. "rfreport audit" checks these; "rfreport build" ignores them.
    filed:
      area: 23.758 m2
      wavelength: 0.049 m
      feed_power: 595.799 W
      far_field_distance: 370.408 m
      far_field: 1.7354 mW/cm2
      near_field_extent: 154.337 m
      near_field: 13.608 mW/cm2
      transition: 13.608 mW/cm2
      surface: 5.3737 mW/cm2
      ground: 2.6869 mW/cm2
mitigation:
  signs: true
  restricted_access: true
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
