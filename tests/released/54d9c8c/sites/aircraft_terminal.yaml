# A panel on top of an airliner. Heights are above the ramp.
name: Ku-Band Aircraft Terminal
kind: aircraft
licensee: Example Inflight, Inc.
contact: Example Inflight operations, (202) 555-0134
antennas:
  - type: panel
    width: 62 cm
    height: 16 cm
    frequency: 14-14.5 GHz
    gain: 32 dBi
    feed_power: 25 W
    radome_loss: 0.5 dB
    center_height: 5.6 m
    min_elevation: 5 deg
places:
  - name: Passenger
    distance: 0 m
    height: 5.1 m
    shielding: 20 dB
    shielding_basis: The fuselage is unbroken aluminum under the antenna.
  - {name: Ramp worker, distance: 3 m}
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
  beam_path_kept_clear: true
