# Imported from old_exhibit.txt. Check every value against that exhibit.
# - wavelength is set to 0.0211 m: the exhibit's distances follow from this rounded value. Remove
#   it to use the default method.
# - surface_formula is set to 2P/A: the exhibit's surface level follows from it, not from 4P/A.
#   Remove it to use the default method.

name: Example News Truck 7                # line 2
antennas:
  - diameter: 1.2 m                       # line 4
    subreflector_diameter: 0.0000 cm      # line 6
    frequency: 14.250 GHz                 # line 7
    gain: 43.40 dBi                       # line 11
    efficiency: 0.650                     # line 13
    amplifier_power: 20.969 dBW           # line 8, as dB: the other figures confirm dBW
    line_loss: 0.60 dB                    # line 9
    wavelength: 0.0211 m                  # the exhibit's distances follow from this rounded value
    surface_formula: 2P/A                 # the exhibit's surface level follows from it, not from 4P/A
    filed:
      feed_power: 108.87 W                # line 10
      wavelength: 0.0211 m                # line 7
      area: 1.1310 m2                     # line 5
      near_field_extent: 17.062 m         # line 17
      far_field_distance: 40.948 m        # line 16
      near_field: 25.028 mW/cm2           # line 17
      far_field: 11.304 mW/cm2            # line 16
      transition: 25.028 mW/cm2           # line 19
      surface: 19.252 mW/cm2              # line 20
      ground: 9.626 mW/cm2                # line 23
      near_field_off_axis: 0.250 mW/cm2   # line 26
      far_field_off_axis: 0.113 mW/cm2    # line 24

## The new exhibit states each measure as a fact. Remove the # from those in place.
#mitigation:
#  signs: true
#  restricted_access: true
#  power_off_for_maintenance: true
#  training: true
#  beam_path_kept_clear: true
