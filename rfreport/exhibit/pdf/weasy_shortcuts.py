"""Spares WeasyPrint work that does not change the page."""

import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from importlib.resources import files
from types import SimpleNamespace
from typing import Any

import pydyf
import weasyprint

from ..figures.drawing import MARK
from ..templates import data_url

_RARE_RULE = re.compile(r"^::(foot)?note-|\[dir\b")
_USES_RARE_RULES = re.compile(r"footnote|note\(|note-(call|marker|area)|\sdir\s*=|list-item")
_STYLE_SHEET = re.compile(r"<style>([^<]*)</style>")
_MUST_STAY_IN_PAGE = re.compile(r"url\(|!|@(?!page\b|media\b|top-|bottom-)", re.IGNORECASE)
_DRAWING = re.compile(rf"<svg [^>]*{MARK}[^>]*><title>([^<]*)</title>.*?</svg>", re.DOTALL)
_FIGURE_RULE = "figure svg, figure img { display: block; margin: 0 auto }"


@cache
def _trimmed_defaults() -> Any:
    """WeasyPrint's default styles, less the rules for footnotes and right-to-left text.

    It works out a style for each of their pseudo-elements on every element of the page.
    """
    text = (files("weasyprint.css") / "html5_ua.css").read_text("utf-8")
    rules = (
        line for line in text.splitlines() if not (_RARE_RULE.search(line) and line.endswith("}"))
    )
    return weasyprint.CSS(string="\n".join(rules).replace("\n::marker", "\nli::marker"))


class _PageWithTrimmedDefaults(weasyprint.HTML):  # type: ignore[misc]
    """If a later WeasyPrint drops this hook, the page is only slower."""

    def _ua_stylesheets(self, forms: bool = False) -> Any:
        return [_trimmed_defaults()]


def page_class(html: str) -> Any:
    return weasyprint.HTML if _USES_RARE_RULES.search(html) else _PageWithTrimmedDefaults


def with_drawings_as_images(html: str) -> str:
    """An inline drawing has a style and a box worked out for each of its shapes."""
    head = html.partition("<body")[0]
    if _FIGURE_RULE not in head or re.search(r"\b(svg|img)\b", _without_own_image_rules(head)):
        return html

    def image(drawing: re.Match[str]) -> str:
        return f'<img alt="{drawing[1]}" src="{data_url(drawing[0].encode(), "image/svg+xml")}">'

    return _DRAWING.sub(image, html)


def _without_own_image_rules(head: str) -> str:
    return head.replace(_FIGURE_RULE, "").replace(".letterhead img {", "")


@lru_cache(maxsize=8)
def _parsed(rules: str) -> Any:
    return weasyprint.CSS(string=rules)


def with_style_sheet_apart(html: str) -> tuple[str, list[Any]]:
    """The page without its style sheet, and that sheet parsed. Stations share most of it.

    Only the last `@page` rule differs, since it holds the running heads. A sheet that is
    passed separately ranks below any other, and below the size attributes of an inline drawing.
    """
    sheet = _STYLE_SHEET.search(html)
    if not sheet or len(re.findall("<(?:style|link|svg|!--)", html, re.IGNORECASE)) > 1:
        return html, []
    shared, opening, own = sheet[1].rpartition("\n@page {\n")
    if shared.count("{") != shared.count("}") or _MUST_STAY_IN_PAGE.search(sheet[1]):
        return html, []
    return html.replace(sheet[0], ""), [_parsed(shared), weasyprint.CSS(string=opening + own)]


@contextmanager
def default_compression() -> Iterator[None]:
    """WeasyPrint's PDF writer has no setting for this, and always uses zlib's highest level.

    That level takes four times as long as the default, for a file that is 3% smaller.
    """
    original = getattr(pydyf, "zlib", zlib)
    pydyf.zlib = SimpleNamespace(**vars(zlib) | {"compressobj": _default_compressor})
    try:
        yield
    finally:
        pydyf.zlib = original


def _default_compressor(level: int = zlib.Z_DEFAULT_COMPRESSION, *more: Any, **named: Any) -> Any:
    return zlib.compressobj(zlib.Z_DEFAULT_COMPRESSION, *more, **named)


def with_room_for_recursion(work: Callable[[], bytes]) -> bytes:
    """Call `work` where Python's call stack has room to grow.

    CPython keeps its stack in blocks of 16 kB, and returns a block to the operating system as soon
    as it is empty. Page layout crosses the end of a block some 6,000 times for each exhibit, which
    takes a tenth of its time. This function declares a frame of just over 256 kB, so CPython gives
    it a block of 512 kB, and the other half is enough for the whole layout.
    """
    return work()


with_room_for_recursion.__code__ = with_room_for_recursion.__code__.replace(co_stacksize=2**15)
