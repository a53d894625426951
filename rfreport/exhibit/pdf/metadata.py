"""The entries of a PDF's document information that carry its inputs and its seal.

They are metadata and not an attachment, because a filing system may refuse attachments.
"""

import zlib

from ..seal import blank_seal, seal_in, with_digest
from .update import Update, number_at

INPUTS_KEY = "RfreportInputs"
PAGES_KEY = "RfreportPages"  # a merged PDF keeps the metadata of only one of its sources
COMBINED_KEY = "RfreportExhibits"  # how many exhibits `--combine` bound together
_CHECKSUM = b"/RfreportChecksum (%08x)"  # for a file that has no seal


def with_metadata(pdf: bytes, embedded: str | None, fingerprint: str | None) -> bytes:
    if not (embedded or fingerprint):
        return pdf
    update, entries = Update(pdf), b""
    if embedded:
        pages = number_at(b"/Count", update.read(number_at(b"/Pages", update.read(update.root))))
        entries = f"/{INPUTS_KEY} ({embedded}) /{PAGES_KEY} ({pages}) ".encode()
    if fingerprint:
        update.extend(update.info, entries + b"/RfreportSeal (%s)" % blank_seal(fingerprint))
        return with_digest(update.applied())
    update.extend(update.info, entries + _CHECKSUM % 0)
    whole = update.applied()
    before, _, after = whole.rpartition(_CHECKSUM % 0)
    return before + _CHECKSUM % zlib.crc32(whole) + after


def is_as_built(pdf: bytes) -> bool:
    """Whether no program has changed the file. This detects accidents, and is no signature."""
    if seal := seal_in(pdf):
        return seal.is_intact
    start = pdf.rfind(_CHECKSUM.partition(b"%")[0])
    end = start + len(_CHECKSUM % 0)
    return pdf[start:end] == _CHECKSUM % zlib.crc32(pdf[:start] + _CHECKSUM % 0 + pdf[end:])
