"""The `build` function, which writes the exhibits of many sites to a folder."""

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import get_args

from ..exhibit.pdf import EngineName, choose_engine
from ..exhibit.renderer import FileFormat
from ..exhibit.templates import RenderError, Templates
from ..messages import building as say
from ..sites import LoadResult, Problem, Site, read_sites
from ..sites.problems import advice, error
from ..sites.sources import PathLike
from .combine import combine_pdfs
from .fingerprint import recipe_digest
from .folder import OutputFolder
from .job import Job, JobResult, SiteBuilder
from .lock import locked
from .names import output_stem
from .outcome import BuildResult, Outcome
from .output_writer import OutputWriter
from .overview import INDEX_NAME, write_overview
from .ownership import leftover_warnings, mark_taken
from .targets import ALL_FORMATS, Target, mark_clashes, protect_previous_exhibits, targets_of
from .workers import run_in_workers

Source = PathLike | Site | LoadResult
_SLOW_FLEET = 20  # the number of exhibits from which the faster PDF engine is suggested


def build(
    sources: Source | Iterable[Source],
    output: PathLike = "reports",
    *,
    formats: Sequence[FileFormat] = ("pdf", "docx"),
    templates: PathLike | None = None,
    pdf_engine: EngineName | None = None,
    signs: bool = False,
    combine: PathLike | None = None,
    force: bool = False,
    strict: bool = False,
    jobs: int | None = None,
    on_site: Callable[[Outcome, int], None] | None = None,
    on_notice: Callable[[str], None] | None = None,
    on_wait: Callable[[], None] | None = None,
) -> BuildResult:
    """Write the exhibits of one or more sites to a folder.

    Files that are up to date are not written again. A site that cannot be built does not raise
    an exception: its outcome has the status ``"failed"``, and the other sites are still built.

    Parameters
    ----------
    sources : path, Site, or iterable of these
        Site files, fleet sheets, folders, file name patterns, or sites made in Python.
    output : path, default "reports"
        The output folder, which is created if necessary. With several sites, it also gets the
        overview files index.html and summary.xlsx.
    formats : sequence of {"pdf", "docx", "html", "kml"}, default ("pdf", "docx")
        The files to write for each site.
    templates : path, optional
        A folder of templates that take the place of the built-in ones.
    pdf_engine : {"weasyprint", "plutoprint"}, optional
        By default, WeasyPrint if it can run, and otherwise PlutoPrint.
    signs : bool, default False
        Also write each site's warning signs.
    combine : path, optional
        Also write all of the exhibits to this one PDF file.
    force : bool, default False
        Write every file again, even one that is up to date, was edited, or is another source's.
    strict : bool, default False
        Fail any site that has a warning.
    jobs : int, optional
        The number of worker processes. By default, the work is done in this process. Each worker
        imports the calling script, so call `build` under ``if __name__ == "__main__":``.
    on_site : callable, optional
        Called as ``on_site(outcome, total)`` when a site is finished. `total` counts all sites.
    on_notice : callable, optional
        Called with the text of a notice, such as that the PDF files will have no tags.
    on_wait : callable, optional
        Called several times a second while another build is using the output folder. It may
        raise an exception to stop waiting.

    Returns
    -------
    BuildResult

    Raises
    ------
    ValueError
        If `formats`, `pdf_engine`, `combine` or `jobs` is not valid.
    RenderError
        If the `templates` folder cannot be used, or if `pdf_engine` cannot run, or if PDF is the
        only format and no engine can run.
    """
    check_arguments(formats, pdf_engine, combine, jobs)
    sources = (
        [sources] if isinstance(sources, str | os.PathLike | Site | LoadResult) else list(sources)
    )
    template_folder = None if templates is None else Path(templates)
    loaded = Templates(template_folder)
    load_results, problems, engine = list(_load_results(sources)), list[Problem](), None
    # A mistyped source should not leave an output folder behind.
    needs_lock = (
        os.path.lexists(output) or len(load_results) > 1 or any(each.site for each in load_results)
    )
    with locked(Path(output), on_wait) if needs_lock else nullcontext(False) as has_waited:
        if has_waited:  # the sources may have changed meanwhile
            load_results = list(_load_results(sources))
        if "pdf" in formats and any(each.site for each in load_results):
            try:
                engine = choose_engine(pdf_engine)
            except RenderError as failure:
                formats, combine = [each for each in formats if each != "pdf"], None
                if pdf_engine or not formats:
                    raise
                problems += failure.problems
            if engine == "plutoprint" and not pdf_engine and on_notice:
                on_notice(say.untagged_engine().text())
        folder = OutputFolder(Path(output))
        targets = targets_of(load_results, list(dict.fromkeys(formats)), signs)
        _claim_names(targets, folder, combine, force)

        recipes = {str(each): recipe_digest(loaded, each, engine) for each in formats}
        claimed = frozenset(name for target in targets for name in target.possible_names)
        writer = OutputWriter(folder, recipes, force, claimed)

        finished: dict[int, Outcome] = {}
        builder = SiteBuilder(template_folder, engine, strict, signs, kml="kml" in formats)
        work = [writer.job_for(target) for target in targets]
        with closing(_job_results(targets, work, builder, jobs)) as results:
            for index, result in results:
                finished[index] = writer.write(targets[index], work[index], result)
                if on_site:
                    on_site(finished[index], len(targets))
        outcomes = tuple(finished[index] for index in range(len(targets)))
        files: list[Path] = []
        if len(outcomes) > 1:
            files += write_overview(outcomes, folder, loaded, force, problems)
        if combine and not any(
            target.clash and Path(combine).name in target.possible_names for target in targets
        ):
            files += combine_pdfs(outcomes, Path(combine), folder, problems)
        problems += leftover_warnings(targets, outcomes, files, folder)
        folder.tidy()
    hints = [*loaded.advice(), *(() if pdf_engine else _faster_engine(engine, outcomes))]
    if renamed := [t.stem for t in targets if t.stem and t.stem != output_stem(t.load_result)]:
        hints.append(advice(say.named_after_sheets(renamed)))
    return BuildResult(outcomes, tuple(files), tuple(problems), tuple(hints))


