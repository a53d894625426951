make: Example Antennas
model: SNG-240
diameter: 2.4 m
frequency: 14.25 GHz
gain: 49.2 dBi
