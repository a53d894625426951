"""A quick first pass over the input files, to find the few that refer to other input files."""

import io
import os
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from .files import MEGABYTE, check_unpacked_size, read_bytes
from .pictures import beside
from .sources import HEADING_MAP_FILE
from .tree import Document
from .yaml.extends import SharedFiles

DocumentReader = Callable[[Path, SharedFiles], Iterable[tuple[Document, str | None]]]
_LARGEST_FILE = 50 * MEGABYTE


def mentions(path: Path, *words: str) -> bool:
    """Whether any of the words occurs in the file, which is far quicker than parsing it."""
    try:
        data = read_bytes(path, _LARGEST_FILE)
        parts: Iterable[bytes] = [data]
        if data.startswith(b"PK\x03\x04"):
            check_unpacked_size(path, data)
            archive = zipfile.ZipFile(io.BytesIO(data))
            parts = map(archive.read, archive.namelist())
        # Without its zero bytes, UTF-16 reads as ASCII does.
        texts = (part.replace(b"\0", b"").lower() for part in parts)
        return any(word.encode() in text for text in texts for word in words)
    except Exception:  # it is reported when the file is read for its sites
        return False


def documents_in(path: Path, read: DocumentReader, shared: SharedFiles) -> Iterator[Document]:
    try:
        yield from (document for document, _ in read(path, shared))
    except Exception:  # it is reported when the file is read for its sites
        return


def previous_versions(
    files: Iterable[Path], read: DocumentReader, shared: SharedFiles
) -> dict[Path, Path]:
    """Map each file that holds only previous versions to a file that names it under `previous`."""
    by_target = {path.resolve(): path for path in files}
    successors: dict[Path, list[tuple[Path, Document]]] = {}
    for path in filter(_may_name_previous, by_target.values()):
        for document in documents_in(path, read, shared):
            node = document.root.mapping.get("previous")
            if node and isinstance(node.value, str) and "\0" not in node.value:
                named = by_target.get(Path(beside(node.position.source, node.value)).resolve())
                if named and named != path:
                    successors.setdefault(named, []).append((path, document))
    found = {}
    for path, later in successors.items():
        labels = {label for _, document in later for label in _labels(document)}
        earlier = [_labels(document) for document in documents_in(path, read, shared)]
        # A sheet may hold one station's previous version among stations that are current.
        if len(earlier) == 1 or (earlier and all(each & labels for each in earlier)):
            found[path] = later[0][0]
    return found


def _may_name_previous(path: Path) -> bool:
    """The key may also be inherited from a shared file, or be a column with a mapped heading."""
    heading_map = path.with_name(HEADING_MAP_FILE)
    is_mapped = os.path.lexists(heading_map) and mentions(heading_map, "previous")
    return is_mapped or mentions(path, "previous", ".yaml", ".yml")


def _labels(document: Document) -> set[tuple[str, str]]:
    return {(key, text) for key in ("id", "name") if (text := document.root.text_at(key))}
