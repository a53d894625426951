"""Expressions, recorded calculation steps, searches and rounding. There is no physics here."""
