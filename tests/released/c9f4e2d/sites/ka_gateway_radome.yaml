# A gateway in a radome, with its power given as EIRP. The radome shields only what is outside it.
name: Example Ka Gateway
licensee: Example Broadband Corporation
location: Grant County, Washington
contact: Example Broadband network operations, (202) 555-0163
antennas:
  - diameter: 3.5 m
    subreflector_diameter: 35 cm
    frequency: 27.5-30 GHz
    gain: 58.2 dBi
    eirp: 80 dBW
    radome_loss: 1 dB
    center_height: 4 m
    min_elevation: 10 deg
places:
  - name: County road
    distance: 60 m
mitigation:
  signs: true
  restricted_access: The radome door is locked, and opening it stops the transmitter.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
