# A Yagi antenna, which has a main lobe but no aperture. Below 1.5 GHz, the MPE limits are lower
# and depend on the frequency.
name: Example University CubeSat Uplink
licensee: Example University
contact: Example University ground station, (202) 555-0108
antennas:
  - type: yagi
    model: 14-element Yagi
    frequency: 401-402 MHz
    gain: 14 dBi
    amplifier_power: 25 W
    line_loss: 1.5 dB
    center_height: 6 m
    min_elevation: 10 deg
places:
  - name: Roof door
    distance: 12 m
mitigation:
  signs: true
  restricted_access: The mast is on a locked roof.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
