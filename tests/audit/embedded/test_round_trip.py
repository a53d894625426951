"""A station comes back from its exhibit exactly as it was."""

import io
import json
import zipfile

import pypdf
import pytest
import yaml
from pydantic import Field

from rfreport import Antenna, Renderer, Site, SiteError, analyze, build, import_exhibit, load_sites
from rfreport.audit.auditor import audit_paths
from rfreport.hazard import Review
from rfreport.json_output.site import site_data
from rfreport.sites import read_sites
from rfreport.sites.as_typed import as_typed
from rfreport.sites.values import kinds
from tests.audit.embedded.pages import (
    ANALYSIS,
    ENGINES,
    EVERY_KEY,
    RENDERERS,
    SITE,
    analysis_of,
    built,
    built_once,
    exhibit_of,
    imported,
    saved,
    stored_record,
)
from tests.audit.helpers import audit_of_import
from tests.exhibit.cases import EXAMPLE_ANALYSES
from tests.helpers import DISH, EXAMPLES, HOSTILE, RELEASES, SITE_FILE, codes, edited_copies, write

FILED = {"filed": True, "bands": {"__all__": {"filed"}}}
NOT_STORED = dict.fromkeys(("logo", "photos", "backdrop", "previous"), True)
NOT_STORED["antennas"] = {"__all__": FILED}


def restored(folder, result):
    [loaded] = read_sites(write(folder, "restored.yaml", result.yaml))
    assert loaded.problems == ()
    return loaded


def results_of(loaded, analysis):
    data = site_data(Review(loaded, analysis, ()))
    return json.loads(
        json.dumps(data | dict.fromkeys(("source", "advice", "changes"))), object_hook=unplaced
    )


def unplaced(entry):
    return {key: value for key, value in entry.items() if key not in ("position", "source", "line")}


@pytest.mark.parametrize("name", [*EXAMPLE_ANALYSES, "every_key"])
def test_every_example_survives_build_and_import(tmp_path, name):
    original = analysis_of(name)
    inputs = original.site.model_dump(exclude=NOT_STORED, warnings=False)
    for writer in RENDERERS:
        result = imported(tmp_path, exhibit_of(writer, name))
        assert result.is_complete, writer
        assert set(codes(result.problems)) <= {"picture-not-imported"}, writer
        loaded = restored(tmp_path, result)
        first = loaded.site.antennas[0]
        for holder, antenna in zip(first.bands or [first], original.antennas, strict=False):
            filed = {key for key, figure in holder.filed if figure}
            assert antenna.levels.regions.keys() <= filed, writer
        assert loaded.site.model_dump(exclude=NOT_STORED, warnings=False) == inputs, writer
    # Every writer gave the same inputs, so one analysis stands for all of them.
    assert results_of(loaded, analyze(loaded.site)) == results_of(loaded, original)


@pytest.mark.parametrize("wording", ["reworded", "earlier"])
def test_other_templates_change_nothing(tmp_path, wording):
    folder = tmp_path / "templates"
    if wording == "earlier":
        edited_copies(RELEASES[1], folder)
    else:
        labels = {"parameter_diameter": "Breadth", "parameter_eirp": "Radiated"}
        blocks = (f"{{% block {name} %}}{label}{{% endblock %}}" for name, label in labels.items())
        write(folder, "statements.html", "".join(blocks))
    renderer, original = Renderer(folder, ENGINES[-1]), analysis_of("ku_news_truck")
    page = renderer.html(original)
    assert {"earlier": "Safe distances", "reworded": "Breadth"}[wording] in page
    for file_format in ("docx", "pdf"):
        result = imported(tmp_path, renderer.convert(page, file_format, "letter", original))
        loaded = restored(tmp_path, result)
        assert results_of(loaded, analyze(loaded.site)) == results_of(loaded, original)
        audit = audit_of_import(result)
        assert (audit.passed, len(audit.figures)) == (True, 13), file_format


def test_values_come_back_as_they_were_typed(tmp_path):
    result = imported(tmp_path, exhibit_of("docx", "every_key"))
    typed, back = (yaml.load(t, yaml.BaseLoader) for t in (EVERY_KEY.read_text(), result.yaml))
    for antenna in back["antennas"]:
        antenna.pop("filed", None)
    kept = typed.keys() - {"extends", "photos"}
    assert {key: back[key] for key in kept} == {key: typed[key] for key in kept}


def test_pictures_are_named_and_left_to_add_again(tmp_path):
    result = imported(tmp_path, exhibit_of("docx", "every_key"))
    pictures = [each.field for each in result.problems if each.code == "picture-not-imported"]
    assert sorted(pictures) == ["logo", "photos[0].file"]
    assert "#photos:\n#  - file: FILE\n#    caption: The roof\n#logo: FILE\n" in result.yaml


