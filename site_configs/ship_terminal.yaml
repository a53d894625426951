# A shipboard terminal in a sealed radome, on a mast above the top deck. Azimuths are measured from
# the bow, and heights and elevation angles from that deck. The pedestal can point below the deck as
# the ship rolls, so transmit-inhibit zones keep the beam above the crew and off the funnel.
name: Ku-Band Ship Terminal
kind: ship
licensee: Example Maritime Services, Inc.
contact: The officer of the watch
antennas:
  - diameter: 1.03 m
    subreflector_diameter: 8 cm
    radome_diameter: 1.38 m
    frequency: 14-14.5 GHz
    gain: 41.6 dBi
    amplifier_power: 16 W
    line_loss: 0.8 dB
    radome_loss: 0.5 dB
    center_height: 4.5 m
    min_elevation: -15 deg
    no_transmit:
      - {azimuth: 150 to 210, below: 60}
      - {azimuth: 0 to 360, below: 5}
places:
  - {name: Sun deck, east: 0 m, north: -8 m, floor_height: 2.5 m}
  - {name: Forward walkway, east: 0 m, north: 12 m}
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
  beam_path_kept_clear: true