def _claim_names(
    targets: Sequence[Target], folder: OutputFolder, combine: PathLike | None, force: bool
) -> None:
    """Mark each site whose output name belongs to something else."""
    reserved = {INDEX_NAME: say.overview_page()} if len(targets) > 1 else {}
    if combine and Path(combine).resolve().parent == folder.path.resolve():
        reserved[Path(combine).name] = say.combined_pdf()
    mark_clashes(targets, reserved)
    protect_previous_exhibits(targets, folder.path)
    if not force:
        mark_taken(targets, folder)
    for name in (name for each in targets if not each.clash for name in each.possible_names):
        folder.take_name(name)


def _faster_engine(engine: EngineName | None, outcomes: Sequence[Outcome]) -> Iterator[Problem]:
    built = sum(outcome.status == "built" for outcome in outcomes)
    if engine == "weasyprint" and built >= _SLOW_FLEET and find_spec("plutoprint"):
        yield advice(say.faster_engine())


def check_arguments(
    formats: Sequence[str], engine: str | None, combine: PathLike | None, jobs: int | None
) -> None:
    if not formats or not set(formats) <= set(ALL_FORMATS):
        raise ValueError(f"formats must be among {', '.join(ALL_FORMATS)}")
    if engine not in (None, *get_args(EngineName)):
        raise ValueError(f"pdf_engine must be {' or '.join(get_args(EngineName))}")
    if combine and ("pdf" not in formats or Path(combine).suffix.lower() != ".pdf"):
        raise ValueError("combine needs the pdf format and a name that ends in .pdf")
    if jobs is not None and jobs < 1:
        raise ValueError("jobs must be 1 or more")


def _load_results(listed: Sequence[Source]) -> Iterator[LoadResult]:
    for site in listed:
        if isinstance(site, Site):
            yield LoadResult(site.origin, site.origin.warnings, site, site.name, site.id)
        elif isinstance(site, LoadResult):
            yield site
    yield from read_sites([path for path in listed if not isinstance(path, Site | LoadResult)])


def _job_results(
    targets: Sequence[Target], work: Sequence[Job], builder: SiteBuilder, jobs: int | None
) -> Generator[tuple[int, JobResult], None, None]:
    """Sites with nothing to render come first, so that errors show before the long work starts."""
    to_render: list[tuple[int, Job]] = []
    for index, (target, job) in enumerate(zip(targets, work, strict=True)):
        if job.outputs:
            to_render.append((index, job))
            continue
        result = builder(job)
        yield index, JobResult((*result.problems, target.clash)) if target.clash else result
    if jobs is None or len(to_render) < 2:
        yield from ((index, builder(job)) for index, job in to_render)
        return
    # The builder is copied without its renderer, which cannot be sent to another process.
    with closing(run_in_workers(replace(builder), [job for _, job in to_render], jobs)) as results:
        for number, rendered in results:
            index, job = to_render[number]
            locate = job.load_result.origin.locate
            yield index, rendered or JobResult((locate(error(say.worker_died())),))
