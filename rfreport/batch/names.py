"""Output names that are safe on Windows and cannot leave the output folder."""

import re
import unicodedata

from ..sites import Reading

_LONGEST_BYTES = 120
_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)", re.I)


def output_stem(reading: Reading) -> str | None:
    """None for a site so faulty that it has nothing to be named after."""
    text = reading.origin.stem or reading.id or reading.name
    return safe_stem(text) if text else None


def safe_stem(text: str) -> str:
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    stem = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in text)
    stem = stem.encode()[:_LONGEST_BYTES].decode(errors="ignore")
    # A leading dot hides a file, and a leading dash reads as an option.
    stem = stem.lstrip(".- ").rstrip(". ") or "site"
    return f"site_{stem}" if _RESERVED.match(stem) else stem
