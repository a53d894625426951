"""The default engine. It writes a tagged PDF with bookmarks."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from ...messages.converting import pdf_incomplete, resource_not_loaded
from ...sites.problems import error
from ..templates import RenderError, Templates
from .headings import KEPT_STYLE, with_headings_kept
from .lighten import RESULT_STYLE, lightened
from .resources import BASE_URL, FONT_FACES, fetch
from .weasy_shortcuts import (
    default_compression,
    page_class,
    with_drawings_as_images,
    with_room_for_recursion,
    with_style_sheet_apart,
)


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


class WeasyEngine:
    def __init__(self, templates: Templates) -> None:
        self.fetcher = _Fetcher(templates)
        self.fonts = FontConfiguration()
        self.faces = weasyprint.CSS(
            string=FONT_FACES + RESULT_STYLE + KEPT_STYLE,
            font_config=self.fonts,
            url_fetcher=self.fetcher,
        )

    def render(self, html: str) -> bytes:
        with _strict_and_repeatable(), default_compression():
            return with_room_for_recursion(lambda: self._convert(html))

    def _convert(self, html: str) -> bytes:
        simplified = with_drawings_as_images(with_headings_kept(lightened(html)))
        simplified, sheets = with_style_sheet_apart(simplified)
        page = page_class(html)(string=simplified, base_url=BASE_URL, url_fetcher=self.fetcher)
        pdf: bytes = page.write_pdf(
            stylesheets=[self.faces, *sheets], font_config=self.fonts, pdf_tags=True
        )
        return pdf
