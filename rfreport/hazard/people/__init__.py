"""The exposure of people: at evaluation points, on the ground, and at the distances on signs."""
