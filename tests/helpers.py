import contextlib
import io
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from unittest import mock

import lxml.html
import pypdfium2
from lxml import etree

from rfreport import Renderer, Site, analyze
from rfreport.cli import dispatch
from rfreport.hazard import review
from rfreport.sites import read_sites

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "site_configs"
RELEASES = [ROOT / "tests/released" / name for name in ("c9f4e2d", "1d02cc6")]
DISH = {"diameter": "2.4 m", "frequency": "14250 MHz", "efficiency": "0.65", "feed_power": "100 W"}
MEASURES = (
    "signs",
    "restricted_access",
    "power_off_for_maintenance",
    "training",
    "beam_path_kept_clear",
)
ALL_MEASURES = dict.fromkeys(MEASURES, True)
HOSTILE = 'A&B <b>{{ 7*7 }}</b> "Łódź"'
SITE_FILE = """\
name: Cañon Truck
antennas:
  - diameter: 1.2 m
    frequency: 14.25 GHz
    gain: 43.2 dBi
    feed_power: 2 W
    type: panel
"""
FLEET_HEADINGS = "type,id,name,Diameter (m),Frequency (GHz),Gain,Feed Power [W]\n"
RENDERER = Renderer()


def station(site=None, **antenna):
    """The analysis of DISH with these changes. None removes a key."""
    keys = {key: value for key, value in (DISH | antenna).items() if value is not None}
    return analyze(Site.model_validate({"name": "Test", "antennas": [keys]} | (site or {})))


def write(folder, name, content):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def edited_copies(release, folder, name="*"):
    """A release's templates, each with an edit that changes nothing."""
    for path in (release / "templates").glob(name):
        write(folder, path.name, path.read_text("utf-8") + "{# edited #}")
    return folder


def fleet(folder, count):
    rows = "".join(f"panel,s{n},Site {n},1.2,14.25,43.2,{1 + n / 1000}\n" for n in range(count))
    return write(folder, "fleet.csv", FLEET_HEADINGS + rows)


def problems_in(path):
    return [problem for reading in read_sites(path) for problem in review(reading).problems]


def codes(problems):
    return [problem.code for problem in problems]


def command(*arguments, before=""):
    """The command line in a process of its own. `before` is Python to run first."""
    if not before:
        return [sys.executable, "-m", "rfreport", *map(str, arguments)]
    return [
        sys.executable,
        "-c",
        f"{before}\nimport rfreport.cli as c; c.main()",
        *map(str, arguments),
    ]


def run(*arguments, before="", cwd=None, **options):
    """The command line in this process, unless it needs `before` or a subprocess's options."""
    if before or options:
        return run_in_own_process(*arguments, before=before, cwd=cwd, **options)
    words, status = ["rfreport", *map(str, arguments)], 0
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with contextlib.chdir(cwd or "."), mock.patch.multiple(sys, argv=words, stdout=out, stderr=err):
        try:
            dispatch.run()
        except SystemExit as ending:
            status = ending.code
    out.seek(0)
    err.seek(0)
    done = subprocess.CompletedProcess(words, status, out.read(), err.read())
    assert "Traceback" not in done.stderr, done.stderr
    return done


def run_in_own_process(*arguments, before="", **options):
    done = subprocess.run(
        command(*arguments, before=before), capture_output=True, encoding="utf-8", **options
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def html_text(html):
    return " ".join(lxml.html.fromstring(html).body.text_content().split())


def exhibit_text(analysis):
    return html_text(re.sub("<svg.*?</svg>", "", RENDERER.html(analysis)))


def claims_compliance(text):
    return bool(re.search("(station|device) (therefore )?complies", text))


def section_text(analysis, title):
    """From the heading that has this title to the next heading."""
    html = re.sub("<svg.*?</svg>", "", RENDERER.html(analysis))
    [section] = [part for part in html.split("<h2")[1:] if title in part.partition("</h2>")[0]]
    return html_text(f"<html><body>{section.partition('</h2>')[2]}")


def table_rows(analysis):
    """The cells of every table, by the text of the first cell in their row."""
    rows = {}
    for row in lxml.html.fromstring(RENDERER.html(analysis).replace("<br>", " ")).iter("tr"):
        first, *others = (" ".join(cell.text_content().split()) for cell in row)
        rows.setdefault(first, others)
    return rows


def pdf_pages(data):
    with pypdfium2.PdfDocument(data) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def word_part(data, name="word/document.xml"):
    return etree.fromstring(zipfile.ZipFile(io.BytesIO(data)).read(name))


def word_text(data, name="word/document.xml"):
    paragraphs = word_part(data, name).iter("{*}p")
    lines = ("".join(e.text or " " for e in p.iter("{*}t", "{*}br", "{*}tab")) for p in paragraphs)
    return re.sub(r"\s+", " ", " ".join(lines)).strip()
