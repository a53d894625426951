"""The work on one site that needs no output folder. It runs in a worker as well as in-process."""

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
from .outcome import Figures


@dataclass(frozen=True)
class Output:
    name: str
    file_format: FileFormat
    signs: bool


@dataclass(frozen=True)
class Job:
    load_result: LoadResult
    # Those to render, with their fingerprints. It is empty if the site only needs its review.
    outputs: Mapping[Output, Fingerprint] = field(default_factory=dict)


@dataclass(frozen=True)
class JobResult:
    problems: tuple[Problem, ...]
    figures: Figures | None = None  # None if the site failed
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
        reviewed = review(job.load_result)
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
            problems += (job.load_result.origin.locate(warning(fault)),)
        if self.strict and problems:
            return JobResult(
                (*problems, job.load_result.origin.locate(error(say.warning_under_strict())))
            )
        outputs = [o for o in job.outputs if o.file_format != "kml" or not fault]
        documents = {o.signs for o in outputs if o.file_format != "kml"}
        pages = {signs: self._renderer.html(analysis, signs) for signs in documents}
        files = {
            o.name: self._renderer.kml(analysis, str(job.outputs[o]))
            if o.file_format == "kml"
            else self._renderer.convert(
                pages[o.signs],
                o.file_format,
                analysis.site.paper,
                None if o.signs else analysis,
                str(job.outputs[o]),
            )
            for o in outputs
        }
        return JobResult(
            problems, Figures.of(analysis), files, analysis.advice + analysis.remedy_advice()
        )
