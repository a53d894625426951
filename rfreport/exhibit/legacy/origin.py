"""Which release a user's template was copied from, and whether it was edited since."""

import hashlib
import json
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypedDict

from ..stamps import digest_of, significant_lines, split_stamp

Release = tuple[int, ...]
# These two wrote no stamps, and had one version number.
FIRST: Release = (0, 0, 1)
SECOND: Release = (0, 1, 0)
THIRD: Release = (0, 2, 0)  # the frozen set
UNSTAMPED = {"c9f4e2d": FIRST, "1d02cc6": SECOND}
FINGERPRINTS = Path(__file__).with_name("released.json")  # of each unstamped release's files

_SHORTEST_TELLING_LINE = 20  # shorter ones, such as {% endif %}, stand in any file


class Fingerprint(TypedDict):
    whole: str
    lines: str  # a short digest of each, with spaces between


@dataclass(frozen=True)
class Copy:
    source: str  # without its stamp
    release: Release
    is_edited: bool
    released_lines: frozenset[str] = frozenset()  # their digests, if it has no stamp

    def has_left_alone(self, key: str, words: object) -> bool:
        """Whether one entry of words.html is as its release had it."""
        return _digest(f'"{key}": "{words}",')[:6] in self.released_lines

    def has_reworded(self, key: str) -> bool:
        entries = re.findall(rf'"{key}":\s*"(.*?)"', self.source)
        return not all(self.has_left_alone(key, words) for words in entries)


def identify(name: str, text: str, frozen: str) -> Copy:
    """Without a stamp, a copy is from the release with which it shares the most lines."""
    source, stamp = split_stamp(text)
    own = fingerprint(source)
    if stamp:
        return Copy(source, _release(stamp.version), own["whole"] != stamp.digest)
    known = {
        UNSTAMPED[commit]: files[name] for commit, files in _released().items() if name in files
    }
    known[THIRD] = fingerprint(frozen)
    lines = set(own["lines"].split())

    def likeness(release: Release) -> tuple[int, bool]:
        # A tie goes to the release that is neither corrected nor taken to know all of today's keys.
        return len(lines.intersection(known[release]["lines"].split())), release == SECOND

    is_edited = all(each["whole"] != own["whole"] for each in known.values())
    release = max(known, key=likeness)
    return Copy(source, release, is_edited, frozenset(known[release]["lines"].split()))


def fingerprint(source: str) -> Fingerprint:
    lines = significant_lines(source)
    telling = {_digest(line)[:6] for line in lines if len(line) >= _SHORTEST_TELLING_LINE}
    return {"whole": digest_of(source), "lines": " ".join(sorted(telling))}


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _release(version: str) -> Release:
    return tuple(map(int, re.findall(r"\d+", version)[:3]))


@cache
def _released() -> dict[str, dict[str, Fingerprint]]:
    found: dict[str, dict[str, Fingerprint]] = json.loads(FINGERPRINTS.read_text("utf-8"))
    return found
