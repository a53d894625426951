"""Expressions, worked steps, searches and rounding. There is no physics here."""
