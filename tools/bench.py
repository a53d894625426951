"""`make bench`: each speed and memory figure of docs/performance.md, as a ratio within one run.

    python tools/bench.py [--sites N] [engines] [check] [memory]

It needs Linux or macOS. The LibreOffice row is left out where `soffice` is not installed.
"""

import argparse
import csv
import math
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from rfreport.exhibit.fonts import FOLDER
from rfreport.exhibit.pdf.resources import FONT_FACES, FONTS_URL

# As fast as WeasyPrint goes: the HTML is finished, and the fonts are set up once.
BARE_LOOP = """
import pathlib, sys, weasyprint
from weasyprint.text.fonts import FontConfiguration
fonts = FontConfiguration()
faces = weasyprint.CSS(string=sys.argv[2], font_config=fonts)
for page in sorted(pathlib.Path(sys.argv[1]).glob("s*.html")):
    weasyprint.HTML(page).write_pdf(
        page.with_suffix(".pdf"), stylesheets=[faces], font_config=fonts, pdf_tags=True)
"""
SHARED = """licensee: Example Networks
latitude: 38.5 N
longitude: 98.2 W
mitigation: {signs: yes, restricted_access: yes, power_off_for_maintenance: yes, training: yes,
  beam_path_kept_clear: yes}
"""
PLACES = "extends: _shared.yaml\nplaces: [{name: Fence, distance: 90 m}]\n"
Row = tuple[str, float, float, str, str]  # the measure, two figures, their unit, the target


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # the peak of the largest process


def write_fleet(folder: Path, count: int) -> Path:
    """Different stations in the full layout: a third with an arc, a quarter with a place."""
    (folder / "_shared.yaml").write_text(SHARED)
    (folder / "_places.yaml").write_text(PLACES)
    chance, path = random.Random(65), folder / f"fleet{count}.csv"
    with path.open("w", newline="") as file:
        sheet = csv.writer(file)
        headings = "id,extends,diameter (m),frequency (MHz),gain,feed power (W),center height (m)"
        sheet.writerow([*headings.split(","), "satellite arc", "min elevation"])
        for number in range(count):
            size, mhz = round(chance.uniform(1.2, 9), 2), chance.choice([6175, 14250, 29500])
            gain = round(10 * math.log10(0.65 * (math.pi * size * mhz / 299.79) ** 2), 1)
            watts, height = round(chance.uniform(5, 25) * size**2), round(size / 2 + 1.5, 1)
            shared = "_shared.yaml" if number % 4 else "_places.yaml"
            pointing = ["", chance.randint(8, 30)] if number % 3 else ["60W to 135W", ""]
            sheet.writerow([f"s{number}", shared, size, mhz, gain, watts, height, *pointing])
    return path


def measure(*command: object) -> Cost:
    start = time.perf_counter()
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen([str(part) for part in command], stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            sys.exit(f"{command[:5]} failed:\n{log.read()[-2000:].decode()}")
    scale = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return Cost(time.perf_counter() - start, usage.ru_maxrss / scale)


def rfreport(*arguments: object) -> Cost:
    return measure(sys.executable, "-m", "rfreport", *arguments)


def engines(work: Path, sites: int) -> Iterator[Row]:
    fleet = write_fleet(work, sites)

    def build(name: str, kind: str, jobs: int, *options: str) -> float:
        return rfreport(
            "build", fleet, "-o", work / name, "--format", kind, "-j", jobs, *options
        ).seconds

    build("html", "html", 2)
    faces = FONT_FACES.replace(FONTS_URL, FOLDER.as_uri() + "/")
    # These two run at once, a core each, so that the machine's drift touches both alike.
    with ThreadPoolExecutor() as pool:
        bare = pool.submit(measure, sys.executable, "-c", BARE_LOOP, work / "html", faces)
        beside_bare = build("beside", "pdf", 1)
    yield (
        "One worker / bare WeasyPrint loop",
        beside_bare,
        bare.result().seconds,
        "s",
        "at most 1.1",
    )
    one, two = build("one", "pdf", 1), build("two", "pdf", 2)
    yield "One worker / two workers", one, two, "s", "at least 1.7"
    pluto = build("pluto", "pdf", 2, "--pdf-engine", "plutoprint")
    yield "WeasyPrint / PlutoPrint", two, pluto, "s", "at least 10"
    yield "Word only / PDF with WeasyPrint", build("word", "docx", 2), two, "s", "at most 0.4"
    yield "First build / rebuild", two, build("two", "pdf", 2), "s", "at least 30"
    if office := shutil.which("soffice"):
        files = sorted((work / "word").glob("*.docx"))
        converted = measure(
            office, "--headless", "--convert-to", "pdf", "--outdir", work / "lo", *files
        )
        if len(list((work / "lo").glob("*.pdf"))) != len(files):
            sys.exit("LibreOffice did not convert every file")
        alone = build("pluto1", "pdf", 1, "--pdf-engine", "plutoprint")
        yield "LibreOffice / PlutoPrint, one worker", converted.seconds, alone, "s", "at least 5"


def check(work: Path, sites: int) -> Iterator[Row]:
    large, small = (rfreport("check", write_fleet(work, n * sites)).seconds for n in (50, 5))
    yield f"check, {50 * sites:,} rows / {5 * sites:,}", large, small, "s", "at most 11"
    large, small = (
        rfreport("check", "--json", write_fleet(work, n * sites)).megabytes for n in (100, 10)
    )
    yield (
        f"Peak memory of check --json, {100 * sites:,} rows / {10 * sites:,}",
        large,
        small,
        "MB",
        "under 250 MB",
    )


def memory(work: Path, sites: int) -> Iterator[Row]:
    large, small = (
        rfreport("build", write_fleet(work, n), "-o", work / f"memory{n}", "-j", 2).megabytes
        for n in (10 * sites, sites)
    )
    yield f"Peak memory, {10 * sites:,} sites / {sites}", large, small, "MB", "at most 1.3; 400 MB"


def main() -> None:
    parts = {part.__name__: part for part in (engines, check, memory)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; default: all")
    parser.add_argument("--sites", type=int, default=200)
    arguments = parser.parse_args()
    print("| Measure | Measured | Ratio | Target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as work:
        for name in arguments.parts or parts:
            for what, first, second, unit, target in parts[name](Path(work), arguments.sites):
                figures = f"{first:.1f} {unit} / {second:.1f} {unit}"
                print(f"| {what} | {figures} | {first / second:.2f} | {target} |", flush=True)


if __name__ == "__main__":
    main()
