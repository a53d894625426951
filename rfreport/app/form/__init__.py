"""The station form: its fields, labels and layout, and how edits are written to the site file."""

from .fields import form_of
from .typed import with_values

__all__ = ["form_of", "with_values"]
