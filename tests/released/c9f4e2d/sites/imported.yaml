# Imported from two_values.txt. Check every value against that exhibit.
# - The exhibit gives feed_power as 595.799 W (line 9) and as 638.3517 W (line 23). The first is
#   used; check which is right.
# - wavelength is set to 0.049 m: the exhibit's distances follow from this rounded value. Remove
#   it to use the default method.
# - surface_formula is set to 2P/A: the exhibit's surface level follows from it, not from 4P/A.
#   Remove it to use the default method.

name: Example C-Band Trailer              # line 1
antennas:
  - diameter: 5.5 m                       # line 3
    frequency: 6.175 GHz                  # line 6
    gain: 45.9 dBi                        # line 10
    efficiency: 0.60                      # line 11
    amplifier_power: 750 W                # line 7
    line_loss: 0.70 dB                    # line 8
    wavelength: 0.049 m                   # the exhibit's distances follow from this rounded value
    surface_formula: 2P/A                 # the exhibit's surface level follows from it, not from 4P/A
    filed:
      feed_power: 595.799 W               # line 9
      # feed_power: 638.3517 W              # line 23 disagrees
      wavelength: 0.049 m                 # line 6
      area: 23.758 m2                     # line 4
      near_field_extent: 154.337 m        # line 14
      far_field_distance: 370.408 m       # line 13
      near_field: 13.608 mW/cm2           # line 14
      far_field: 1.7354 mW/cm2            # line 13
      transition: 13.608 mW/cm2           # line 15
      surface: 5.3737 mW/cm2              # line 17
      ground: 2.6869 mW/cm2               # line 18

# The new exhibit states each measure as a fact. Remove the # from those in place.
# mitigation:
#   signs: true
#   restricted_access: true
#   power_off_for_maintenance: true
#   training: true
#   beam_path_kept_clear: true
