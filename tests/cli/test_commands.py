import json
import os
import subprocess
import sys
import time

import pytest

from rfreport import __version__, build, load_sites
from rfreport.exhibit.pdf import is_available
from tests.helpers import (
    EXAMPLES,
    ROOT,
    SITE_FILE,
    command,
    pdf_pages,
    run,
    run_in_own_process,
    write,
)

NO_PANGO = """
import cffi
def refuse(*arguments): raise OSError("cannot load library")
cffi.FFI.dlopen = refuse
"""


def test_check_json_has_the_documented_shape(tmp_path):
    done = run(
        "check", EXAMPLES / "pssi_c27.yaml", write(tmp_path, "bad.yaml", "name: Bad\n"), "--json"
    )
    data = json.loads(done.stdout)
    good, bad = data["sites"]
    [antenna], [problem] = good["antennas"], good["problems"]
    assert (done.returncode, data["format"], good["ready_to_file"], good["places"]) == (
        1,
        1,
        True,
        [],
    )
    assert (
        problem.items()
        >= {
            "severity": "warning",
            "code": "efficiency-gain-mismatch",
            "field": "antennas[0].efficiency",
            "line": 9,
        }.items()
    )
    assert antenna["regions"]["far_field"]["exceeds"] == {"general": True, "occupational": False}
    assert antenna["regions"]["subreflector"] is None
    assert antenna["limits_mw_cm2"] == {"general": 1, "occupational": 5}
    assert antenna["safe_distance_m"] == pytest.approx(
        {"general": 444.56, "occupational": 199.05}, abs=0.005
    )
    assert (bad["name"], bad["antennas"], bad["ready_to_file"]) == ("Bad", [], False)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("check site_configs/pssi_c27.yaml site_configs/ku_news_truck.yaml", 0),
        ("check site_configs/pssi_c27.yaml site_configs/ku_news_truck.yaml --strict", 1),
        ("check --strict site_configs/ku_news_truck.yaml", 0),
        ("check nowhere.yaml", 1),
        ("check", 2),
        ("build site_configs --format rtf", 2),
        ("build site_configs --jobs 0", 2),
        ("build site_configs --format docx --combine a.pdf", 2),
        ("build site_configs --templates nowhere", 1),
        ("audit site_configs/pssi_c27.yaml", 1),
        ("audit tests/audit/reading/samples/two_sheet.txt", 0),
    ],
)
def test_exit_status(arguments, status):
    assert run(*arguments.split(), cwd=ROOT).returncode == status


def test_version():
    assert run("--version").stdout == f"rfreport {__version__}\n"


def test_check_loads_no_library_that_it_can_do_without():
    report = "import atexit, sys; atexit.register(lambda: print(*sys.modules))"
    loaded = set(run("check", EXAMPLES / "pssi_c27.yaml", before=report).stdout.split())
    assert "pydantic" in loaded
    assert not loaded & {
        "weasyprint",
        "plutoprint",
        "docx",
        "pypdf",
        "pypdfium2",
        "jinja2",
        "openpyxl",
        "numpy",
        "shapely",
        "typer",
    }


def test_check_stops_quietly_when_its_reader_has_gone():
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    with os.fdopen(writing_end, "wb") as closed_pipe:
        done = subprocess.run(
            command("check", EXAMPLES / "ku_news_truck.yaml"),
            stdout=closed_pipe,
            stderr=subprocess.PIPE,
        )
    assert (done.returncode, done.stderr) == (1, b"")


def test_without_pango_word_works_and_weasyprint_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)  # so that importing it fails
    site = write(tmp_path, "a.yaml", SITE_FILE)
    assert run("build", site, "--format", "docx", cwd=tmp_path).returncode == 0
    assert (tmp_path / "reports/a.docx").exists()
    refused = run("build", site, "--pdf-engine", "weasyprint", cwd=tmp_path)
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "brew install pango" in refused.stderr


@pytest.mark.skipif(not is_available("plutoprint"), reason="no build for this computer")
def test_without_pango_plutoprint_steps_in_with_one_line(tmp_path):
    done = run("build", write(tmp_path, "a.yaml", SITE_FILE), before=NO_PANGO, cwd=tmp_path)
    [line] = done.stderr.splitlines()
    assert done.returncode == 0
    assert "PlutoPrint" in line
    assert (tmp_path / "reports/a.docx").exists()
    assert "Cañon Truck" in pdf_pages((tmp_path / "reports/a.pdf").read_bytes())[0]


