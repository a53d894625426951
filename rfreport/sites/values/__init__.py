"""Parsers for single values. `kinds.py` combines them into the types that the model uses."""
