"""The folder of each release, and the analyses of its site files, which the tests share."""

import re
from functools import cache
from pathlib import Path

from rfreport import analyze, load_sites
from tests.exhibit.cases import EXAMPLE_ANALYSES
from tests.helpers import RELEASES

FIRST, SECOND = RELEASES
THIRD = FIRST.with_name("54d9c8c")
EVERY_RELEASE = [FIRST, SECOND, THIRD]
# What `rfreport templates` wrote in the third release: the frozen templates, each with a stamp.
COPIES = {path.name: path.read_text("utf-8") for path in sorted((THIRD / "templates").iterdir())}


def _identity(site):
    """Many site files did not change between releases, and those are analyzed only once."""
    path = Path(site.origin.position.source)
    without_comments = re.sub(rb"(?m)^ *#.*\n", b"", path.read_bytes())
    return path.name, without_comments, repr(site.model_dump(warnings=False))


_ANALYSES = {_identity(each.site): each for each in EXAMPLE_ANALYSES.values()}


def _analysis_of(site):
    if (key := _identity(site)) not in _ANALYSES:
        _ANALYSES[key] = analyze(site)
    return _ANALYSES[key]


@cache
def stored_analyses(release):
    return [_analysis_of(site) for site in load_sites(release / "sites")]


def stored_analysis(release, stem):
    [analysis] = [each for each in stored_analyses(release) if each.site.origin.stem == stem]
    return analysis
