"""The fast engine. It brings its own libraries, and writes bookmarks but no tags."""

import io
from functools import lru_cache

import plutoprint

from ...messages.converting import plutoprint_failed
from ...sites.problems import error
from ..templates import RenderError, Templates, data_url
from .bookmarks import with_anchors, with_bookmarks
from .headings import KEPT_STYLE, with_headings_kept
from .lighten import RESULT_STYLE, lightened
from .resources import BASE_URL, FONT_FACES, fetch

# It would otherwise stamp the present time, and the same input must give the same bytes.
_FIXED_DATE = "2000-01-01T00:00:00Z"

# A heading that cannot be kept with a whole block claims a few lines, and gives them back.
_ROOM = "h2, h3, .table-title { padding-bottom: 44pt; margin-bottom: -41pt !important }"
_STYLE = FONT_FACES + RESULT_STYLE + KEPT_STYLE + _ROOM


@lru_cache(maxsize=16)
def _owned_by_plutoprint(content: bytes, kind: str) -> plutoprint.ResourceData:
    """PlutoPrint frees its fonts after Python has shut down, and crashes if they are Python's."""
    return plutoprint.default_resource_fetcher.fetch_url(data_url(content, kind))


class _Fetcher(plutoprint.ResourceFetcher):
    def __init__(self, templates: Templates) -> None:
        self.templates = templates
        self.refusal: RenderError | None = None

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        # PlutoPrint swallows an exception from here, so it is kept and raised afterward.
        try:
            return _owned_by_plutoprint(*fetch(url, self.templates))
        except RenderError as refusal:
            self.refusal = refusal
            return plutoprint.ResourceData(b"")


class PlutoEngine:
    def __init__(self, templates: Templates) -> None:
        self.templates = templates

    def render(self, html: str) -> bytes:
        book = plutoprint.Book(plutoprint.PAGE_SIZE_LETTER)
        book.custom_resource_fetcher = fetcher = _Fetcher(self.templates)
        output = io.BytesIO()
        html, headings = with_anchors(with_headings_kept(lightened(html)))
        try:
            book.load_html(html, user_style=_STYLE, base_url=BASE_URL)
            book.set_metadata(plutoprint.PDF_METADATA_CREATION_DATE, _FIXED_DATE)
            book.write_to_pdf_stream(output)
        except plutoprint.Error as cause:
            raise RenderError(error(plutoprint_failed(str(cause)))) from cause
        if fetcher.refusal:
            raise fetcher.refusal
        return with_bookmarks(output.getvalue(), headings)