def test_the_same_input_gives_the_same_bytes_whatever_the_time_and_the_workers(tmp_path):
    """It is built in this process, and later by two workers of another process."""
    brief = SITE_FILE.replace("Cañon Truck", "Brief") + "layout: brief"
    path = write(tmp_path, "a.yaml", f"{SITE_FILE}---\n{brief}")
    engines = [name for name in ("plutoprint", "weasyprint") if is_available(name)]
    formats = {name: ["pdf"] for name in engines} | {engines[0]: ["pdf", "docx"]}
    built_at = {}
    for engine in engines:
        out = tmp_path / "first" / engine
        build(path, out, formats=formats[engine], pdf_engine=engine, combine=out / "all.pdf")
        built_at[engine] = time.time()
    for engine in engines:
        # A zip archive's clock ticks every two seconds.
        time.sleep(max(0, built_at[engine] + 2 - time.time()))
        out = tmp_path / "second" / engine
        options = ["--format", ",".join(formats[engine]), "--pdf-engine", engine, "-j", 2]
        done = run_in_own_process("build", path, "-o", out, "--combine", out / "all.pdf", *options)
        assert done.stdout.splitlines()[-1] == "2 built, 0 unchanged, 0 warned, 0 failed"
        first, second = (
            {file.name: file.read_bytes() for file in folder.iterdir()}
            for folder in (tmp_path / "first" / engine, out)
        )
        assert [name for name in first | second if first.get(name) != second.get(name)] == []


@pytest.mark.parametrize("name", ["a.yaml", "a.csv", "a.xlsx"])
def test_new_writes_a_file_that_loads_and_never_overwrites(tmp_path, name):
    assert run("new", tmp_path / name).returncode == 0
    [site] = load_sites(tmp_path / name)
    assert (site.origin.warnings, site.mitigation.signs) == ((), False)
    write(tmp_path, name, "mine")
    assert run("new", tmp_path / name).returncode == 1
    assert (tmp_path / name).read_text() == "mine"


def test_templates_are_copied_once(tmp_path):
    assert run("templates", tmp_path).returncode == 0
    edited = tmp_path / "section_conclusion.html"
    write(tmp_path, edited.name, edited.read_text("utf-8") + "mine")
    assert run("templates", tmp_path).returncode == 1
    assert edited.read_text("utf-8").endswith("mine")
    assert not (tmp_path / "__init__.py").exists()


def test_the_schema_has_the_site_files_keys():
    schema = json.loads(run("schema").stdout)
    assert {"name", "antennas", "extends", "latitude"} <= schema["properties"].keys()
    assert {"diameter", "filed", "extends"} <= schema["$defs"]["Antenna"]["properties"].keys()
    assert "origin" not in schema["properties"]


def test_users_text_cannot_steer_or_break_the_terminal(tmp_path):
    site = write(tmp_path, "a.yaml", SITE_FILE + 'notes: "\\e[2J[bold]Łódź"\n')
    done = run("check", site, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert "\\x1b[2J[bold]\\u0141" in done.stderr


def test_import_writes_to_standard_output_or_a_new_file(tmp_path):
    sample = ROOT / "tests/audit/reading/samples/two_sheet.txt"
    assert run("import", sample, "-o", tmp_path / "a.yaml").returncode == 0
    assert run("import", sample).stdout == (tmp_path / "a.yaml").read_text("utf-8")
    assert run("import", sample, "-o", write(tmp_path, "b.yaml", "mine")).returncode == 1
    assert (tmp_path / "b.yaml").read_text() == "mine"


def test_audit_takes_a_folder_of_exhibits_with_a_line_each():
    done = run("audit", ROOT / "tests/audit/reading/samples")
    summary = done.stdout.partition("Summary\n")[2].splitlines()
    assert len(summary) == len(list((ROOT / "tests/audit/reading/samples").iterdir()))
    assert "4 of 10 figures disagree" in next(line for line in summary if "two_values" in line)
    assert "The cause is not known." in done.stdout


def test_audit_json_lists_the_comparisons():
    [site] = json.loads(run("audit", EXAMPLES / "pssi_c27.yaml", "--json").stdout)["sites"]
    near = next(c for c in site["antennas"][0]["comparisons"] if c["field"] == "near_field")
    assert (near["filed"], near["agrees"], near["cause"]) == (13.608, False, None)
    assert near["computed"] == pytest.approx(6.4485, abs=5e-5)


def test_a_repeated_format_option_adds_to_the_formats(tmp_path):
    source = EXAMPLES / "l_band_data_terminal.yaml"
    run("build", source, "-o", tmp_path, "--format", "html", "--format", "docx,html")
    assert {path.suffix for path in tmp_path.glob("l_band*")} == {".html", ".docx"}
