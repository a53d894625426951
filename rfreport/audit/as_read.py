"""An old exhibit's figures are judged by its own inputs, whatever the station has become since."""

from ..sites.tree import Document

# The site as the app read it from the exhibit. The loader passes over a key that starts with _.
AS_READ = "_as_read"


def as_read(document: Document) -> Document:
    """The site that the audit is of. It is the document itself unless that keeps an earlier one."""
    kept = document.root.mapping.get(AS_READ)
    return Document(kept, []) if kept and kept.mapping else document
