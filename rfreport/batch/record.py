"""The format of an output folder's record, which says what each file was built from."""

import contextlib
import json
from collections.abc import Mapping
from dataclasses import dataclass

from .fingerprint import Fingerprint

RECORD_NAME = ".rfreport-built.jsonl"


@dataclass(frozen=True)
class RecordEntry:
    """One file as it was written. Records of earlier releases lack the optional values."""

    content: str  # a digest of its bytes
    fingerprint: Fingerprint
    source: str = ""  # a digest of the input file's path; empty for a file made from other outputs
    path: str | None = None  # of the input file, from the output folder
    station: str | None = None
    row: str | None = None  # the id or name of the row that the station's file was made from
    # For an overview or a combined PDF, the digest of each output that it covers.
    covers: Mapping[str, str] | None = None


def parse_record(data: bytes) -> dict[str, RecordEntry]:
    """Return the entries by file name. A later line replaces an earlier one."""
    built = {}
    for line in data.splitlines():
        with contextlib.suppress(ValueError, TypeError, KeyError):  # a line that was cut short
            entry = json.loads(line)
            stamp = dict(entry["stamp"])
            source = stamp.pop("source")
            more = (entry.get(key) for key in ("path", "station", "row", "covers"))
            fingerprint = Fingerprint(**stamp)
            built[entry["file"]] = RecordEntry(entry["content"], fingerprint, source, *more)
    return built


def record_line(name: str, built: RecordEntry) -> bytes:
    stamp = {"source": built.source} | built.fingerprint._asdict()
    more = {"path": built.path, "station": built.station, "row": built.row, "covers": built.covers}
    entry = {"file": name, "stamp": stamp, "content": built.content}
    entry |= {key: value for key, value in more.items() if value is not None}
    # The line feed comes first, so a line that was cut short cannot spoil the next.
    return b"\n" + json.dumps(entry).encode()
