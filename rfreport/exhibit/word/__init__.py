"""HTML to a Word file with real styles, tables, page-number fields and equations."""

from .document import render_word

__all__ = ["render_word"]
