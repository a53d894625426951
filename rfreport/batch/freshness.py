"""Decide whether an output is up to date, for both the command line and the app."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from ..exhibit.archive import seal_in_archive
from ..exhibit.seal import seal_in
from .fingerprint import Fingerprint, digest
from .record import RecordEntry


class Freshness(Enum):
    MISSING = auto()
    CURRENT = auto()
    RESTYLED = auto()  # the same figures and finding, from other templates or another PDF engine
    OUTDATED = auto()
    UNKNOWN = auto()  # it is damaged, or does not say what it was built from


@dataclass(frozen=True)
class FileState:
    freshness: Freshness
    is_edited: bool = False  # a Word file that is not as rfreport built it

    @property
    def is_current(self) -> bool:
        return self.freshness is Freshness.CURRENT

    @property
    def may_mislead(self) -> bool:
        return self.freshness in (Freshness.OUTDATED, Freshness.UNKNOWN)


def state_of(
    name: str, content: bytes | None, wanted: Fingerprint, recorded: RecordEntry | None = None
) -> FileState:
    """Judge a file by its own content. `content` is None if there is no such file.

    The record's entry counts only for the very bytes that it was made for. It saves unpacking
    the file, and speaks for one from a release that wrote no fingerprints.
    """
    if content is None:
        return FileState(Freshness.MISSING)
    if recorded and recorded.content == digest(content):
        return FileState(_compare(recorded.fingerprint, wanted))
    is_word = name.endswith(".docx")
    seal = seal_in_archive(content) if is_word else seal_in(content)
    # A Word file is meant to be edited. Any other file that has changed is damaged.
    if not seal or not (seal.is_intact or is_word):
        return FileState(Freshness.UNKNOWN, is_edited=is_word)
    freshness = _compare(Fingerprint.parse(seal.fingerprint), wanted)
    return FileState(freshness, is_edited=not seal.is_intact)


def is_overview_current(
    overview: bytes | None, outputs: Mapping[str, str], recorded: RecordEntry | None
) -> bool:
    """Whether an overview is unedited, and was written for the outputs that have these digests."""
    if overview is None or recorded is None:
        return False
    return (recorded.content, recorded.covers) == (digest(overview), outputs)


def _compare(found: Fingerprint, wanted: Fingerprint) -> Freshness:
    if (found.site, found.program) != (wanted.site, wanted.program):
        return Freshness.OUTDATED
    return Freshness.CURRENT if found.recipe == wanted.recipe else Freshness.RESTYLED
