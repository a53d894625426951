import datetime
import io
import zipfile

import openpyxl
import pytest

from rfreport import load_sites
from rfreport.sites import read_sites
from tests.helpers import codes, problems_in, write

CLEAN = """Name,Diameter (m),FREQUENCY,Efficiency,Feed Power [W],Signs
Cañon,2.4,14.25 GHz,65%,12.5,yes
"""
SEMICOLONS = CLEAN.replace(",", ";")
HEADINGS = ["name", "diameter (m)", "frequency (GHz)", "efficiency", "feed power (W)", "signs"]
ROW = ["Cañon", 2.4, 14.25, 0.65, 12.5, True]


def essentials(path):
    [site] = load_sites(path)
    [antenna] = site.antennas
    values = (
        antenna.diameter_m,
        antenna.frequency.low_mhz,
        antenna.efficiency,
        antenna.feed_power_w,
    )
    return site.name, *values, site.mitigation.signs, site.origin.warnings


RIGHT = ("Cañon", 2.4, 14250, 0.65, 12.5, True, ())


def workbook(folder, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    book.active.title = "Fleet"
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(folder / "fleet.xlsx")
    return folder / "fleet.xlsx"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        SEMICOLONS,
        SEMICOLONS.replace(".", ","),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        "sep=;\n" + SEMICOLONS,
        "Our fleet, 2026\n\n" + CLEAN.replace("\n", "\n,,,,,\n\n"),
        CLEAN.replace(",", " , "),
        "Trucks, vans, trailers, hubs, flyaways, spares, and more\n" + SEMICOLONS,
        CLEAN.replace("2.4", '"2,4"')
        .replace("12.5", '"12,5"')
        .replace("14.25 GHz", '"14,250 GHz"'),
        CLEAN.replace("14.25 GHz", '"14,250 MHz"'),
        CLEAN.replace("2.4", "240 cm"),
        "name,diameter,frequency,efficiency,feed power,signs\n,m,(GHz),%,W,\n"
        "Cañon,2.4,14.25,65,12.5,y",
        CLEAN.replace("Signs", "Signs,Other").replace("yes", "yes,no").replace("[W]", "（W）"),
    ],
)
def test_a_csv_file_reads_the_same_however_it_was_saved(tmp_path, content):
    assert essentials(write(tmp_path, "fleet.csv", content)) == RIGHT


def test_a_workbook_reads_percent_date_and_padded_cells(tmp_path):
    def formats(sheet):
        sheet["D4"].number_format, sheet["H4"].number_format = "0%", "0000000000"

    rows = [["Fleet"], [], [*HEADINGS, "date", "frn"], [*ROW, datetime.date(2026, 3, 5), 12345670]]
    path = workbook(tmp_path, rows, formats)
    assert essentials(path) == RIGHT
    assert [(site.date, site.frn) for site in load_sites(path)] == [("2026-03-05", "0012345670")]


def test_a_formula_gives_its_stored_value_and_is_an_error_without_one(tmp_path):
    path = workbook(tmp_path, [HEADINGS, [*ROW[:4], "=25/2", True]])
    [problem] = problems_in(path)
    assert "sheet Fleet, row 2, column E" in str(problem)
    stored = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(stored, "w") as target:
        for name in source.namelist():
            target.writestr(
                name,
                source.read(name)
                .replace(b"</f>", b"</f><v>12.5</v>")
                .replace(b"<v></v>", b"")
                .replace(b"<v/>", b""),
            )
    assert essentials(write(tmp_path, "stored.xlsx", stored.getvalue())) == RIGHT


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    rows = [HEADINGS, ROW, ["B", 1.2, 14.25, 0.65, None, True]]
    path = workbook(tmp_path, rows, lambda sheet: sheet.merge_cells("E2:E3"))
    assert [site.antennas[0].feed_power_w for site in load_sites(path)] == [12.5, 12.5]


@pytest.mark.parametrize(
    ("value", "words"), [(datetime.date(2026, 4, 2), "date"), ("#REF!", "#REF!")]
)
def test_a_spoiled_cell_is_named(tmp_path, value, words):
    [problem] = problems_in(workbook(tmp_path, [HEADINGS, [ROW[0], value, *ROW[2:]]]))
    assert (problem.position.line, problem.position.column) == (2, "B")
    assert words in problem.message


@pytest.mark.parametrize(
    ("content", "code", "where"),
    [
        (SEMICOLONS.replace(".", ",").replace("12,5", "1.250"), "bad-cell", "row 2, column E"),
        (
            "name;diameter;frequency;efficiency;feed power\nA;2 m;14 GHz;65%;1,250 W\n",
            "bad-cell",
            "column E",
        ),
        (
            CLEAN.replace("Efficiency", "Efficiency (%)").replace("65%", "0.65"),
            "bad-cell",
            "column D",
        ),
        (CLEAN.replace("Signs", "Sings"), "misspelled-column", "row 1, column F"),
        (CLEAN.replace("Signs", "line_los"), "misspelled-column", "column F"),
        (CLEAN.replace("Signs", "Site manager"), "unknown-column", "column F"),
        (CLEAN.replace("Signs", "County"), "unknown-column", "column F"),
        (CLEAN.replace("Signs", "diameter"), "bad-cell", "column F"),
        (CLEAN.replace("yes", "yes,4"), "bad-cell", "column G"),
        (CLEAN.replace("Cañon", '"Cañon'), "csv-syntax", ":2"),
        (CLEAN.replace(" (m)", ""), "missing-unit", "row 2, column B"),
        ("a,b\n1,2\n", "no-sites", "fleet.csv"),
    ],
)
def test_what_is_unclear_is_named_by_row_and_column(tmp_path, content, code, where):
    [problem] = [
        p
        for p in problems_in(write(tmp_path, "fleet.csv", content))
        if p.code != "not-ready-to-file"
    ]
    assert problem.code == code
    assert where in str(problem.position)


def test_a_damaged_workbook_is_refused(tmp_path):
    assert codes(problems_in(write(tmp_path, "fleet.xlsx", b"PK nonsense"))) == ["unreadable-file"]


def test_rows_with_one_id_are_one_site_and_must_agree(tmp_path):
    write(tmp_path, "_ku.yaml", "licensee: Co\ndiameter: 1.2 m\nfrequency: 14 GHz\ngain: 43\n")
    rows = [
        "id,name,antenna name,feed power,extends",
        "1,A,x,1 W",
        "2,B,,2 W",
        "1,,y,3 W",
        "2,C,,2 W",
    ]
    path = write(
        tmp_path, "fleet.csv", rows[0] + "\n" + "".join(f"{r},_ku.yaml\n" for r in rows[1:])
    )
    first, second = read_sites(path)
    assert [(a.name, a.feed_power_w, a.diameter_m) for a in first.site.antennas] == [
        ("x", 1, 1.2),
        ("y", 3, 1.2),
    ]
    assert (first.site.name, first.site.licensee) == ("A", "Co")
    assert [(p.code, p.position.line) for p in second.problems] == [("conflicting-rows", 5)]


def test_without_an_id_the_name_groups_the_rows(tmp_path):
    [site] = load_sites(
        write(tmp_path, "fleet.csv", CLEAN + CLEAN.splitlines()[1].replace("yes", "Y"))
    )
    assert len(site.antennas) == 2
