# A flat panel on the roof of a coach. The beam is steered electronically; the panel does not tilt.
name: Steered Panel on a Coach
kind: vehicle
licensee: Example Coach Lines, Inc.
contact: Dispatch, (202) 555-0135
antennas:
  - type: panel
    width: 50 cm
    height: 50 cm
    max_scan: 60 deg
    frequency: 14-14.5 GHz
    gain: 34 dBi
    feed_power: 4 W
    center_height: 3.6 m
    min_elevation: 30 deg
places:
  - name: Passenger
    distance: 0 m
    floor_height: 1.2 m
    shielding: 20 dB
    shielding_basis: The coach has an unbroken steel roof under the panel.
  - name: Pedestrian
    distance: 1.6 m
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
  beam_path_kept_clear: true
  other:  # how a moving station keeps its beam clear
    - The terminal stops transmitting automatically whenever its view of the satellite is blocked.
    - >-
      The terminal uses its position to inhibit transmission wherever the route passes within 9 m of a footbridge,
      balcony or upper window, whether the coach is moving or stationary.
    - The driver will switch the terminal off when the coach stands within 9 m of people on a taller vehicle.
