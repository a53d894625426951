"""Stored data that is damaged, too large, or not what rfreport writes."""

import io
import zipfile

import pytest

from rfreport import SiteError, load_sites
from tests.audit.embedded.pages import (
    ENGINES,
    PAGE,
    built,
    imported,
    packed,
    stored_record,
    with_metadata,
)
from tests.helpers import DISH, codes, write

READABLE = "<html lang=en><p>Antenna diameter = 1.2 m</p><p>Frequency = 14250 MHz</p>"
READABLE += "<p>Gain = 43.2 dBi</p><p>Power at flange = 2 W</p>"


@pytest.fixture(scope="module")
def pdf():
    return built(ENGINES[-1], READABLE)


def with_site(**keys):
    return lambda record: packed(record | {"site": record["site"] | keys})


@pytest.mark.parametrize(
    ("replacement", "code"),
    [
        (lambda record: "", "damaged-inputs"),
        (lambda record: "not Base64 é", "damaged-inputs"),
        (lambda record: packed(record)[:-8], "damaged-inputs"),
        (lambda record: packed([1]), "damaged-inputs"),
        (lambda record: packed("[" * 100_000), "damaged-inputs"),
        (lambda record: packed(" " * 11_000_000), "damaged-inputs"),
        (
            lambda record: packed(record | {"passages": [[["input", "name", "x"]]]}),
            "damaged-inputs",
        ),
        (lambda record: packed(record | {"pictures": ["x\nextends: a.yaml"]}), "damaged-inputs"),
        (with_site(extends="other.yaml"), "damaged-inputs"),
        (with_site(Extends="other.yaml"), "damaged-inputs"),
        (with_site(antennas=[DISH | {"extends": "other.yaml"}]), "damaged-inputs"),
        (with_site(logo="logo.svg"), "damaged-inputs"),
        (with_site(photos=[{"file": "a.png"}]), "damaged-inputs"),
        (with_site(barrier=None), "damaged-inputs"),
        (with_site(name="\ud800"), "damaged-inputs"),
        (with_site(key_of_the_future="1"), "unknown-format"),
        (lambda record: packed({"format": 2}), "unknown-format"),
    ],
)
def test_the_text_is_read_instead_and_the_import_is_incomplete(tmp_path, pdf, replacement, code):
    result = imported(
        tmp_path, with_metadata(pdf, {"/RfreportInputs": replacement(stored_record(pdf))})
    )
    assert codes(result.problems) == [code, "incomplete-import"]
    assert "diameter: 1.2 m" in result.yaml and "other.yaml" not in result.yaml
    with pytest.raises(SiteError, match="not imported completely"):
        load_sites(write(tmp_path, "restored.yaml", result.yaml))


def test_a_stored_value_that_is_no_longer_valid_is_reported(tmp_path, pdf):
    stored = with_site(barrier="far")(stored_record(pdf))
    result = imported(tmp_path, with_metadata(pdf, {"/RfreportInputs": stored}))
    assert not result.is_complete
    assert ("error", "barrier") in [(each.severity, each.field) for each in result.problems]


def test_the_data_of_another_exhibit_does_not_pass_for_this_one(tmp_path, pdf):
    foreign = packed(stored_record(built(ENGINES[-1], PAGE)))
    result = imported(tmp_path, with_metadata(pdf, {"/RfreportInputs": foreign}))
    assert not result.is_complete and "missing-input" in codes(result.problems)


def test_a_damaged_word_part_is_reported_even_if_the_text_cannot_be_read(tmp_path):
    source, output = zipfile.ZipFile(io.BytesIO(built("docx", "<p>Nothing.</p>"))), io.BytesIO()
    with zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            target.writestr(
                name, source.read(name)[: -20 if name == "customXml/item1.xml" else None]
            )
    with pytest.raises(SiteError) as failure:
        imported(tmp_path, output.getvalue())
    assert codes(failure.value.problems) == ["damaged-inputs", "no-values"]
