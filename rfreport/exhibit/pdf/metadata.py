"""The entries of a PDF's document information that carry its inputs.

They are metadata and not an attachment, because a filing system may refuse attachments.
"""

import zlib

from .update import Update, number_at

INPUTS_KEY = "RfreportInputs"
PAGES_KEY = "RfreportPages"  # a merged PDF keeps the metadata of only one of its sources
COMBINED_KEY = "RfreportExhibits"  # how many exhibits `--combine` bound together
_CHECKSUM = b"/RfreportChecksum (%08x)"


def with_inputs(pdf: bytes, embedded: str) -> bytes:
    update = Update(pdf)
    pages = number_at(b"/Count", update.read(number_at(b"/Pages", update.read(update.root))))
    entries = f"/{INPUTS_KEY} ({embedded}) /{PAGES_KEY} ({pages}) ".encode()
    update.extend(update.info, entries + _CHECKSUM % 0)
    whole = update.applied()
    before, _, after = whole.rpartition(_CHECKSUM % 0)
    return before + _CHECKSUM % zlib.crc32(whole) + after


def is_as_built(pdf: bytes) -> bool:
    """Whether no program has changed the file. This detects accidents, and is no signature."""
    start = pdf.rfind(_CHECKSUM.partition(b"%")[0])
    end = start + len(_CHECKSUM % 0)
    return pdf[start:end] == _CHECKSUM % zlib.crc32(pdf[:start] + _CHECKSUM % 0 + pdf[end:])
