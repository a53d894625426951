"""The seal in each built file: the fingerprint of its inputs, and a digest of its content.

The digest shows that a file was edited or damaged. It is not a signature.
"""

import hashlib
import re
from typing import NamedTuple

# Stands in for the digest while that is being computed, since the digest is part of the file.
_BLANK_DIGEST = b"0" * 32
_OPENING = b"rfreport-fingerprint:"
_SEAL = re.compile(_OPENING + rb"([0-9a-f.]+) digest:([0-9a-f]{32})")


class Seal(NamedTuple):
    fingerprint: str
    is_intact: bool  # the content is still as it was built


def blank_seal(fingerprint: str) -> bytes:
    """A seal that awaits its digest. Its text needs no escapes in PDF, XML or HTML."""
    return b"%s%s digest:%s" % (_OPENING, fingerprint.encode(), _BLANK_DIGEST)


def with_digest(content: bytes, others: bytes = b"") -> bytes:
    """Fill in the digest of the blank seal in `content`. It also covers `others`."""
    found = _last_seal(content)
    assert found
    digest = hashlib.sha256(others + content).hexdigest()[:32].encode()
    return content[: found.start(2)] + digest + content[found.end(2) :]


def seal_in(content: bytes, others: bytes = b"") -> Seal | None:
    if not (found := _last_seal(content)):
        return None
    blank = content[: found.start(2)] + _BLANK_DIGEST + content[found.end(2) :]
    return Seal(found[1].decode(), with_digest(blank, others) == content)


def sealed_markup(content: bytes, fingerprint: str) -> bytes:
    """HTML and KML end with the seal, in a comment."""
    return with_digest(b"%s\n<!-- %s -->\n" % (content.rstrip(), blank_seal(fingerprint)))


def _last_seal(content: bytes) -> re.Match[bytes] | None:
    return _SEAL.match(content, max(content.rfind(_OPENING), 0))
