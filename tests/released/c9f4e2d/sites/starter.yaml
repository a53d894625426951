# A site file for rfreport. Replace the sample values with your station's, then run
#   rfreport check <this file>     to see the results
#   rfreport build <this file>     to write the exhibit
# A line that starts with # is ignored. Remove the # to use it.

name: My Earth Station
# licensee: Example Broadcasting Company
# call_sign: E000001
# file_number: SES-LIC-00000000-00000
# frn: 0000000000
# location: Lubbock County, Texas
# latitude: 33 34 52 N
# longitude: 101 52 30 W
# exhibit: Exhibit B
# date: December 1, 2026
# prepared_by: Example RF Consulting LLC       # adds a signature block
# contact: Master control, (202) 555-0100      # needed for signs
# layout: brief                                # the two classic sheets only

antennas:
  - diameter: 2.4 m                            # or in ft, cm or in
    frequency: 14.25 GHz                       # or a range: 14.0-14.5 GHz
    gain: 49.2 dBi                             # the transmit gain
    amplifier_power: 100 W                     # the most that it can deliver
    line_loss: 0 dB                            # from the amplifier to the feed
    # efficiency: 65%                          # worked out from the gain if left out
    # subreflector_diameter: 30 cm
    # feed_diameter: 9 cm
    # bottom_edge_height: 7 ft                 # without a height, no geometry is evaluated
    # min_elevation: 10 deg
    # satellite_arc: 60W to 143W               # needs latitude and longitude

# Spots where people may be. They need the antenna's height.
# places:
#   - name: Sidewalk
#     distance: 40 m
#     height: 2 m                              # of the head, above the antenna's ground

# Set a measure to true only if it is in place. The exhibit will state it as a fact.
mitigation:
  signs: false
  restricted_access: false                     # or a sentence that says how
  power_off_for_maintenance: false
  training: false
  beam_path_kept_clear: false
