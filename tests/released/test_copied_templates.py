"""Templates that were copied out of a release keep working, one at a time or all together."""

import re
from functools import cache

import pytest

from rfreport import Renderer, build
from rfreport.exhibit.legacy import origin
from rfreport.exhibit.templates import BUILT_IN
from tests.exhibit.cases import ANALYSES
from tests.helpers import (
    RENDERER,
    claims_compliance,
    codes,
    edited_copies,
    html_text,
    run,
    station,
    write,
)
from tests.released.releases import FIRST, SECOND, THIRD, stored_analyses

YAGI = {"type": "compact", "diameter": None, "efficiency": None, "gain": 9}
# These copies are used with the current templates too.
CARRIED_OVER = {
    "letterhead.html": {"exhibit"},
    "exhibit.css": {"exhibit", "signs"},
    "advisory.svg": {"signs"},
}
READY_AND_NOT_READY = ("ku_news_truck", "over_at_places")
SIMILAR_TRUCKS = ("sports_1", "sports_2")  # from the same sheet as sports_3


def distinct_files():
    """Of the first two releases. A file that did not change between them is tried once.

    The third release's files are the frozen set itself, which test_frozen_set.py covers.
    """
    paths = [path for each in (FIRST, SECOND) for path in sorted((each / "templates").iterdir())]
    return list({(path.name, path.read_bytes()): path for path in paths}.values())


@cache
def connecting_files(release):
    """The files that include another page, or that another imports from.

    Every other file is a self-contained section, which meets the rest only through these.
    """
    names = set()
    for path in (*(release / "templates").iterdir(), *(THIRD / "templates").iterdir()):
        source = path.read_text("utf-8")
        names |= set(re.findall(r'{%-? *(?:import|from) "(.+?)"', source))
        if re.search(r'{%-? *include (?!"[^"]+\.(?:css|svg)")', source):
            names.add(path.name)
    return names - {"additions.html"}  # it is rendered only if another copy leaves something out


@cache
def current_html(name, signs=False):
    return RENDERER.html(ANALYSES[name], signs)


def check_exhibit(renderer, analysis):
    text = html_text(renderer.html(analysis))
    assert claims_compliance(text) == analysis.ready_to_file, analysis.site.name
    assert ("Not ready to file" in text) != analysis.ready_to_file


def check_signs(renderer, analysis):
    if analysis.site.contact:
        assert analysis.site.contact in html_text(renderer.html(analysis, signs=True))


def is_used(renderer, analysis):
    serves = renderer.templates.legacy.serves
    return serves("exhibit", analysis) or serves("signs", analysis)


def check_documents(renderer, names):
    """Each document that uses a copy is checked for each of these stations.

    Any other document comes from the current templates whatever the copies are, so one station is
    enough to show that they leave it unchanged.
    """
    legacy = renderer.templates.legacy
    for document, check in (("exhibit", check_exhibit), ("signs", check_signs)):
        is_carried_over = any(
            legacy.is_edited(name) and document in uses for name, uses in CARRIED_OVER.items()
        )
        used = [n for n in names if is_carried_over or legacy.serves(document, ANALYSES[n])]
        for name in used:
            check(renderer, ANALYSES[name])
        for name in [name for name in names if name not in used][:1]:
            signs = document == "signs"
            assert renderer.html(ANALYSES[name], signs) == current_html(name, signs)


def test_all_of_them(release, with_all_edited):
    renderer = with_all_edited(release)
    examples = [] if release == THIRD else ANALYSES.values()  # test_frozen_set.py has those
    if release == FIRST:  # where all its copies are set aside, the second release shows the result
        examples = [each for each in examples if is_used(renderer, each)]
    for analysis in {id(each): each for each in (*stored_analyses(release), *examples)}.values():
        check_exhibit(renderer, analysis)
        check_signs(renderer, analysis)


@pytest.mark.parametrize(
    "path", distinct_files(), ids=lambda path: f"{path.parents[1].name}-{path.name}"
)
def test_one_of_them(path, tmp_path):
    """The next test tries the self-contained sections at the other stations, all at once."""
    release = path.parents[1]
    renderer = Renderer(edited_copies(release, tmp_path, path.name))
    if path.name in connecting_files(release):
        check_documents(renderer, [name for name in ANALYSES if name not in SIMILAR_TRUCKS])
    elif path.name == "letterhead.html":  # it describes no antenna, but the rooftop has a logo
        check_documents(renderer, (*READY_AND_NOT_READY, "rooftop"))
    elif path.name in CARRIED_OVER:  # a style sheet or a picture is the same for every station
        check_documents(renderer, READY_AND_NOT_READY[:1])
    else:
        for name in READY_AND_NOT_READY:
            check_exhibit(renderer, ANALYSES[name])


@pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda folder: folder.name)
def test_their_sections_work_with_the_frozen_files_that_connect_them(release, tmp_path):
    for path in (release / "templates").iterdir():
        if path.name not in {*connecting_files(release), *CARRIED_OVER}:
            edited_copies(release, tmp_path, path.name)
    check_documents(Renderer(tmp_path), ANALYSES)


@pytest.mark.parametrize("kind", ["pdf", "docx"])
def test_they_make_both_files(release, kind, with_all_edited):
    renderer = with_all_edited(release)
    analysis = ANALYSES["flat_panel" if release == THIRD else "ku_news_truck"]
    assert len(renderer.render(analysis, kind)) > 20_000


@pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda folder: folder.name)
def test_edited_copies_serve_the_examples_of_their_release(release, with_all_edited):
    renderer = with_all_edited(release)
    examples = [each for each in stored_analyses(release) if each.site.origin.stem in ANALYSES]
    assert len(examples) >= 8
    for each in examples:
        if each.site.origin.stem == "rooftop":  # the rooms under its antenna are now evaluated
            assert "outdated-template" in codes(renderer.problems(each))
            continue
        expected = ["missing-key"] * (not each.site.contact)
        assert codes(renderer.problems(each, signs=True, kml=True)) == expected


def test_the_third_releases_copies_serve_all_of_its_sites(with_all_edited):
    renderer = with_all_edited(THIRD)
    for each in stored_analyses(THIRD):
        assert "outdated-template" not in codes(renderer.problems(each, signs=True))


def test_a_copy_that_was_never_edited_is_todays_file(release, tmp_path):
    for path in (release / "templates").iterdir():  # as an editor on Windows would save it
        write(tmp_path, path.name, b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    renderer = Renderer(tmp_path)
    for name in ("rooftop", "uhf_yagi"):
        assert renderer.html(ANALYSES[name]) == current_html(name)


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
        assert renderer.html(analysis) == current_html("rooftop")
        assert renderer.html(analysis, signs=True) == current_html("rooftop", signs=True)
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


def test_each_edited_copy_is_told_for_its_own_release(release, with_all_edited):
    copies = with_all_edited(release).templates.legacy.copies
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
