"""An exhibit that was changed after it was built."""

import io

import docx
import pypdf
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from pypdf.annotations import FreeText

from rfreport import SiteError, analyze, load_sites
from rfreport.audit.auditor import audit_paths
from rfreport.audit.wording import summary_text
from tests.audit.embedded.pages import (
    ENGINES,
    PAGE,
    built,
    edited_pdf,
    edited_word,
    imported,
    saved,
    with_metadata,
)
from tests.helpers import EXAMPLES, RENDERER, codes, write


def run_of(text):
    return f'<w:r {nsdecls("w")}><w:t xml:space="preserve">{text}</w:t></w:r>'


def typed_inside(paragraph, text):
    next(paragraph._p.iter(qn("w:t"))).text = text


def retyped(paragraph, text):
    paragraph.clear().add_run(text)


def typed_after_the_bookmark(paragraph, text):
    typed_inside(paragraph, text[:1])
    paragraph.add_run(text[1:])


def tracked(paragraph, text):
    change = f'{nsdecls("w")} w:id="900" w:author="A" w:date="2030-01-01T00:00:00Z"'
    [run] = paragraph._p.findall(qn("w:r"))
    run.addprevious(deletion := parse_xml(f"<w:del {change}/>"))
    deletion.append(run)
    run.find(qn("w:t")).tag = qn("w:delText")
    paragraph._p.append(parse_xml(f"<w:ins {change}>{run_of(text)}</w:ins>"))


def cell(document, table, row, column):
    return document.tables[table].cell(row, column).paragraphs[0]


def differences(result):
    return [(p.code, p.field) for p in result.problems if p.code.endswith("-input")]


def audited(folder, data):
    [audit] = audit_paths([saved(folder, data)])
    return audit


@pytest.mark.parametrize("edit", [typed_inside, retyped, typed_after_the_bookmark, tracked])
def test_an_edited_input_is_reported_and_audited_as_printed(tmp_path, edit):
    data = edited_word(lambda document: edit(cell(document, 0, 1, 2), "250 W"))
    result = imported(tmp_path, data)
    assert differences(result) == [("edited-input", "antennas[1].feed_power")]
    assert 'built with "100 W", but now shows "250 W" (table 1, row 2)' in result.yaml.replace(
        '\\"', '"'
    )
    assert not result.is_complete
    audit = audited(tmp_path, data)
    assert [a.feed_power_w for a in audit.review.analysis.site.antennas] == [100, 250]
    assert not audit.passed
    with pytest.raises(SiteError, match="not imported completely"):
        load_sites(write(tmp_path, "restored.yaml", result.yaml))


def test_the_built_in_exhibit_with_an_edited_input_and_an_edited_finding(tmp_path):
    [site] = load_sites(EXAMPLES / "ku_news_truck.yaml")
    document = docx.Document(io.BytesIO(RENDERER.render(analyze(site), "docx")))
    rows = [row.cells for table in document.tables for row in table.rows]
    power = next(each for row in rows for each in row if each.text == "200\u00a0W")
    retyped(power.paragraphs[0], "20 W")
    near_field = next(row for row in rows if row[0].text == "Near field")
    for finding in near_field[-2:]:
        retyped(finding.paragraphs[0], "Complies")
    document.save(output := io.BytesIO())
    result = imported(tmp_path, output.getvalue())
    assert differences(result) == [("edited-input", "antennas[0].amplifier_power")]
    assert audited(tmp_path, output.getvalue()).count("wrong-verdict") == 1


def test_an_input_is_found_under_a_label_that_was_reworded_too(tmp_path):
    def change(document):
        retyped(cell(document, 0, 0, 0), "Reflector")
        typed_inside(cell(document, 0, 0, 1), "3.7 m (7.9 ft)")

    data = edited_word(change)
    assert differences(imported(tmp_path, data)) == [("edited-input", "antennas[0].diameter")]
    audit = audited(tmp_path, data)
    assert audit.review.analysis.site.antennas[0].diameter_m == 3.7
    assert audit.count("conflicting-values") == 1


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("A rope stands 10 ft (3 m) away, all round.", ["edited-input"]),
        ("A rope stands 1100 ft (30.5 m) away, all round.", ["edited-input"]),
        ("The public is held back 10 ft.", ["missing-input"]),
        ("The public is held back 100 ft (30.5 m).", []),
    ],
)
def test_an_input_in_a_sentence_that_was_typed_again(tmp_path, sentence, expected):
    result = imported(tmp_path, edited_word(lambda d: retyped(d.paragraphs[1], sentence)))
    assert differences(result) == [(code, "barrier") for code in expected]


