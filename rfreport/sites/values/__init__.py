"""Text to numbers: units, coordinates, and the range of each kind of value."""
