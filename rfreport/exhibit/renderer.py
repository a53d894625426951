"""One object that turns analyses into files, and keeps its templates and engine between them."""

import warnings
from functools import cached_property
from pathlib import Path
from typing import Literal, get_args

from ..hazard import Analysis
from ..sites import Problem
from ..sites.sources import PathLike
from .embedded import embedded_text
from .html import document_warnings, exhibit_html, plan_kml, signs_html
from .pdf import Engine, EngineName, choose_engine, open_engine
from .pdf.metadata import with_metadata
from .seal import sealed_markup
from .templates import Templates

FileFormat = Literal["pdf", "docx", "html", "kml"]


class Renderer:
    """Renders exhibits, signs and KML files. Reuse one renderer for many stations.

    Parameters
    ----------
    templates : path, optional
        A folder of templates that replace the built-in ones of the same name.
    pdf_engine : {"weasyprint", "plutoprint"}, optional
        The default is WeasyPrint where it can run, and PlutoPrint elsewhere.
    """

    def __init__(
        self, templates: PathLike | None = None, pdf_engine: EngineName | None = None
    ) -> None:
        self.templates = Templates(None if templates is None else Path(templates))
        self._engine_name = pdf_engine

    @cached_property
    def _engine(self) -> Engine:
        return open_engine(choose_engine(self._engine_name), self.templates)

    def html(self, analysis: Analysis, signs: bool = False) -> str:
        """The exhibit, or the station's signs, as the HTML that both file formats are made from."""
        return (signs_html if signs else exhibit_html)(analysis, self.templates)

    def kml(self, analysis: Analysis, fingerprint: str | None = None) -> bytes:
        """The site plan as a KML file for Google Earth."""
        content = plan_kml(analysis, self.templates).encode()
        return sealed_markup(content, fingerprint) if fingerprint else content

    def problems(self, analysis: Analysis, signs: bool = False, kml: bool = False) -> list[Problem]:
        """Warnings about the user's templates and about this station's documents."""
        return document_warnings(analysis, self.templates, signs, kml)

    def convert(
        self,
        html: str,
        file_format: FileFormat,
        paper: str,
        analysis: Analysis | None = None,
        fingerprint: str | None = None,
    ) -> bytes:
        """Convert a page from `html` to a file, on "letter" or "a4" paper.

        With the analysis that the page describes, a PDF or Word file stores the station's inputs.
        With a fingerprint, a file of any format stores that, and a digest of its own content.
        """
        if file_format == "html":
            return sealed_markup(html.encode(), fingerprint) if fingerprint else html.encode()
        if file_format not in ("pdf", "docx"):
            raise ValueError(f"The format must be one of {', '.join(get_args(FileFormat))}")
        embedded = embedded_text(analysis, html) if analysis else None
        if file_format == "pdf":
            return with_metadata(self._engine.render(html), embedded, fingerprint)
        from .word import render_word  # a PDF-only run need not pay for the import

        return render_word(html, paper, embedded, fingerprint)

    def render(
        self,
        analysis: Analysis,
        file_format: FileFormat,
        signs: bool = False,
        fingerprint: str | None = None,
    ) -> bytes:
        """Render one file, and issue each of `problems` as a Python warning.

        Parameters
        ----------
        analysis : Analysis
            The station, from `analyze`.
        file_format : {"pdf", "docx", "html", "kml"}
        signs : bool
            Render the station's signs or labels instead of its exhibit.
        fingerprint : str, optional
            A digest of the inputs to store in the file. `build` uses it to tell later whether the
            file is up to date.

        Returns
        -------
        bytes
            The content of the file.

        Raises
        ------
        RenderError
            If a template or the PDF engine fails.
        ValueError
            If the format is not one of those above.
        """
        for problem in self.problems(analysis, signs, file_format == "kml"):
            warnings.warn(str(problem), stacklevel=2)
        if file_format == "kml":
            return self.kml(analysis, fingerprint)
        html = self.html(analysis, signs)
        return self.convert(
            html, file_format, analysis.site.paper, None if signs else analysis, fingerprint
        )
