"""The form: its words, its order, its fields, and what typing in them changes."""

from .fields import form_of
from .typed import with_values

__all__ = ["form_of", "with_values"]
