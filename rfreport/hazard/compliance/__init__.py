"""The compliance finding: its reasons, the review items, the warnings and their confirmation."""
