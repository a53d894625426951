"""An output is judged by its own fingerprint and content, whatever the record says."""

import io
import subprocess
import threading
import zipfile

import docx
import pytest
from openxml_audit import OpenXmlValidator

from rfreport import build
from rfreport.audit.embedded.exhibit_file import open_exhibit_file
from rfreport.batch.fingerprint import Fingerprint
from rfreport.batch.folder import OutputFolder
from rfreport.batch.freshness import FileState, Freshness, state_of
from rfreport.batch.lock import locked
from rfreport.batch.record import RECORD_NAME
from tests.helpers import FLEET_HEADINGS, SITE_FILE, codes, command, word_text, write

LOCATED = SITE_FILE + (
    "    center_height: 3 m\n    min_elevation: 20 deg\n"
    "latitude: 38.9 N\nlongitude: 95.3 W\ncontact: Ops\n"
)


def with_power(folder, power, name="x"):
    return write(folder, f"{name}.yaml", SITE_FILE.replace("2 W", power))


def built(source, **options):
    return build(source, source.parent / "out", formats=["docx", "html"], **options).outcomes[0]


def edited(content):
    document, saved = docx.Document(io.BytesIO(content)), io.BytesIO()
    document.add_paragraph("My own words")
    document.save(saved)
    return saved.getvalue()


@pytest.fixture(scope="module")
def outputs(tmp_path_factory):
    """The content and the fingerprint of every kind of output, by name."""
    folder = tmp_path_factory.mktemp("outputs")
    formats = ["pdf", "docx", "html", "kml"]
    source = write(folder, "x.yaml", LOCATED)
    [outcome] = build(source, folder, formats=formats, signs=True, pdf_engine="plutoprint").outcomes
    assert len(outcome.files) == 7
    return {f.name: (f.read_bytes(), outcome.fingerprints[f.name]) for f in outcome.files}


def test_every_output_says_what_it_was_built_from(outputs):
    for name, (content, own) in outputs.items():
        others = (own._replace(**{part: "1"}) for part in ("site", "program", "recipe"))
        assert [state_of(name, content, wanted) for wanted in (own, *others)] == [
            FileState(Freshness.CURRENT),
            FileState(Freshness.OUTDATED),
            FileState(Freshness.OUTDATED),
            FileState(Freshness.RESTYLED),
        ], name


def test_a_changed_byte_is_noticed_in_every_output(outputs):
    for name, (content, own) in outputs.items():
        state = state_of(name, content[:100] + bytes([content[100] ^ 1]) + content[101:], own)
        assert state == FileState(Freshness.UNKNOWN, is_edited=name.endswith(".docx")), name


def test_an_edited_word_file_keeps_its_fingerprint(outputs):
    content, own = outputs["x.docx"]
    assert state_of("x.docx", edited(content), own) == FileState(Freshness.CURRENT, True)
    assert state_of("x.docx", edited(content), Fingerprint()) == FileState(Freshness.OUTDATED, True)


def test_a_seal_is_found_in_a_part_that_was_renamed_and_saved_as_utf_16(outputs):
    (content, own), saved = outputs["x.docx"], io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(saved, "w") as target:
        target.writestr(
            "customXml/item7.xml", source.read("customXml/item2.xml").decode().encode("utf-16")
        )
    assert state_of("x.docx", saved.getvalue(), own) == FileState(Freshness.CURRENT, True)


def test_a_sealed_exhibit_is_valid_and_still_gives_its_inputs(outputs, tmp_path):
    for name in ("x.pdf", "x.docx"):
        exhibit_file = open_exhibit_file(write(tmp_path, name, outputs[name][0]))
        assert exhibit_file.embedded and exhibit_file.is_as_built
    assert OpenXmlValidator().validate(tmp_path / "x.docx").errors == []
    assert open_exhibit_file(write(tmp_path, "signs.docx", outputs["x-signs.docx"][0])) is None


def test_the_same_inputs_give_the_same_bytes_in_another_folder(tmp_path):
    first, second = (built(with_power(tmp_path / name, "2 W")).files for name in "ab")
    assert [file.read_bytes() for file in first] == [file.read_bytes() for file in second]


