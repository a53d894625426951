"""Values that are text: labels, sentences, file names, choices, and yes or no answers."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import TypeVar

from ...messages import input_values as messages
from .units import BadValueError, tidy

T = TypeVar("T")

NOT_APPLICABLE = frozenset({"n/a", "n.a.", "na", "none", "-", "–", "—"})
_YES = frozenset({"true", "yes", "y", "on", "1", "x", "✓"})
_NO = frozenset({"false", "no", "n", "off", "0"}) | NOT_APPLICABLE
_NOT_YET = frozenset(
    {"tba", "tbc", "tbd", "pending", "planned", "proposed", "unknown", "unrestricted"}
)
# Other names for a choice, without spaces and hyphens.
_OTHER_NAMES = {
    "yagi": "yagiuda helix helical yagiorhelix",
    "panel": "flatpanel",
    "terminal": "vsat",
    "ship": "esv",
    "aircraft": "esaa",
    "vehicle": "vmes",
    "transportable": "sng dsng truck sngtruck flyaway temporaryfixed",
    "general": "thepublic public",
    "occupational": "trainedpersonnelonly",
}
MAX_SENTENCES = 500
PICTURE_SUFFIXES = (
    ".png",
    ".jpg",
    ".jpeg",
    ".jfif",
    ".svg",
    ".gif",
    ".bmp",
    ".tif",
    ".tiff",
    ".webp",
)
# Control characters cannot go into a Word file, and direction overrides disguise text.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def is_absent(text: str, with_remark: bool = True) -> bool:
    """Whether the text means "not given", such as "N/A" or, with a remark, "N/A (prime focus)"."""
    as_write_error = (
        r"(n/?a|n\.a\.|none|not applicable|no (sub-?reflector|radome)|prime focus)(\W+[^\d]*)?"
    )
    return text.lower() in NOT_APPLICABLE or bool(
        with_remark and re.fullmatch(as_write_error, text, re.I)
    )


def text_or_none(value: object) -> str | None:
    """A message quotes a single value, but not a list or a group of keys."""
    return value.strip() if isinstance(value, str) else None


def from_scalar(parse: Callable[[str], T]) -> Callable[[object], T]:
    """Let a parser of text accept a number too, and refuse a list or a mapping."""

    def read(value: object) -> T:
        if not isinstance(value, str | int | float):
            raise BadValueError(messages.not_a_single_value())
        return parse(str(value).strip())

    return read


def limited_text(limit: int) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if control := _UNPRINTABLE.search(text):
            raise BadValueError(messages.control_character(ord(control[0])))
        if not 0 < len(text) <= limit:
            raise BadValueError(messages.text_length(len(text), limit))
        return text

    return parse


def label(text: str) -> str:
    return re.sub(r"\s*[\n\t]\s*", " ", limited_text(200)(text))


def picture_file(text: str) -> str:
    if not text.lower().endswith(PICTURE_SUFFIXES):
        raise BadValueError(messages.unsupported_picture())
    return limited_text(4000)(text)


def file_name(text: str) -> str:
    if not re.search(r"[^/\\]\.[A-Za-z]{3,4}$", text):
        raise BadValueError(messages.not_a_file_name())
    return limited_text(4000)(text)


def lines(value: object) -> object:
    return (
        [line for line in value.splitlines() if line.strip()] if isinstance(value, str) else value
    )


def sentences(value: object) -> object:
    """Drop entries such as "no" and "none", which a sheet has where there is nothing to add."""
    items = one_or_many(value)
    if isinstance(items, list | tuple) and len(items) > MAX_SENTENCES:
        raise BadValueError(messages.too_many_paragraphs(len(items), MAX_SENTENCES))
    return (
        [item for item in items if str(item).lower() not in _NO]
        if isinstance(items, list)
        else items
    )


def one_or_many(value: object) -> object:
    return [value] if isinstance(value, str | dict) else value


def one_of(options: Sequence[str]) -> Callable[[str], str]:
    spellings = {
        spelling: option
        for option in options
        for spelling in (option.lower(), *_OTHER_NAMES.get(option, "").split())
    }

    def parse(text: str) -> str:
        plain = unicodedata.normalize("NFKC", tidy(text)).lower().rstrip(".")
        if option := spellings.get(re.sub("[ -]", "", plain)):
            return option
        raise BadValueError(messages.unknown_choice(options))

    return parse


def normalized(text: str) -> str:
    """Remove the differences that a reader cannot see: spacing, and how an accent is encoded."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def same_answer(first: str, second: str) -> bool:
    """Whether two texts mean the same. "Yes" and "y" count as one answer."""
    pair = {normalized(first).lower(), normalized(second).lower()}
    return len(pair) == 1 or pair <= _YES or pair <= _NO


def is_no(text: str) -> bool:
    return text.lower() in _NO


def is_yes(text: str) -> bool:
    return text.lower() in _YES


def yes_or_no(text: str) -> bool:
    if text.lower() not in _YES | _NO:
        raise BadValueError(messages.not_yes_or_no())
    return text.lower() in _YES


def yes_unless_no(text: str) -> bool:
    """For a key whose "no" relaxes the analysis, which "n/a" or a dash must not do."""
    return text.lower() in NOT_APPLICABLE or yes_or_no(text)


def yes_no_or_sentence(text: str) -> bool | str:
    if text.lower() in _YES | _NO:
        return text.lower() in _YES
    # A single unknown word may be a mistyped "false", so it is refused. Whether a sentence really
    # describes a restriction is decided later, with the compliance finding.
    if " " not in text and text.lower().rstrip(".") not in _NOT_YET:
        raise BadValueError(messages.unclear_access_restriction())
    return limited_text(2000)(text)
