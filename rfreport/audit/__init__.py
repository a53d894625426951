"""Filed figures against computed ones, and reading old exhibits."""

from .compare import Comparison, compare_filed
from .imported import ImportedExhibit
from .importer import import_exhibit

__all__ = ["Comparison", "ImportedExhibit", "compare_filed", "import_exhibit"]
