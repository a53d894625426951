"""What the FCC prescribes: MPE limits, exposure categories, gain envelopes and elevation angles."""
