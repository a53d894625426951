"""What the regulator fixes: limits, categories, gain envelopes and elevations."""
