"""The filters with which a template fits a value into a sentence."""

import re
from collections.abc import Callable, Iterable

from markupsafe import Markup, escape

# A vowel, a number that is spoken with one (8, 11, 18, 80), or a letter that is (L-band, S-band).
_VOWEL_SOUND = re.compile(r"[aeio]|8|1[18](?!\d)|[AEFHILMNORSX]-")
_SENTENCE_END = re.compile('[.!?]["”)]?$')
_NUMBERS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def with_article(phrase: str) -> Markup:
    return Markup("an " if _VOWEL_SOUND.match(phrase) else "a ") + phrase


def as_sentence(text: str) -> Markup:
    """The text with a closing period, unless it already ends as a sentence does."""
    html = escape(text)
    if _SENTENCE_END.search(html.unescape()):
        return html
    return html[:-1] + ".”" if html.endswith("”") else html + "."


def is_sentence(text: str) -> bool:
    """Whether the user wrote a sentence, rather than a phrase such as "concrete roof"."""
    return not text[:1].islower() and bool(_SENTENCE_END.search(text.strip()))


def in_words(number: int) -> Markup:
    """A small count is spelled out."""
    return Markup(_NUMBERS[number] if number < len(_NUMBERS) else f"{number:,}")


def capitalized(text: str) -> Markup:
    """The text with a capital first letter. Jinja's `capitalize` would lower the other letters."""
    return Markup(re.sub("^[a-z]", lambda first: first[0].upper(), escape(text)))


def listed(items: Iterable[object], conjunction: str = "and") -> Markup:
    """The items as an English list, such as "a, b and c"."""
    *others, last = map(escape, items)
    return Markup(", ").join(others) + f" {conjunction} " + last if others else last


FILTERS: dict[str, Callable[..., Markup]] = {
    each.__name__: each for each in (with_article, as_sentence, in_words, capitalized, listed)
}
