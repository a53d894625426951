"""Templates that were copied out of a release keep working, one at a time or all together."""

import shutil

import pytest

from rfreport import Renderer, analyze, load_sites
from tests.exhibit.cases import ANALYSES
from tests.helpers import RELEASED, html_text

TEMPLATES = RELEASED / "templates"
NAMES = sorted(path.name for path in TEMPLATES.iterdir())
STORED = [analyze(site) for site in load_sites(RELEASED / "sites")]


def check_all(folder, analyses):
    renderer = Renderer(folder)
    for analysis in analyses:
        text = html_text(renderer.html(analysis))
        assert ("station complies" in text) == analysis.ready_to_file, analysis.site.name
        assert ("Not ready to file" in text) != analysis.ready_to_file
        if analysis.site.contact:
            assert analysis.site.contact in html_text(renderer.html(analysis, signs=True))


def test_all_of_them():
    check_all(TEMPLATES, [*STORED, *ANALYSES.values()])


@pytest.mark.parametrize("name", NAMES)
def test_one_of_them(tmp_path, name):
    shutil.copy(TEMPLATES / name, tmp_path)
    check_all(tmp_path, ANALYSES.values())


@pytest.mark.parametrize("kind", ["pdf", "docx"])
def test_they_make_both_files(kind):
    assert len(Renderer(TEMPLATES).render(ANALYSES["cassegrain_teleport"], kind)) > 20_000
