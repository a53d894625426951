"""rfreport's own exhibits that carry no inputs: from an earlier release, or printed from Word."""

import re
from pathlib import Path

import pytest

from rfreport import SiteError, analyze, compare_filed, import_exhibit, load_sites
from rfreport.audit.auditor import audit_paths
from rfreport.messages.importing import shown_but_not_read
from tests.audit.embedded.pages import (
    ENGINES,
    RENDERERS,
    built,
    exhibit_of,
    html_of,
    imported,
    saved,
    without_inputs,
)
from tests.audit.helpers import audit_of_import
from tests.exhibit.cases import ANALYSES
from tests.helpers import RELEASES, codes, write

EARLIER = Path(__file__).with_name("earlier")
SINGLE = [name for name, analysis in ANALYSES.items() if len(analysis.antennas) == 1]


def not_read(result):
    contents = (each.content for each in result.problems)
    return {c.parameters["subject"] for c in contents if c and c.is_a(shown_but_not_read)}


@pytest.mark.parametrize("writer", ["docx", ENGINES[-1]])
@pytest.mark.parametrize("name", SINGLE)
def test_one_antenna_is_read_and_audits_clean(tmp_path, name, writer):
    original = ANALYSES[name]
    result = imported(tmp_path, without_inputs(writer, name))
    assert set(codes(result.problems)) <= {"older-convention", "not-imported", "incomplete-import"}
    [antenna] = analyze(result.load_result.site).antennas
    comparisons = compare_filed(antenna)
    assert result.load_result.site.name == original.site.name
    assert [c for c in comparisons if not c.agrees] == []
    assert original.antennas[0].levels.regions.keys() - {c.field for c in comparisons} == set()
    site = original.site
    shown = {
        "barrier": site.barrier_m,
        "places": site.places,
        "areas": site.areas,
        "satellite_arc": site.antennas[0].satellite_arc,
        "no_transmit": site.antennas[0].no_transmit,
        "shielding": any(each.shielding_db for each in site.places_and_areas)
        or any(area.interior_shielding_db for area in site.areas),
        "other_sources": site.has_other_sources,
    }
    assert not_read(result) & shown.keys() == {key for key, value in shown.items() if value}


@pytest.mark.parametrize("writer", RENDERERS)
def test_several_antennas(tmp_path, writer):
    path = saved(tmp_path, without_inputs(writer, "three_antenna_teleport"))
    [audit] = audit_paths([path])
    antennas = audit.review.analysis.site.antennas
    assert audit.passed
    assert [(a.diameter_m, a.amplifiers, a.count) for a in antennas] == [
        (11, 2, 1),
        (6.1, 1, 1),
        (2.4, 1, 2),
    ]


def test_a_parameter_under_an_unknown_label_leaves_the_import_incomplete(tmp_path):
    page = html_of("flyaway")
    assert imported(tmp_path, built("docx", page, None)).is_complete
    result = imported(tmp_path, built("docx", page.replace("Elevation angle<", "Tilt<", 1), None))
    assert not result.is_complete and 'parameter \\"Tilt' in result.yaml


def test_a_word_exhibit_that_was_printed_to_pdf(tmp_path, libreoffice):
    source = saved(tmp_path, exhibit_of("docx", "ku_news_truck"))
    libreoffice([source], "pdf", tmp_path)
    result = import_exhibit(source.with_suffix(".pdf"))
    [antenna] = result.load_result.site.antennas
    assert (antenna.diameter_m, antenna.amplifier_power_w) == (1.8, 200)
    assert antenna.bottom_edge_height_m == pytest.approx(11 * 0.3048)
    assert (result.is_complete, not_read(result)) == (False, {"barrier"})


@pytest.mark.parametrize("suffix", ["docx", "pdf"])
def test_an_earlier_exhibit_over_the_limit_does_not_come_back_compliant(tmp_path, suffix):
    assert analyze(load_sites(EARLIER / "balcony.yaml")[0]).places[0].percent_of_limit > 400
    result = import_exhibit(EARLIER / f"balcony.{suffix}")
    assert (result.is_complete, not_read(result)) == (False, {"barrier", "places"})
    with_measures = re.sub(r"(?m)^#(?=mitigation|  \w+: true)", "", result.yaml)
    with pytest.raises(SiteError, match=r"not imported completely.*a barrier.*evaluation points"):
        load_sites(write(tmp_path, "new.yaml", with_measures))
    assert audit_of_import(result).passed


@pytest.mark.parametrize(
    "path",
    [path for release in RELEASES[:2] for path in (release / "output").glob("*.docx")],
    ids=lambda path: f"{path.parents[1].name}-{path.stem}",
)
def test_an_earlier_exhibit_with_nothing_left_out_imports_completely(path):
    result = import_exhibit(path)
    [site] = load_sites(path.parents[1] / "sites" / f"{path.stem}.yaml")
    assert result.is_complete
    assert analyze(result.load_result.site).antennas[0].levels.highest_mw_cm2 == pytest.approx(
        analyze(site).antennas[0].levels.highest_mw_cm2
    )
