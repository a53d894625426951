"""What the antennas mean for people: a body's exposure, clearances, places and cures."""
