# A fixed dish with a subreflector, an arc of satellites, and the places around it.
name: Example Plains 9 m
licensee: Example Teleport LLC
call_sign: E000009
frn: 0000000019
location: Lubbock County, Texas
latitude: 33°34'52" N
longitude: 101°52'30" W
exhibit: Exhibit C
date: December 1, 2026
prepared_by: Example RF Consulting LLC
contact: Example Teleport operations, (202) 555-0175
antennas:
  - make: Example Antennas
    model: CG-900
    diameter: 9 m
    subreflector_diameter: 122 cm
    frequency: 5,925 – 6,425 MHz
    gain: 53.7 dBi
    amplifier_power: 2.25 kW
    line_loss: 1.5 dB
    center_height: 5.8 m
    satellite_arc: 45W to 143W
places:
  - name: Perimeter fence
    distance: 30 m
  - name: Equipment shelter roof
    distance: 27 m
    height: 5 m
    tier: occupational
mitigation:
  signs: true
  restricted_access: The antenna stands inside a locked fence, 2.4 m high.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
