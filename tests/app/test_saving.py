import random
import re
from pathlib import Path

import lxml.html
import pytest
import yaml

from rfreport import RfreportError, load_sites
from rfreport.app.form import form_of, with_values
from rfreport.app.store.draft import Draft
from rfreport.hazard import Review
from tests.helpers import EXAMPLES, RELEASES, SITE_FILE, write


def changed_lines(before, after):
    pairs = zip(before.splitlines(True), after.splitlines(True), strict=True)
    return [new for old, new in pairs if old != new]


def test_saving_an_example_changes_no_byte_and_one_value_changes_one_line(
    app, examples, monkeypatch
):
    # The form and saving do not depend on the analysis, which would take most of the time.
    monkeypatch.setattr("rfreport.app.station.review", lambda loaded: Review(loaded, None, ()))
    paths = list(examples.glob("*.yaml"))
    assert len(paths) > 9
    for path in paths:
        before = path.read_bytes()
        page = lxml.html.fromstring(app.request(f"/station?file={path.name}").text)
        fields = page.xpath("//input[@type='text'][@name] | //textarea")
        every_value = {field.name: field.value or "" for field in fields}
        assert app.save(path.name, values=every_value).status == 200
        assert path.read_bytes() == before
        first = next(name for name in every_value if name.endswith(".frequency"))
        assert app.save(path.name, values={first: "14.1 GHz"}).status == 200
        [line] = changed_lines(before, path.read_bytes())
        assert b"14.1 GHz" in line


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\n"), ("utf-8", "\r")],
)
def test_the_other_sites_the_encoding_and_the_line_ends_stay(app, folder, encoding, newline):
    def content(last):
        return f"# Two trucks\n---\n{SITE_FILE}---\n{last}".replace("\n", newline).encode(encoding)

    path = write(folder, "two.yaml", content(SITE_FILE))
    assert (
        app.save("two.yaml", 1, values={"antennas[0].gain": "43 dBi", "frn": "0012"}).status == 200
    )
    assert path.read_bytes() == content(
        SITE_FILE.replace("43.2", "43").replace("antennas", "frn: 0012\nantennas")
    )


def test_a_shared_value_is_never_written_as_the_sites_own(app, folder):
    write(
        folder,
        "_firm.yaml",
        "licensee: Example Inc\nmitigation: {signs: true, training: true}\nplaces: [{name: Road, "
        "distance: 9 m}]\n",
    )
    text = "extends: _firm.yaml\n" + SITE_FILE + "    center_height: 3 m\n"
    path = write(folder, "a.yaml", text)
    app.save("a.yaml", values={"licensee": "Other", "mitigation.signs": ""})
    [site] = load_sites(path)
    assert (site.licensee, site.mitigation.signs, site.mitigation.training) == (
        "Other",
        False,
        True,
    )
    app.save("a.yaml", values={"licensee": "Example Inc", "mitigation.signs": "true"})
    assert path.read_text("utf-8") == text
    assert "shared file" in app.save("a.yaml", values={"places[0].distance": "5 m"}).text
    assert "shared file" in app.save("a.yaml", add="places").text


def test_a_file_changed_by_an_editor_is_not_overwritten(app, folder):
    path = write(folder, "a.yaml", SITE_FILE)
    opened = app.open("a.yaml")
    write(folder, "a.yaml", SITE_FILE + "# checked\n")
    assert app.request("/save", opened | {"values": {"name": "B"}}).status == 409
    assert path.read_text("utf-8") == SITE_FILE + "# checked\n"


def form_values(draft):
    fields = form_of(draft.whole.root, draft.own.root).fields
    return {field.path: field.value for field in fields}


def filled_in(values):
    return {path: value for path, value in values.items() if value}


def test_a_sector_is_added_and_the_others_keep_their_form():
    text = (EXAMPLES / "ship_terminal.yaml").read_text("utf-8")
    draft, path = Draft(Path("a.yaml"), text), "antennas[0].no_transmit"
    assert form_values(draft)[path] == "150 to 210 below 60\n0 to 360 below 5"
    changed = with_values(draft, {path: form_values(draft)[path] + "\n80 to 90"})
    assert changed.text == text.replace("below: 5}\n", "below: 5}\n      - 80 to 90\n")


LAYOUTS = [
    *(
        path.read_text("utf-8")
        for path in [*EXAMPLES.glob("[fkr]*.yaml"), *RELEASES[0].glob("sites/[eis]*.yaml")]
        if "extends" not in path.read_text("utf-8")
    ),
    "name: A  # c1\nantennas:\n  diameter: 1 m  # c2\n  gain: 3\nnotes: >  # c3\n  Some text\n  "
    "here\n\n# c4\nplaces: {name: P}",
    "name: A\r\nfrn: 1\nid: a\r\nantennas:\n- gain: 3\r\n  make: M\n  model: N\r\n",
    "{name: A, antennas: [{gain: 3, diameter: 1 m}, {}], mitigation: {signs: yes}}\n",
    "_d: &d\n  gain: 3  # c1\nName: A\nantennas:\n- *d\n- <<: *d\n  Feed Power:\t3 W\n-  # c2\n  "
    "gain:\nmitigation:\n",
]
TEXTS = [
    "",
    "",
    "2 m",
    "Truck #4",
    "a: b",
    "null",
    "- x",
    "[1]",
    'it\'s "so"',
    "*a",
    "é,ü",
    "gain:4",
]


@pytest.mark.parametrize("seed", range(3 * len(LAYOUTS)))
def test_any_edit_changes_its_own_field_alone_and_keeps_every_comment(seed):
    chance, draft = random.Random(seed), Draft(Path("a.yaml"), LAYOUTS[seed % len(LAYOUTS)])
    comments = re.findall(r"(?m)(?:^|\s)(# .*)", draft.text)
    for _ in range(14):
        before = form_values(draft)
        if chance.random() < 0.2:
            key = chance.choice(["antennas", "places"])
            added = draft.with_entry(key, {})
            assert form_values(added).items() > before.items()
            draft = added.without((key, 0)) if chance.random() < 0.5 else added
            continue
        filled = [path for path, value in before.items() if value]
        path = chance.choice(filled if filled and chance.random() < 0.6 else list(before))
        if path.endswith(("extends", "outline", "positions")):
            continue
        text = chance.choice(TEXTS)
        if path in ("notes", "letterhead") and text:
            text += "\nAnother line" * chance.randrange(3)
        draft = with_values(draft, {path: text})
        assert filled_in(form_values(draft)) == filled_in(before | {path: text})
        assert yaml.compose(draft.text.replace("\t", " "))
    assert [comment for comment in comments if comment not in draft.text] == []


@pytest.mark.parametrize("through", ["places: *p\nnotes: *n\n", "<<: {places: *p, notes: *n}\n"])
def test_a_list_that_comes_through_an_alias_loses_no_entry(through):
    anchors = "_p: &p [{name: A, distance: 9 m}, {name: B, distance: 3 m}]\n_n: &n [One, Two]\n"
    draft = Draft(Path("a.yaml"), anchors + through)
    assert form_values(with_values(draft, {"notes": "First\nTwo"}))["notes"] == "First\nTwo"
    for change in (
        lambda: with_values(draft, {"places[0].distance": "8 m"}),
        lambda: draft.with_entry("places", {"name": "C"}),
        lambda: draft.without(("places", 0)),
    ):
        with pytest.raises(RfreportError, match="text editor"):
            change()
