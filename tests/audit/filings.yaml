# Exhibits in the FCC's public files, read from text copies of the filings.
# `antenna` has an exhibit's inputs, `filed` what it printed, and `wrong` words that the audit's
# cause must hold for each figure that does not follow from the inputs.

- file_number: SES-AMD-20100407-00406
  antenna: {diameter: 1.8 m, frequency: 14250 MHz, gain: 46.6 dBi, feed_power: 5 W, feed_diameter: 9.1 cm}
  filed: {area: 2.545 m2, eirp: 53.59 dBW, far_field_distance: 92.34 m, far_field: 0.213 mW/cm2,
          near_field_extent: 38.475 m, near_field: 0.498 mW/cm2, transition: 0.498 mW/cm2,
          feed: 307.509 mW/cm2, surface: 0.786 mW/cm2, ground: 0.196 mW/cm2}

- file_number: SES-LIC-20180501-00417
  antenna: {diameter: 1.2 m, frequency: 14.250 GHz, gain: 43.20 dBi, efficiency: "0.650",
            amplifier_power: 20.000 dBW, line_loss: 0.6 dB, surface_formula: 2P/A}
  filed: {feed_power: 87.10 W, area: 1.1310 m2, far_field_distance: 41.068 m, far_field: 8.586 mW/cm2,
          near_field_extent: 17.112 m, near_field: 20.023 mW/cm2, surface: 15.402 mW/cm2, ground: 7.701 mW/cm2}

- file_number: SES-LIC-20100806-01013
  antenna: {diameter: 1.35 m, frequency: 14.250 GHz, wavelength: 0.0211 m, gain: 44.10 dBi, efficiency: "0.650",
            amplifier_power: 23.010 dBW, line_loss: 0.6 dB, surface_formula: 2P/A}
  filed: {feed_power: 174.19 W, area: 1.4314 m2, far_field_distance: 51.825 m, far_field: 13.266 mW/cm2,
          near_field_extent: 21.594 m, near_field: 31.641 mW/cm2, surface: 24.339 mW/cm2, ground: 12.169 mW/cm2}

- file_number: SES-MOD-20110214-00152
  antenna: {diameter: 1.5 m, frequency: 14.250 GHz, wavelength: 0.0211 m, gain: 45.90 dBi, efficiency: "0.650",
            amplifier_power: 25.563 dBW, line_loss: 3 dB, surface_formula: 2P/A}
  filed: {feed_power: 180.43 W, area: 1.7671 m2, far_field_distance: 63.981 m, far_field: 13.646 mW/cm2,
          near_field_extent: 26.659 m, near_field: 26.546 mW/cm2, surface: 20.420 mW/cm2, ground: 10.210 mW/cm2}

- file_number: SES-LIC-20140203-00030
  antenna: {diameter: 3.8 m, frequency: 14.5 GHz, gain: 53.3 dBi, efficiency: 67%, feed_power: 125 W}
  filed: {near_field_extent: 174.484 m}

- file_number: SES-LIC-20150612-00353
  antenna: {diameter: 1.5 m, frequency: 14.250 GHz, gain: 45.00 dBi, efficiency: "0.650",
            amplifier_power: 27.782 dBW, line_loss: 0.6 dB, surface_formula: 2P/A}
  filed: {wavelength: 0.21038067 m, feed_power: 522.58 W, far_field_distance: 6.417 m, far_field: 3193.637 mW/cm2,
          near_field_extent: 2.674 m, near_field: 76.887 mW/cm2, surface: 59.144 mW/cm2, ground: 29.572 mW/cm2}
  wrong: {wavelength: factor of ten, far_field_distance: filed wavelength,
          near_field_extent: filed wavelength, far_field: filed wavelength}

- file_number: 0640-EX-ST-2004
  antenna: {diameter: 2.4 m, frequency: 14200 MHz, gain: 49.2 dBi, feed_power: 2.17 W}
  filed: {surface: 1.92 W/m2, near_field_extent: 21.70 m, near_field: 1.25 W/m2}
  wrong: {near_field_extent: (pi) too small}

- file_number: SES-LIC-20130530-00459
  antenna: {diameter: 4.5 m, frequency: 6.2 GHz, gain: 46.2 dBi, feed_power: -15.5 W}