def test_a_digit_that_is_typed_just_before_a_bookmark_counts(tmp_path):
    def change(document):
        document.paragraphs[1]._p.find(qn("w:bookmarkStart")).addprevious(parse_xml(run_of("2")))

    assert '"2100 ft (30.5 m)" (paragraph 2)' in imported(tmp_path, edited_word(change)).yaml


def without_row(table, row):
    return edited_word(lambda d: d.tables[table]._tbl.remove(d.tables[table].rows[row]._tr))


def test_a_deleted_row_of_inputs_is_reported(tmp_path):
    result = imported(tmp_path, without_row(0, 1))
    assert differences(result) == [("missing-input", f"antennas[{n}].feed_power") for n in (0, 1)]
    assert not result.is_complete


def test_a_deleted_row_of_results_fails_the_audit(tmp_path):
    audit = audited(tmp_path, without_row(1, 0))
    assert (audit.passed, audit.results_not_read) == (False, 2)


def test_a_struck_out_input_is_no_longer_printed(tmp_path):
    def change(document):
        cell(document, 0, 2, 1).runs[0].font.strike = True

    result = imported(tmp_path, edited_word(change))
    assert differences(result) == [("missing-input", "antennas[0].efficiency")]


def test_other_edits_draw_a_warning_and_the_same_value_in_other_words_is_no_difference(tmp_path):
    def change(document):
        retyped(cell(document, 0, 1, 1), "100.0 watts")
        retyped(document.paragraphs[-1], "No signs are posted.")

    result = imported(tmp_path, edited_word(change))
    assert (codes(result.problems), result.is_complete) == (["edited-exhibit"], True)


@pytest.mark.parametrize(
    ("change", "is_complete"),
    [
        (lambda d: retyped(d.paragraphs[-2], "The gate is 12 m to the east."), True),
        (lambda d: d.add_paragraph("Signed on May 4, 2030."), True),
        (lambda d: retyped(d.paragraphs[-2], "A gate lies 21 m east."), False),
        (lambda d: retyped(d.paragraphs[-1], ""), False),
        (lambda d: retyped(d.tables[0].add_row().cells[0].paragraphs[0], "Radome"), False),
    ],
    ids=["reworded", "added", "number changed", "deleted", "new row"],
)
def test_a_change_to_unmarked_text(tmp_path, change, is_complete):
    result = imported(tmp_path, edited_word(change))
    assert (codes(result.problems)[0], result.is_complete) == ("edited-exhibit", is_complete)


def test_an_edit_to_an_exhibit_without_marks_leaves_the_import_incomplete(tmp_path):
    data = built(ENGINES[-1], "<html lang=en><p>A dish.</p>")
    assert imported(tmp_path, data).is_complete
    assert not imported(tmp_path, with_metadata(data, {})).is_complete


@pytest.mark.parametrize("writer", ["docx", *ENGINES])
def test_the_audit_checks_the_printed_result(tmp_path, writer):
    if writer == "docx":
        data = edited_word(lambda document: retyped(cell(document, 1, 1, 2), "2.299"))
    else:
        old = 'antennas[1].transition">22.99'
        data = edited_pdf(writer, old, old.replace("22.99", "2.299"))
    audit = audited(tmp_path, data)
    wrong = [[(c.field, c.filed) for c in each if not c.agrees] for each in audit.comparisons]
    assert wrong == [[], [("transition", 2.299)]]
    assert (audit.passed, len(audit.figures)) == (False, 14)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("2.4 m (7.9 ft)", "3.7 m (12.1 ft)", "antennas[0].diameter"),
        ("0.65", "0.655", "antennas[0].efficiency"),
        ("100&nbsp;ft (30.5&nbsp;m)", "10 ft (3 m)", "barrier"),
    ],
)
def test_an_input_that_was_edited_in_a_pdf(tmp_path, engine, old, new, field):
    assert differences(imported(tmp_path, edited_pdf(engine, old, new))) == [
        ("edited-input", field)
    ]


