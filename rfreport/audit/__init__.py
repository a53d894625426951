"""Importing old exhibits, and auditing their printed figures against computed ones."""

from .compare import Comparison, compare_filed
from .imported import ImportedExhibit
from .importer import import_exhibit

__all__ = ["Comparison", "ImportedExhibit", "compare_filed", "import_exhibit"]
