"""How the problems of an input, and the hints beside its keys, reach their reader."""

import pickle
import re

import pytest
from pydantic import ValidationError

from rfreport import Antenna, Site
from rfreport.messages import input_keys, input_sheets, input_values
from rfreport.sites.model import SECTIONS, keys_of
from rfreport.sites.starter import starter
from rfreport.sites.stations import KINDS
from tests.helpers import DISH, EXAMPLES, SITE_FILE, problems_in, write
from tests.messages.glossary import retired_terms

SHEET = "Name,Diameter (m),Frequency (GHz),Gain (dBi),Feed Power (W)"


def only_problem(tmp_path, text, name="a.yaml"):
    problems = problems_in(write(tmp_path, name, text))
    [problem] = [each for each in problems if each.code != "not-ready-to-file"]
    return problem


@pytest.mark.parametrize(
    ("text", "wording", "subject"),
    [
        (SITE_FILE + "barrier: 3\n", input_values.missing_unit, input_values.value("3")),
        (SITE_FILE + "barrier: [3 m]\n", input_values.not_a_single_value, input_values.value(None)),
        (
            SITE_FILE.replace("14.25 GHz", "[14-14.2 GHz, 14.4]"),
            input_values.missing_unit,
            input_values.list_entry(2, "14.4"),
        ),
        (
            SITE_FILE + "    no_transmit: 1 to 5; 150 to 400\n",
            input_values.bearing_range,
            input_values.zone_value(2, "150 to 400"),
        ),
        (
            SITE_FILE + "    no_transmit: [{below: 3}]\n",
            input_values.zone_without_azimuth,
            input_values.zone(1, "below 3"),
        ),
        (
            SITE_FILE + "areas: [{name: A, outline: [[0, 0], [3, 0], [3 m, 3 m]]}]\n",
            input_values.missing_unit,
            input_values.corner_value(2, "3"),
        ),
    ],
    ids=["value", "list", "entry", "zone value", "zone", "corner"],
)
def test_a_message_names_the_innermost_value_at_fault(tmp_path, text, wording, subject):
    problem = only_problem(tmp_path, text)
    assert problem.content.is_a(wording)
    assert problem.message.startswith(subject.text())


def test_a_missing_value_is_asked_for_with_the_hint_of_its_key(tmp_path):
    problem = only_problem(tmp_path, SITE_FILE.replace("    frequency: 14.25 GHz\n", ""))
    assert problem.content.is_a(input_keys.missing_value)
    assert "Enter the transmit frequency or range, for example 14.25 GHz" in problem.message


def test_a_list_that_is_too_long_is_not_described_in_pydantics_words(tmp_path):
    problem = only_problem(tmp_path, SITE_FILE + "letterhead: [a, b, c, d, e, f, g, h, i]\n")
    assert (problem.code, problem.content) == ("bad-value", input_values.too_many_lines(8))


def test_a_cell_keeps_the_reason_of_its_value_on_the_way_from_a_worker(tmp_path):
    problem = only_problem(tmp_path, f"{SHEET},Blanket\nA,2.4,14.25,49.2,1,wool\n", "a.csv")
    content = pickle.loads(pickle.dumps(problem)).content
    assert content == input_sheets.ignored_cell(
        input_values.not_yes_or_no(input_values.value("wool"))
    )


def test_a_model_made_in_python_is_refused_in_whole_sentences():
    with pytest.raises(ValidationError, match=r"This value has no unit\. Include the unit"):
        Antenna(**DISH | {"diameter": "2.4"})


def hints():
    for model in (Site, *SECTIONS[Site].values()):
        for key, attribute in keys_of(model).items():
            if key not in SECTIONS.get(model, {}):
                yield model.model_fields[attribute].description


def test_every_hint_stands_alone():
    assert [hint for hint in hints() if not re.fullmatch(r"(?!Of |From )[A-Z].+\.", hint)] == []


def test_hints_starters_and_examples_use_the_standard_terms(tmp_path):
    texts = [*hints(), *(kind.summary for kind in KINDS.values())]
    for kind in KINDS:
        texts += re.findall("##.*", starter(tmp_path / "a.yaml", kind).decode())
    for path in EXAMPLES.rglob("*.yaml"):
        texts += re.findall(r"(?m)^ *#.*", path.read_text("utf-8"))
    assert [term for text in texts for term in retired_terms(text)] == []
