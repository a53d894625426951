"""The commands and their options. Each imports what it needs late, to keep `check` quick."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated, cast

import typer

from ..messages.building import interrupted
from ..sites.stations import KINDS
from ..version import __version__
from . import terminal

app = typer.Typer(
    help="RF exposure exhibits for FCC earth station filings.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Paths = Annotated[list[str], typer.Argument(metavar="PATH...", help="Files, folders or patterns.")]
Strict = Annotated[bool, typer.Option("--strict", help="Treat warnings as errors.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, with unrounded numbers.")]

_DEFAULT_FORMATS = "pdf,docx"


class PdfEngine(StrEnum):
    weasyprint = "weasyprint"
    plutoprint = "plutoprint"


def _show_version(wanted: bool) -> None:
    if wanted:
        terminal.result(f"rfreport {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


@app.command()
def serve(
    folder: Annotated[
        Path, typer.Argument(file_okay=False, help="The folder of site files.")
    ] = Path(),
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="Default: any free port.")
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Print the address without opening a browser.")
    ] = False,
) -> None:
    """Work on a folder's stations in your browser."""
    from ..app.server import serve

    serve(folder, port, open_browser=not no_browser)


@app.command()
def build(
    paths: Paths,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The output folder.")
    ] = Path("reports"),
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="LIST",
            help="Output formats, separated by commas: pdf, docx, html, kml.",
            show_default=_DEFAULT_FORMATS,
        ),
    ] = None,
    templates: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Templates that replace the built-in ones of the same name."
        ),
    ] = None,
    strict: Strict = False,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs",
            "-j",
            min=1,
            metavar="N",
            help="Number of worker processes. Default: one for each core.",
        ),
    ] = None,
    pdf_engine: Annotated[
        PdfEngine | None,
        typer.Option(case_sensitive=False, help="Default: weasyprint, if Pango is installed."),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Rebuild every file, including edited Word files.")
    ] = False,
    combine: Annotated[
        Path | None, typer.Option(metavar="FILE.pdf", help="Also combine all exhibits in this PDF.")
    ] = None,
    signs: Annotated[
        bool, typer.Option("--signs", help="Also write printable signs and labels.")
    ] = False,
) -> None:
    """Write the exhibits for site files and fleet sheets."""
    from .. import batch
    from ..batch.runner import check_arguments
    from ..batch.workers import core_count
    from ..exhibit.renderer import FileFormat
    from .progress import BuildReport

    listed = ",".join(formats or [_DEFAULT_FORMATS])  # the option may be repeated
    wanted = cast(list[FileFormat], list(dict.fromkeys(listed.lower().replace(",", " ").split())))
    try:
        check_arguments(wanted, None, combine, jobs)
    except ValueError as fault:
        raise typer.BadParameter(str(fault)) from None
    try:
        with BuildReport() as report:
            result = batch.build(
                paths,
                output,
                formats=wanted,
                templates=templates,
                pdf_engine=pdf_engine.value if pdf_engine else None,
                signs=signs,
                combine=combine,
                force=force,
                strict=strict,
                jobs=jobs or core_count(),
                on_site=report.site,
                on_notice=terminal.message,
                on_wait=report.waiting,
            )
    except KeyboardInterrupt:
        terminal.message(interrupted().text())
        raise typer.Exit(terminal.INTERRUPTED) from None
    report.finish(result)
    raise typer.Exit(0 if result.ok and not (strict and result.problems) else 1)


@app.command()
def check(paths: Paths, as_json: AsJson = False, strict: Strict = False) -> None:
    """Validate sites and show their results, without writing anything."""
    from .check import run_check

    raise typer.Exit(0 if run_check(paths, as_json, strict) else 1)


@app.command()
def audit(paths: Paths, as_json: AsJson = False) -> None:
    """Compare filed figures with calculated values, in site files or existing exhibits."""
    from .audit import run_audit

    raise typer.Exit(0 if run_audit(paths, as_json) else 1)


@app.command("import")
def import_(
    exhibit: Annotated[Path, typer.Argument(help="A PDF, Word or text file, or a workbook.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Default: standard output."),
    ] = None,
) -> None:
    """Create a site file from an existing exhibit."""
    from ..audit import import_exhibit
    from ..batch.writing import write_new

    imported = import_exhibit(exhibit)
    if output:
        write_new(output, imported.yaml.encode())
        terminal.result(str(output))
    else:
        terminal.file_content(imported.yaml)
    terminal.ProblemLog().show(imported.problems)
    raise typer.Exit(0 if imported.is_complete else 1)


@app.command()
def new(
    file: Annotated[Path, typer.Argument(help="A name ending in .yaml, .csv or .xlsx.")],
    kind: Annotated[
        str, typer.Option(metavar="KIND", help=f"The kind of station: {', '.join(KINDS)}.")
    ] = "fixed",
) -> None:
    """Write a starter site file or fleet sheet."""
    from ..batch.writing import write_new
    from ..sites.starter import starter

    if (name := next((each for each in KINDS if each == kind.lower()), None)) is None:
        raise typer.BadParameter(f"Use one of: {', '.join(KINDS)}.", param_hint="--kind")
    write_new(file, starter(file, name))
    terminal.result(str(file))


@app.command()
def templates(folder: Annotated[Path, typer.Argument(metavar="DIR")]) -> None:
    """Copy the templates into a folder, for editing."""
    from ..batch.writing import as_write_error
    from ..exhibit.templates import copy_templates

    with as_write_error(folder):
        copies = copy_templates(folder)
    for copy in copies:
        terminal.result(str(copy))


@app.command()
def schema() -> None:
    """Print the JSON Schema of a site file."""
    from ..sites.model.schema import json_schema

    print(json.dumps(json_schema(), indent=2))