def test_a_later_sentence_with_the_original_value_does_not_hide_an_edit(tmp_path):
    page = PAGE.replace("all round.", "all round. A rope stands 100 ft (30.5 m) from the gate.")
    metadata = pypdf.PdfReader(io.BytesIO(built(ENGINES[-1], page))).metadata
    edited = built(ENGINES[-1], page.replace("100&nbsp;ft (30.5&nbsp;m)", "9 m"), None)
    result = imported(tmp_path, with_metadata(edited, metadata))
    assert differences(result) == [("edited-input", "barrier")]


def test_a_pdf_that_was_merged_with_another_is_not_taken_for_one_station(tmp_path):
    writer, output = pypdf.PdfWriter(clone_from=io.BytesIO(built(ENGINES[-1]))), io.BytesIO()
    writer.append(io.BytesIO(built(ENGINES[-1], "<html lang=en><p>Another station.</p>")))
    writer.write(output)
    result = imported(tmp_path, output.getvalue())
    assert codes(result.problems) == ["edited-exhibit", "incomplete-import"]
    audit = audited(tmp_path, output.getvalue())
    assert (audit.passed, audit.pages_not_read) == (False, 1)


def test_a_comment_that_was_added_to_a_pdf_fails_the_audit(tmp_path):
    writer, output = pypdf.PdfWriter(clone_from=io.BytesIO(built(ENGINES[-1]))), io.BytesIO()
    writer.add_annotation(0, FreeText(text="The power is now 250 W.", rect=(50, 50, 250, 70)))
    writer.write(output)
    assert "page-not-read" in codes(imported(tmp_path, output.getvalue()).problems)
    audit = audited(tmp_path, output.getvalue())
    assert (audit.passed, audit.pages_not_read) == (False, 1)


def test_an_input_that_was_hidden_in_a_pdf_is_no_longer_printed(tmp_path):
    hidden = edited_pdf(ENGINES[0], 'data-input="barrier"', 'style="color: white"')
    assert not audited(tmp_path, hidden).passed


def test_the_inputs_and_the_marks_survive_libreoffice(tmp_path, libreoffice):
    def change(document):
        retyped(cell(document, 0, 1, 0), "Power")
        typed_inside(cell(document, 0, 1, 1), "250 W")
        tracked(cell(document, 0, 2, 2), "0.5")

    files = [
        write(tmp_path, "a.docx", built("docx")),
        write(tmp_path, "b.docx", edited_word(change)),
    ]
    libreoffice(files, "docx", tmp_path / "saved")
    unchanged, changed = (
        imported(tmp_path, (tmp_path / "saved" / file.name).read_bytes()) for file in files
    )
    assert unchanged.problems == ()
    assert differences(changed) == [
        ("edited-input", "antennas[0].feed_power"),
        ("edited-input", "antennas[1].efficiency"),
    ]


def with_text_replaced(example, old, new):
    [site] = load_sites(EXAMPLES / f"{example}.yaml")
    document = docx.Document(io.BytesIO(RENDERER.render(analyze(site), "docx")))
    texts = [each for each in document.element.iter(qn("w:t")) if old in each.text]
    assert texts
    for each in texts:
        each.text = each.text.replace(old, new)
    document.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("246.0", "24.6", "edited figures could not be checked"),
        ("42.2%", "4.2%", "edited figures could not be checked"),
        ("10\N{NO-BREAK SPACE}ft", "1\N{NO-BREAK SPACE}ft", "the station is not ready to file"),
        ("December 1, 2026", "December 3, 2026", None),
    ],
)
def test_the_audit_fails_if_an_edit_undermines_the_finding(tmp_path, old, new, fault):
    audit = audited(tmp_path, with_text_replaced("ku_news_truck", old, new))
    assert audit.passed == (fault is None)
    assert (fault or "figures agree") in summary_text(audit)
