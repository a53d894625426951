"""The default engine. It writes a tagged PDF with bookmarks."""

import logging
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from ...messages.converting import pdf_incomplete, resource_not_loaded
from ...sites.problems import error
from ..templates import RenderError, Templates
from .headings import with_headings_kept
from .lighten import RESULT_STYLE, lightened
from .resources import BASE_URL, FONT_FACES, fetch

_RARE_RULE = re.compile(r"^::(foot)?note-|\[dir\b")
_USES_RARE_RULES = re.compile(r"footnote|note\(|note-(call|marker|area)|\sdir\s*=|list-item")


class _Fetcher(URLFetcher):  # type: ignore[misc]
    def __init__(self, templates: Templates) -> None:
        super().__init__(fail_on_errors=True)
        self.templates = templates

    def fetch(self, url: str, headers: Any = None) -> Any:
        content, kind = fetch(url, self.templates)
        return URLFetcherResponse(url, content, {"Content-Type": kind})


class _ErrorLog(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def _strict_and_repeatable() -> Iterator[None]:
    """WeasyPrint only logs what it leaves out, and fontTools stamps fonts with the time."""
    log, logger = _ErrorLog(), logging.getLogger("weasyprint")
    logger.addHandler(log)
    pinned = "SOURCE_DATE_EPOCH" not in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")
    try:
        yield
    except FatalURLFetchingError as failure:
        if isinstance(failure.__cause__, RenderError):
            raise failure.__cause__ from None
        raise RenderError(error(resource_not_loaded(str(failure)[:200]))) from failure
    finally:
        logger.removeHandler(log)
        if pinned:
            del os.environ["SOURCE_DATE_EPOCH"]
    if log.messages:
        raise RenderError(error(pdf_incomplete(log.messages[0][:200])))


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


class _Page(weasyprint.HTML):  # type: ignore[misc]
    """If a later WeasyPrint drops this hook, the page is only slower."""

    def _ua_stylesheets(self, forms: bool = False) -> Any:
        return [_trimmed_defaults()]


class WeasyEngine:
    def __init__(self, templates: Templates) -> None:
        self.fetcher = _Fetcher(templates)
        self.fonts = FontConfiguration()
        self.faces = weasyprint.CSS(
            string=FONT_FACES + RESULT_STYLE, font_config=self.fonts, url_fetcher=self.fetcher
        )

    def render(self, html: str) -> bytes:
        with _strict_and_repeatable():
            kind = weasyprint.HTML if _USES_RARE_RULES.search(html) else _Page
            page = kind(
                string=with_headings_kept(lightened(html)),
                base_url=BASE_URL,
                url_fetcher=self.fetcher,
            )
            pdf: bytes = page.write_pdf(
                stylesheets=[self.faces], font_config=self.fonts, pdf_tags=True
            )
        return pdf