@pytest.mark.parametrize("is_edited", [False, True])
def test_an_earlier_word_file_that_is_put_back_is_rebuilt_or_reported(tmp_path, is_edited):
    word = built(with_power(tmp_path, "1.25 W")).files[0]
    earlier = edited(word.read_bytes()) if is_edited else word.read_bytes()
    built(source := with_power(tmp_path, "1.75 W"))
    word.write_bytes(earlier)
    outcome = built(source)
    if is_edited:
        assert codes(outcome.problems) == ["edited-output"]
        assert word not in outcome.files and word.read_bytes() == earlier
    else:
        assert (outcome.status, outcome.problems) == ("built", ())
        assert "1.75 W" in word_text(word.read_bytes())


def test_a_build_that_ended_before_its_record_was_written_leaves_nothing_stale(tmp_path):
    first = [file.read_bytes() for file in built(with_power(tmp_path, "1.25 W")).files]
    record = (tmp_path / "out" / RECORD_NAME).read_bytes()
    built(with_power(tmp_path, "1.75 W"))
    write(tmp_path / "out", RECORD_NAME, record)
    outcome = built(with_power(tmp_path, "1.25 W"))
    assert (outcome.problems, [file.read_bytes() for file in outcome.files]) == ((), first)


def test_a_lost_record_costs_no_rebuild_and_makes_no_word_file_edited(tmp_path):
    built(source := with_power(tmp_path, "1.25 W"))
    record = (path := tmp_path / "out" / RECORD_NAME).read_bytes()
    path.unlink()
    assert (built(source).status, path.read_bytes()) == ("unchanged", record)
    path.unlink()
    outcome = built(with_power(tmp_path, "1.75 W"))
    assert outcome.problems == () and "1.75 W" in word_text(outcome.files[0].read_bytes())


def test_a_record_that_is_made_again_does_not_take_an_edited_word_file_for_its_own(tmp_path):
    word = built(source := with_power(tmp_path, "1.25 W")).files[0]
    word.write_bytes(own := edited(word.read_bytes()))
    (tmp_path / "out" / RECORD_NAME).unlink()
    assert built(source).status == "unchanged"
    assert codes(built(with_power(tmp_path, "1.75 W")).problems) == ["edited-output"]
    assert word.read_bytes() == own


def test_a_word_file_with_no_fingerprint_is_kept_but_is_not_current(tmp_path):
    word = built(source := with_power(tmp_path, "2 W")).files[0]
    docx.Document().save(word)
    own, outcome = word.read_bytes(), built(source)
    assert codes(outcome.problems) == ["edited-output"]
    assert word not in outcome.files and word.read_bytes() == own


def test_a_cell_that_can_no_longer_be_read_changes_the_fingerprint(tmp_path):
    rows = FLEET_HEADINGS.strip() + ",Other Sources\npanel,a,A,1.2,14.25,43.2,1,"
    assert built(write(tmp_path, "a.csv", rows)).figures.ready_to_file
    outcome = built(write(tmp_path, "a.csv", rows + "ca. 90 or so"))
    assert (outcome.status, outcome.figures.ready_to_file) == ("built", False)


def test_a_second_build_waits_and_then_builds_what_its_source_has_become(tmp_path):
    source, is_waiting, outcomes = with_power(tmp_path, "1.25 W"), threading.Event(), []
    second = threading.Thread(target=lambda: outcomes.append(built(source, on_wait=is_waiting.set)))

    def start_the_second(*_):
        second.start()
        assert is_waiting.wait(60)
        assert not (tmp_path / "out/x.docx").exists()
        with_power(tmp_path, "1.75 W")

    built(with_power(tmp_path, "2 W", "other"), on_site=start_the_second)
    second.join()
    assert "1.75 W" in word_text(outcomes[0].files[0].read_bytes())
    assert {"other.docx", "x.docx"} < OutputFolder(tmp_path / "out").built.keys()


def test_a_build_that_is_killed_releases_the_folder(tmp_path):
    hang = (
        "import sys, rfreport.batch.folder as f\n"
        "f.OutputFolder.record = lambda *_: (print(flush=True), sys.stdin.read())"
    )
    source = with_power(tmp_path, "2 W")
    arguments = command("build", source, "-o", tmp_path / "out", "--format", "html", before=hang)
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        with locked(tmp_path / "out", on_wait=process.kill) as has_waited:
            assert has_waited
    assert build(source, tmp_path / "out", formats=["html"]).count("unchanged") == 1
