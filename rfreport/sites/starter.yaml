## A site file for rfreport. Replace the sample values with your station's, then run
##   rfreport check <this file>     to see the results
##   rfreport build <this file>     to write the exhibit
## A line that starts with ## is a note. A line that starts with one # is an optional setting:
## remove the # to use it.
## This file describes an attended site. For a truck, a terminal, a ship or another kind of
## station, run "rfreport new" with --kind.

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
## If the preparer is named, the exhibit ends with a signature block.
#prepared_by: Example RF Consulting LLC
## The contact is printed on the RF exposure signs.
#contact: Master control, (202) 555-0100
## The brief layout is the classic short form: parameters, regions, conclusion and calculations.
#layout: brief

antennas:
    ## Lengths may be in m, cm, ft or in.
  - diameter: 2.4 m
    ## Transmit frequency, or a range such as 14.0-14.5 GHz, and on-axis transmit gain.
    frequency: 14.25 GHz
    gain: 49.2 dBi
    ## Maximum amplifier output power, and the loss between the amplifier and the feed.
    amplifier_power: 100 W
    line_loss: 0 dB
    ## Height of the lower antenna edge above the ground. You may give center_height or
    ## top_height instead.
    bottom_edge_height: 0 ft
    ## Unless one of these diameters is given, the feed region is assumed to exceed the MPE limits.
    #feed_diameter: 9 cm
    #subreflector_diameter: 30 cm
    ## If the aperture efficiency is omitted, it is calculated from the gain.
    #efficiency: 65%
    ## Range of elevation angles. If latitude and longitude are given, you may instead give a
    ## satellite_arc, such as 60W to 143W.
    #min_elevation: 10 deg
    #max_elevation: 60 deg

## Minimum distance between the public and the antenna, as set by a rope, a fence or a wall.
#barrier: 30 m

## Evaluation points: locations that people can occupy. The height is that of a person's head.
## For a roof or an upper floor, give floor_height instead.
#places: [{name: Sidewalk, distance: 40 m, height: 2 m}]

## Set a mitigation measure to true only if it is in place, because the exhibit commits the
## licensee to it. For restricted_access, you may instead describe the restriction in a sentence.
mitigation:
  signs: false
  restricted_access: false
  power_off_for_maintenance: false
  training: false
  beam_path_kept_clear: false
