## A VSAT or a home terminal, on someone else's premises. Replace the sample values, then run
##   rfreport check <this file>     to see the results
##   rfreport build <this file>     to write the exhibit
## A line that starts with one # is an option that is switched off.

name: My Earth Station
kind: terminal
#licensee: Example Networks, Inc.
#contact: Network operations, (202) 555-0100
## For many sites or models under one license. Give each antenna its count.
#blanket: true

## Heights are above the ground or roof.
antennas:
  - diameter: 1.2 m
    feed_diameter: 6 cm
    frequency: 14.25 GHz
    gain: 43.2 dBi
    feed_power: 2 W
    min_elevation: 20 deg

## Set a measure to true only if it is in place. "rfreport check" says which are needed.
mitigation:
  label: false  ## Each terminal carries an RF exposure label
  professional_installation: false  ## Only qualified people install a terminal
  mounted_out_of_reach: false  ## A terminal is mounted no lower than the exhibit says
  auto_shutoff: false  ## A terminal stops transmitting by itself when a person blocks it
  restricted_access: false  ## Only authorized people can get near; a sentence may say how
  power_off_for_maintenance: false  ## The transmitter is switched off and tagged for maintenance
  beam_path_kept_clear: false  ## The beam's path is kept clear of people and occupied structures
  training: false  ## Staff who work near the antenna are trained in RF exposure