@pytest.mark.parametrize("writer", RENDERERS)
def test_nothing_private_is_stored(tmp_path, writer):
    write(tmp_path, "secret.svg", (EXAMPLES / "_firm/logo.svg").read_bytes())
    write(tmp_path, "secret.yaml", "licensee: Acme\n")
    text = SITE_FILE.replace("2 W", "2 W (secret)") + "    filed: {near_field: 777 mW/cm2}\n"
    text += "# secret\n_secret: secret\nlogo: secret.svg\nextends: secret.yaml\n"
    [site] = load_sites(write(tmp_path, "secret_site.yaml", text))
    record = stored_record(built(writer, analysis=analyze(site)))
    assert (record["site"]["licensee"], record["site"]["antennas"][0]["feed_power"]) == (
        "Acme",
        "2 W",
    )
    assert [word for word in ("secret", "777", tmp_path.name) if word in json.dumps(record)] == []


@pytest.mark.parametrize(
    "text", [HOSTILE, "Truck #4: a", "null", "- x", "one\n---\ntwo", "gain:4", "a\u2028b 😀", "*x"]
)
def test_any_text_survives(tmp_path, text):
    site = Site.model_validate(SITE | {"certification": text, "notes": [text]})
    back = restored(tmp_path, imported(tmp_path, built("docx", analysis=analyze(site)))).site
    assert (back.certification, back.notes) == (text, (text,))


def test_a_key_that_is_added_later_is_stored_without_new_code():
    class LaterAntenna(Antenna):
        radome_size_m: kinds.Size | None = Field(None, alias="radome_size")
        spare_bands: tuple[Antenna, ...] = ()

    antenna = LaterAntenna(**DISH, radome_size="12 ft", spare_bands=[DISH])
    stored = as_typed(Site(name="Later", antennas=[antenna])).values
    assert stored["antennas"] == [DISH | {"radome_size": "12 ft", "spare_bands": [DISH]}]


def test_a_value_that_a_program_replaced_is_stored_as_it_was_analyzed(tmp_path):
    site = ANALYSIS.site.model_copy(update={"barrier_m": 1.25})
    result = imported(tmp_path, built("docx", analysis=analyze(site)))
    assert "barrier: 1.25 m" in result.yaml


def test_a_replaced_value_that_has_no_text_leaves_the_import_incomplete(tmp_path):
    azimuth = Antenna(**DISH, azimuth="100 to 200").azimuth
    antenna = ANALYSIS.site.antennas[0].model_copy(update={"azimuth": azimuth})
    site = ANALYSIS.site.model_copy(update={"antennas": (antenna,)})
    result = imported(tmp_path, built("docx", analysis=analyze(site)))
    assert not result.is_complete
    assert ("not-imported", "antennas[0].azimuth") in [(p.code, p.field) for p in result.problems]


def test_a_cell_that_could_not_be_read_does_not_come_back_compliant(tmp_path):
    sheet = "type,name,Diameter (m),Frequency (GHz),Gain,Feed Power [W],Other sources\n"
    [site] = load_sites(
        write(tmp_path, "a.csv", sheet + "panel,A,1.2,14.25,43.2,0.5,about 5 or 6\n")
    )
    assert codes(analyze(site).verdict.reasons) == ["unread-cell"]
    result = imported(tmp_path, RENDERERS["docx"].render(analyze(site), "docx"))
    assert not result.is_complete and "unread-cell" in codes(result.problems)
    with pytest.raises(SiteError, match=r"not imported completely.*other_sources"):
        load_sites(write(tmp_path, "restored.yaml", result.yaml))


@pytest.mark.parametrize("writer", RENDERERS)
def test_the_same_station_gives_the_same_bytes(writer):
    assert built_once(writer) == built(writer, analysis=analyze(Site.model_validate(SITE)))


@pytest.mark.parametrize("writer", RENDERERS)
def test_an_exhibit_in_any_wording_is_audited_by_its_own_labels(tmp_path, writer):
    [audit] = audit_paths([saved(tmp_path, built_once(writer))])
    assert audit.passed
    assert [[c.filed for c in each if c.field == "surface"] for each in audit.comparisons] == [
        [8.842],
        [35.37],
    ]


def test_a_build_stores_inputs_in_exhibits_only_and_a_combined_pdf_is_refused(tmp_path):
    sites = [analysis_of(name).site for name in ("ku_news_truck", "small_vsat")]
    combined = tmp_path / "all.pdf"
    build(sites, tmp_path, signs=True, combine=combined, pdf_engine=ENGINES[-1])

    def has_inputs(path):
        if path.suffix == ".docx":
            return "customXml/item1.xml" in zipfile.ZipFile(path).namelist()
        reader = pypdf.PdfReader(io.BytesIO(path.read_bytes()))
        assert not reader.attachments
        return "/RfreportInputs" in reader.metadata

    files = [path for path in tmp_path.iterdir() if path.suffix in (".pdf", ".docx")]
    assert any("signs" in path.name for path in files)
    assert sorted(path.name for path in files if has_inputs(path)) == [
        "ku_news_truck.docx",
        "ku_news_truck.pdf",
        "small_vsat.docx",
        "small_vsat.pdf",
    ]
    with pytest.raises(SiteError) as failure:
        import_exhibit(combined)
    assert codes(failure.value.problems) == ["several-exhibits"]
