## A site file for rfreport. Replace the sample values with your station's, then run
##   rfreport check <this file>     to see the results
##   rfreport build <this file>     to write the exhibit
## A line that starts with ## is a note. A line that starts with one # is an option that is
## switched off: remove the # to use it.
## This is for an attended site. "rfreport new --kind" has trucks, terminals, ships and more.

name: My Earth Station
#licensee: Example Broadcasting Company
#call_sign: E000001
#file_number: SES-LIC-00000000-00000
#frn: 0000000000
#location: Lubbock County, Texas
#latitude: 33 34 52 N
#longitude: 101 52 30 W
#exhibit: Exhibit B
#date: December 1, 2026
## This adds a signature block.
#prepared_by: Example RF Consulting LLC
## Signs need this.
#contact: Master control, (202) 555-0100
## The two classic sheets only.
#layout: brief

antennas:
    ## Lengths may be in m, cm, ft or in.
  - diameter: 2.4 m
    ## The transmit frequency, or a range such as 14.0-14.5 GHz, and the transmit gain.
    frequency: 14.25 GHz
    gain: 49.2 dBi
    ## The most that the amplifier can deliver, and the loss from there to the feed.
    amplifier_power: 100 W
    line_loss: 0 dB
    ## Above the ground. You may give center_height or top_height in its place.
    bottom_edge_height: 0 ft
    ## Without one of these two sizes, the feed is taken to be a hazard.
    #feed_diameter: 9 cm
    #subreflector_diameter: 30 cm
    ## If left out, it is worked out from the gain.
    #efficiency: 65%
    ## With latitude and longitude, a satellite_arc such as 60W to 143W can set these.
    #min_elevation: 10 deg
    #max_elevation: 60 deg

## How near the public can come to the antenna: a rope, a fence or a wall.
#barrier: 30 m

## Spots where people may be. The height is that of the head; for a roof, give floor_height.
#places: [{name: Sidewalk, distance: 40 m, height: 2 m}]

## Set a measure to true only if it is in place. The exhibit will state it as a fact.
## For restricted_access, you may write a sentence that says how.
mitigation:
  signs: false
  restricted_access: false
  power_off_for_maintenance: false
  training: false
  beam_path_kept_clear: false
