"""Filed figures against computed ones, and reading old exhibits."""

from .compare import Comparison, compare_filed
from .reading.importer import ImportedExhibit, import_exhibit

__all__ = ["Comparison", "ImportedExhibit", "compare_filed", "import_exhibit"]
