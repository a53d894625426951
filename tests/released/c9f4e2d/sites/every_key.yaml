format: 1
_common: &common {frequency: 14.0-14.5 GHz, min_elevation: 12 deg, max_elevation: 55}
name: Every Key
id: every_key
licensee: Example Teleport LLC
call_sign: E000001
file_number: SES-LIC-00000000-00000
frn: 0012345670
location: Example County
latitude: 33 34 52 N
longitude: -101.875
exhibit: Exhibit D
date: March 1, 2026
prepared_by: Example RF Consulting LLC
contact: Operations, (202) 555-0100
notes: [A first note., A second note.]
layout: full
paper: a4
digits: 5
antennas:
  - <<: *common
    name: Oval
    make: Example Antennas
    model: OV-89
    count: 2
    major_axis: 89 cm
    minor_axis: 62 cm
    feed_diameter: 6 cm
    efficiency: 62%
    amplifier_power: 8 W
    amplifiers: 2
    line_loss: 0.4 dB
    duty_cycle: 50%
    duty_cycle_basis: The modem transmits in every other slot.
    bottom_edge_height: 7' 6"
  - {<<: *common, type: panel, width: 50 cm, height: 30 cm, gain: 34 dBi, eirp: 40 dBW, radome_loss: 0.5 dB, center_height: 3 m}
places:
  - {name: Roof, distance: 12 m, height: 7 m}
  - {name: Walkway, distance: 30 ft, tier: occupational}
mitigation:
  signs: yes
  restricted_access: No one can climb up.
  power_off_for_maintenance: y
  training: x
  beam_path_kept_clear: true
  other: [The gate is alarmed.]
