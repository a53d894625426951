"""The form has every key, in the user's words."""

import re
from pathlib import Path

import lxml.html
import pytest

from rfreport import Site
from rfreport.app.form import form_of
from rfreport.app.form.labels import FORM
from rfreport.app.store.draft import Draft
from rfreport.messages import review_items
from rfreport.sites.model import SECTIONS, is_key, keys_of
from tests.app.page import FENCED
from tests.helpers import SITE_FILE
from tests.messages.glossary import retired_terms


def fields_of(text):
    draft = Draft(Path("a.yaml"), text)
    return list(form_of(draft.whole.root, draft.own.root).fields)


def keys_in(text):
    return [word for word in re.findall(r"\w+_\w+|[a-z]+(?=: (?:true|\d))", text) if is_key(word)]


def test_every_key_has_a_field_whose_help_marks_an_example_as_one():
    lists = "antennas: [{}, {type: panel}, {type: yagi}]\nplaces: [{}]\nareas: [{}]\nphotos: [{}]\n"
    fields = fields_of(lists + "format: 1\nconfirmed: receive-band") + fields_of("kind: ship")
    fields += fields_of("kind: device")
    models = [Site, *(inner for group in SECTIONS.values() for inner in group.values())]
    keys = {key for model in models for key in keys_of(model) if key not in SECTIONS.get(model, {})}
    assert {field.path.rpartition(".")[2] for field in fields} == {*keys, "extends"}
    for field in fields:
        assert not keys_in(field.help) and not re.search(r": -?\d", field.help)
        assert not retired_terms(" ".join([field.label, field.help, *field.choices.values()]))
        assert field.help or re.search("file", field.path)


def test_an_optional_choice_is_a_menu_that_can_be_left_empty():
    empty, chosen = (
        next(each for each in fields_of(text) if each.path == "antennas[0].status")
        for text in ("antennas: [{}]", "antennas: [{status: Proposed}]")
    )
    assert empty.choices == {"": "Not specified", "existing": "Existing", "proposed": "Proposed"}
    assert (empty.control, empty.value, empty.default) == ("choice", "", "")
    assert chosen.value == "proposed"


def test_a_ship_is_not_asked_for_what_it_cannot_have():
    fields = {field.path: field for field in fields_of("kind: ship\nantennas: [{type: panel}]")}
    absent = (
        "latitude",
        "antennas[0].satellite_arc",
        "antennas[0].feed_diameter",
        "mitigation.signs",
    )
    assert not fields.keys() & set(absent)
    assert fields["antennas[0].width"].is_shown and fields["blanket"].is_shown
    assert "above the deck" in fields["antennas[0].center_height"].help


@pytest.mark.parametrize(
    "text",
    [
        "antennas: [{}]\nplaces: [{}]\nareas: [{}]\nbackdrop: {east: 1 m}",
        FENCED,
        FENCED.replace("14.25", "12.2").replace("signs", "label"),
        FENCED.replace(
            "    azimuth", "    duty_cycle: 5%\n    max_scan: 9\n    line_loss: 1 dB\n    azimuth"
        ),
        SITE_FILE.replace("panel", "dish") + "    count: 700\nconfirmed: receive-band",
        SITE_FILE.replace("2 W", "9 W") + "kind: terminal\nmitigation: {auto_shutoff: true}",
        SITE_FILE + "places: [{name: Roof, distance: 9 m, shielding: 3 dB, height: 9 m}]",
    ],
)
def test_no_message_names_a_key(app, text):
    answer = app.request("/preview", {"text": text}).json()
    messages = lxml.html.fromstring(answer["results"]).xpath("//li")
    words = " ".join(each.text_content() for each in messages)
    assert messages and not keys_in(words)
    assert not re.search(
        "under mitigation|to true|under confirmed|kind: |type: |receive-band", words
    )


def test_a_users_own_words_are_left_as_they_are():
    text = review_items.mitigation_not_in_place("No feed_power fence").text(FORM)
    assert text.startswith('The statement "No feed_power fence" suggests')
