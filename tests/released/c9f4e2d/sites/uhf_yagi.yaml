# A compact antenna has no aperture. Below 1.5 GHz the limits fall with the frequency.
name: Example University CubeSat Uplink
licensee: Example University
contact: Example University ground station, (202) 555-0108
antennas:
  - type: compact
    model: 14-element Yagi
    frequency: 401-402 MHz
    gain: 14 dBi
    amplifier_power: 25 W
    line_loss: 1.5 dB
    center_height: 6 m
places:
  - name: Roof door
    distance: 12 m
mitigation:
  signs: true
  restricted_access: The mast is on a locked roof.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
