# One license for many stores. Each count is a quantity, and nothing is summed.
name: Retail VSAT Network
kind: terminal
blanket: true
licensee: Example Retail Networks, LLC
contact: Network operations, (202) 555-0132
antennas:
  - {name: Kiosk 0.98 m, count: 5000, diameter: 0.98 m, feed_diameter: 6 cm, frequency: 14-14.5 GHz, gain: 41.3 dBi, feed_power: 2 W, min_elevation: 20}
  - {name: Store 1.2 m, count: 2000, diameter: 1.2 m, feed_diameter: 6 cm, frequency: 14-14.5 GHz, gain: 43.2 dBi, feed_power: 3 W, min_elevation: 20}
  - {name: Warehouse 1.8 m, count: 150, diameter: 1.8 m, feed_diameter: 8 cm, frequency: 14-14.5 GHz, gain: 46.7 dBi, feed_power: 6 W, min_elevation: 10}
mitigation:
  label: true
  professional_installation: true
  mounted_out_of_reach: true
  power_off_for_maintenance: true
