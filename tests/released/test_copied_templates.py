"""Templates that were copied out of a release keep working, one at a time or all together."""

import pytest

from rfreport import Renderer, analyze, build, load_sites
from rfreport.exhibit.legacy import origin
from rfreport.exhibit.templates import BUILT_IN
from tests.exhibit.cases import ANALYSES
from tests.helpers import (
    RELEASES,
    RENDERER,
    claims_compliance,
    codes,
    edited_copies,
    html_text,
    run,
    station,
    write,
)

FIRST, SECOND = RELEASES
FILES = [(each, path.name) for each in RELEASES for path in sorted((each / "templates").iterdir())]
STORED = {each: [analyze(site) for site in load_sites(each / "sites")] for each in RELEASES}
YAGI = {"type": "compact", "diameter": None, "efficiency": None, "gain": 9}


def check_all(folder, analyses):
    renderer = Renderer(folder)
    for analysis in analyses:
        text = html_text(renderer.html(analysis))
        assert claims_compliance(text) == analysis.ready_to_file, analysis.site.name
        assert ("Not ready to file" in text) != analysis.ready_to_file
        if analysis.site.contact:
            assert analysis.site.contact in html_text(renderer.html(analysis, signs=True))


def test_all_of_them(release, tmp_path):
    check_all(edited_copies(release, tmp_path), [*STORED[release], *ANALYSES.values()])


@pytest.mark.parametrize(("release", "name"), FILES, ids=lambda each: getattr(each, "name", each))
def test_one_of_them(release, name, tmp_path):
    check_all(edited_copies(release, tmp_path, name), ANALYSES.values())


@pytest.mark.parametrize("kind", ["pdf", "docx"])
def test_they_make_both_files(release, kind, tmp_path):
    renderer = Renderer(edited_copies(release, tmp_path))
    assert len(renderer.render(ANALYSES["cassegrain_teleport"], kind)) > 20_000


def test_edited_copies_serve_the_examples_of_their_release(release, tmp_path):
    renderer = Renderer(edited_copies(release, tmp_path))
    examples = [each for each in STORED[release] if each.site.origin.stem in ANALYSES]
    assert len(examples) >= 8
    for each in examples:
        if each.site.origin.stem == "rooftop":  # the rooms under its antenna are now evaluated
            assert "outdated-template" in codes(renderer.problems(each))
            continue
        expected = ["missing-key"] * (not each.site.contact)
        assert codes(renderer.problems(each, signs=True, kml=True)) == expected


def test_a_copy_that_was_never_edited_is_todays_file(release, tmp_path):
    for path in (release / "templates").iterdir():  # as an editor on Windows would save it
        write(tmp_path, path.name, b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    for analysis in (ANALYSES["rooftop"], ANALYSES["uhf_yagi"]):
        assert Renderer(tmp_path).html(analysis) == RENDERER.html(analysis)


def test_so_is_a_stamped_one_and_its_stamp_never_prints(tmp_path):
    run("templates", tmp_path)
    analysis = ANALYSES["rooftop"]
    for path in tmp_path.iterdir():
        assert "Copied from rfreport" in path.read_text("utf-8")
    for edit in ("", "{# mine #}"):
        for path in tmp_path.iterdir():
            write(tmp_path, path.name, edit + path.read_text("utf-8"))
        renderer = Renderer(tmp_path)
        in_use = {renderer.templates.in_use(path.name).parent for path in tmp_path.glob("s*")}
        assert in_use == {tmp_path if edit else BUILT_IN}
        assert renderer.html(analysis) == RENDERER.html(analysis)
        assert renderer.html(analysis, signs=True) == RENDERER.html(analysis, signs=True)
        assert renderer.render(analysis, "kml") == RENDERER.render(analysis, "kml")


@pytest.mark.parametrize("folder", [SECOND / "templates", BUILT_IN / "legacy"])
def test_only_the_first_releases_copies_are_corrected(folder, tmp_path):
    edit = "<p>Reach: {{ view.designs[0].antenna.levels.safe_distance_m.general | int }}</p>"
    write(tmp_path, "summary.html", (folder / "summary.html").read_text("utf-8") + edit)
    assert "Reach: 463" in html_text(Renderer(tmp_path).html(ANALYSES["sports_3"]))


def test_a_false_sentence_that_was_reworded_is_not_printed(tmp_path):
    source = (FIRST / "templates/regions.html").read_text("utf-8")
    write(tmp_path, "t/regions.html", source.replace("do not apply", "are void") + "<p>Mine</p>")
    for keys, is_kept in ((YAGI, False), ({}, True)):
        site, out = station(**keys).site, tmp_path / "out"
        [outcome] = build(site, out, formats=["html"], templates=tmp_path / "t").outcomes
        text = html_text(outcome.files[0].read_text("utf-8"))
        assert ("Mine" in text, "are void" in text) == (is_kept, False)
        assert ("outdated-template" in codes(outcome.problems)) != is_kept
    with pytest.warns(UserWarning, match="regions.html.*make your edits again"):
        Renderer(tmp_path / "t").render(station(**YAGI), "html")


def test_each_edited_copy_is_told_for_its_own_release(release, tmp_path):
    copies = Renderer(edited_copies(release, tmp_path)).templates.legacy.copies
    wrong = {
        name
        for name, copy in copies.items()
        if (copy.release == origin.FIRST) != (release == FIRST)
    }
    # These lost no line between the two releases, and have nothing to correct.
    assert wrong <= {"head.html", "station.html"}


def test_an_entry_of_words_that_was_never_edited_is_todays(tmp_path):
    source = (SECOND / "templates/words.html").read_text("utf-8").replace("Feed mouth", "Horn")
    analysis = station(center_height="2 m", feed_diameter="9 cm")
    write(tmp_path, "words.html", source)
    text = html_text(Renderer(tmp_path).html(analysis))
    assert "Horn" in text and "by the gain toward θ" in text
    write(tmp_path, "words.html", source.replace("off the axis in the far", "aside, in the far"))
    assert codes(Renderer(tmp_path).problems(analysis)) == ["outdated-template"]
    assert "aside, in the far" not in Renderer(tmp_path).html(analysis)
