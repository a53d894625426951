"""The inputs of an imported exhibit as they were read, before anyone changed the station.

The audit compares an old exhibit's figures with that exhibit's own inputs, so the app keeps a copy
of them in the site file.
"""

from ..sites.tree import Document

# The loader ignores a key that starts with an underscore.
AS_READ = "_as_read"


def as_read(document: Document) -> Document:
    """Return the copy that is kept under `_as_read`, or the document itself if it has none."""
    kept = document.root.mapping.get(AS_READ)
    return Document(kept, []) if kept and kept.mapping else document
