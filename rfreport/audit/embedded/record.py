"""Decode and validate the data that `exhibit/embedded.py` stores. It is untrusted input."""

import base64
import json
import re
import zlib
from collections.abc import Iterator
from typing import Any, Literal

from pydantic import BaseModel

from ...exhibit.embedded import FORMAT
from ...messages import Message, importing
from ...sites import Filed, Site
from ...sites.files import MEGABYTE
from ...sites.model import SECTIONS, keys_of
from ...sites.pictures import PATH_KEYS

MAX_BYTES = 10 * MEGABYTE
_MAX_NESTING = 3  # of one value; an outline has 2
FIELD = re.compile(r"[a-z_]+(\[\d{1,4}\])?(\.[a-z_]+(\[\d{1,4}\])?){0,3}")

Mark = tuple[Literal["input", "result"], str, str]  # the kind, the field and the printed text


class UnusableRecordError(Exception):
    def __init__(self, why: Message) -> None:
        super().__init__(why)
        self.why = why


class Record(BaseModel):
    site: dict[str, Any]
    pictures: list[str]
    unwritable: list[str]
    reasons: list[tuple[str, str]]
    passages: list[list[str | Mark]]


def read_record(embedded: str) -> Record:
    """Raises UnusableRecordError unless all of it can be used."""
    try:
        unpacker = zlib.decompressobj()
        packed = base64.b64decode("".join(embedded.split()), validate=True)
        text = unpacker.decompress(packed, MAX_BYTES + 1)
        if len(text) > MAX_BYTES:
            raise UnusableRecordError(importing.inputs_too_large(MAX_BYTES // MEGABYTE))
        data = json.loads(text) if unpacker.eof else {}
        if data["format"] > FORMAT:
            raise UnusableRecordError(importing.inputs_from_later_release())
        record = Record.model_validate(data)
        json.dumps(data, ensure_ascii=False).encode()  # half of a surrogate pair cannot be written
        is_sound = all(_checks(record.site, Site)) and _is_well_formed(record)
    except (ValueError, LookupError, TypeError, RecursionError, zlib.error):
        is_sound = False
    if not is_sound:
        raise UnusableRecordError(importing.inputs_damaged())
    return record


def _is_well_formed(record: Record) -> bool:
    return all(map(FIELD.fullmatch, (*record.pictures, *record.unwritable))) and all(
        len(passage) % 2
        and all(isinstance(piece, str) == (index % 2 == 0) for index, piece in enumerate(passage))
        for passage in record.passages
    )


def _checks(values: object, section: type[BaseModel]) -> Iterator[bool]:
    """Nothing may name another file, since both the import and the site file would read it."""
    if not isinstance(values, dict):
        yield False
        return
    for key, value in values.items():
        inner = SECTIONS.get(section, {}).get(key)
        if key in ("extends", *PATH_KEYS) or inner is Filed or not re.fullmatch(r"[a-z]\w*", key):
            yield False
        elif key not in keys_of(section):
            raise UnusableRecordError(importing.inputs_from_later_release())
        elif inner:
            for entry in value if isinstance(value, list) else [value]:
                yield from _checks(entry, inner)
        else:
            yield _is_text(value, _MAX_NESTING)


def _is_text(value: object, nesting: int) -> bool:
    if isinstance(value, list | dict):
        items = value.values() if isinstance(value, dict) else value
        return nesting > 0 and all(_is_text(item, nesting - 1) for item in items)
    return isinstance(value, str)
