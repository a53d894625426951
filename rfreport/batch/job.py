"""Analyze and render one site. This needs no output folder, so it can run in a worker process."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from ..exhibit.html import font_warnings
from ..exhibit.pdf import EngineName
from ..exhibit.renderer import FileFormat, Renderer
from ..exhibit.views.earth import kml_fault
from ..hazard import review
from ..messages import building as say
from ..sites import LoadResult, Problem, RfreportError
from ..sites.problems import error, warning
from .fingerprint import Fingerprint
from .outcome import KeyResults


@dataclass(frozen=True)
class Output:
    name: str
    file_format: FileFormat
    signs: bool


@dataclass(frozen=True)
class Job:
    load_result: LoadResult
    # The outputs to render, with their fingerprints. It is empty if the site is only to be checked.
    outputs: Mapping[Output, Fingerprint] = field(default_factory=dict)


@dataclass(frozen=True)
class JobResult:
    problems: tuple[Problem, ...]
    figures: KeyResults | None = None  # None if the site failed
    files: dict[str, bytes] = field(default_factory=dict)
    advice: tuple[Problem, ...] = ()


@dataclass
class SiteBuilder:
    templates: Path | None
    engine: EngineName | None  # None if no PDF is wanted
    strict: bool
    signs: bool
    kml: bool

    @cached_property
    def _renderer(self) -> Renderer:
        return Renderer(self.templates, self.engine)

    def __call__(self, job: Job) -> JobResult:
        locate = job.load_result.origin.locate
        try:
            return self._make(job)
        except RfreportError as failure:
            return JobResult(tuple(map(locate, failure.problems)))
        except OSError as cause:
            return JobResult((locate(error(say.system_error(str(cause)))),))
        except Exception as cause:  # one site must not end the batch, whatever is wrong with it
            return JobResult((locate(error(say.internal_error(repr(cause)))),))

    def _make(self, job: Job) -> JobResult:
        reviewed, locate = review(job.load_result), job.load_result.origin.locate
        analysis, problems = reviewed.analysis, reviewed.problems
        if analysis is None:
            return JobResult(problems)
        if self.engine:
            problems += tuple(font_warnings(analysis.site))
        problems += tuple(self._renderer.problems(analysis, self.signs, self.kml))
        fault = (
            kml_fault(analysis.site) if any(o.file_format == "kml" for o in job.outputs) else None
        )
        if fault:
            problems += (locate(warning(fault)),)
        if self.strict and problems:
            return JobResult((*problems, locate(error(say.warning_under_strict()))))
        outputs = [o for o in job.outputs if o.file_format != "kml" or not fault]
        documents = {o.signs for o in outputs if o.file_format != "kml"}
        pages = {signs: self._renderer.html(analysis, signs) for signs in documents}
        files = {}
        for output in outputs:
            fingerprint = str(job.outputs[output])
            if output.file_format == "kml":
                files[output.name] = self._renderer.kml(analysis, fingerprint)
            else:
                page, stored = pages[output.signs], None if output.signs else analysis
                files[output.name] = self._renderer.convert(
                    page, output.file_format, analysis.site.paper, stored, fingerprint
                )
        return JobResult(
            problems, KeyResults.of(analysis), files, analysis.advice + analysis.remedy_advice()
        )
