format: 1
extends: _firm/firm.yaml
name: Every Key
id: every_key
contact: Operations, (202) 555-0100
latitude: 33 34 52 N
longitude: 101 52 30 W
confirmed: [measure-not-in-place]
photos: [{file: _firm/rooftop.svg, caption: The roof}]
antennas:
  - name: Dish
    diameter: 2.4 m (8 ft)
    frequency: 14.0-14.5 GHz
    gain: 49.2 dBi @ 14.25 GHz
    efficiency: 55%
    amplifier_power: 400W TWTA
    line_loss: 1 dB
    duty_cycle: 25%
    duty_cycle_basis: A timer in the modem.
    longest_transmission: 3 min
    top_height: 15 ft
    min_elevation: 10
    max_elevation: 60
    east: 0 m
    north: 0 m
    azimuth: 120 to 260
  - {name: Helix, type: compact, frequency: 402 MHz, gain: 9 dBi, feed_power: 5 W, center_height: 4 m, east: 4 m, north: 3 m}
areas:
  - {name: Fence, tier: occupational, outline: [[-5 m, 9 m], [9 m, 9 m], [9 m, -4 m], [-5 m, -4 m]]}
  - {name: Deck, height: 6 m, radius: 4 m, east: -18 m, north: -9 m}
places:
  - {name: Shed, distance: 25 m, bearing: 262, height: 9 m}
  - {name: Gate, east: 0 m, north: 9 m, tier: occupational}
  - {name: Farm, latitude: 33 34 50 N, longitude: 101 52 28 W}
  - {name: Road, distance: 90 m}
mitigation:
  signs: true
  restricted_access: The fence is checked as planned.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
  other: [A second gate is planned.]
