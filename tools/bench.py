"""`make bench`: each speed and memory figure of docs/performance.md, as a ratio within one run.

    python tools/bench.py [--sites N] [--short] [--against COMMIT] [PART...]

It needs Linux or macOS. The LibreOffice rows are left out where `soffice` is not installed.
"""

import argparse
import io
import shutil
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from statistics import median
from timeit import timeit

from bench_support import (
    measure,
    rfreport,
    running_app,
    write_failing_roofs,
    write_fleet,
    write_teleport,
)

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
Row = tuple[str, float, float, str, str]  # the measure, two figures, their unit, the target
ROOT = Path(__file__).parents[1]
TRUCK = ROOT / "site_configs/ku_news_truck.yaml"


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
    yield "Word only / PDF with WeasyPrint", build("word", "docx", 2), two, "s", "at most 0.4"
    yield "First build / rebuild", two, build("two", "pdf", 2), "s", "at least 30"
    if office := shutil.which("soffice"):
        files = sorted((work / "word").glob("*.docx"))
        converted = measure(
            office, "--headless", "--convert-to", "pdf", "--outdir", work / "lo", *files
        )
        if len(list((work / "lo").glob("*.pdf"))) != len(files):
            sys.exit("LibreOffice did not convert every file")
        yield "LibreOffice / WeasyPrint, one worker", converted.seconds, one, "s", ""
        alone = build("pluto1", "pdf", 1, "--pdf-engine", "plutoprint")
        yield "LibreOffice / PlutoPrint, one worker", converted.seconds, alone, "s", "at least 7"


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


def plans(work: Path, sites: int) -> Iterator[Row]:
    names = ("fenced_teleport", "gateway", TRUCK.stem)
    files = [write_failing_roofs(work), *map(TRUCK.with_stem, names)]
    turns = [[rfreport("check", each).seconds for each in files] for _ in range(9)]
    roofs, teleport, gateway, truck = map(median, zip(*turns, strict=True))
    yield "check, the fenced teleport / one truck", teleport, truck, "s", "at most 2"
    yield "check, the gateway / one truck", gateway, truck, "s", "at most 5"
    yield "check, six failing roofs / one truck", roofs, truck, "s", "at most 5"
    large, small = (rfreport("check", write_teleport(work, count)) for count in (100, 10))
    yield "check of a plan, 100 antennas / 10", large.seconds, small.seconds, "s", "at most 12"
    yield "Its peak memory", large.megabytes, small.megabytes, "MB", "at most 12"


def app(work: Path, sites: int) -> Iterator[Row]:
    (folder := work / "app").mkdir()
    write_fleet(folder, 999)
    shutil.copy(TRUCK, folder)
    with running_app(folder) as server:
        edits = ({"antennas[0].amplifier_power": f"{watts} W"} for watts in range(100, 109))
        preview = median(server.preview({"file": TRUCK.name, "values": each}) for each in edits)
        _, listing = server.listing()
    checked = median(rfreport("check", TRUCK).seconds for _ in range(5))
    yield "A preview in the app / check", preview, checked, "s", "at most 0.33"
    checked = rfreport("check", folder).seconds
    yield "The app's list of 1,000 / check", listing, checked, "s", "at most 2"

    (folder := work / "planned").mkdir()
    teleport = TRUCK.with_stem("fenced_teleport").read_text("utf-8")
    for number in range(30):
        (folder / f"{number}.yaml").write_text(
            teleport.replace("400 W", f"{370 + number} W"), "utf-8"
        )
    with running_app(folder) as server:
        (names, first), (_, second) = server.listing(), server.listing()
        moves = [{"file": "0.yaml", "values": {"antennas[0].east": f"{n / 4} m"}} for n in range(9)]
        dragged = median(server.preview(move | {"is_dragging": True}) for move in moves)
        whole = median(map(server.preview, moves))
    yield "A second list of 30 planned sites / the first", second, first, "s", "under 0.1"
    yield "Their names / the whole first list", names, first, "s", ""
    yield "The teleport's zones during a drag / its whole preview", dragged, whole, "s", ""


def figures(work: Path, sites: int) -> Iterator[Row]:
    """What Word's own figure code gains over the libraries that are installed anyway."""
    from unittest.mock import patch

    from PIL import Image

    from rfreport import Renderer, analyze, load_sites
    from rfreport.exhibit.pictures import svg_png
    from rfreport.exhibit.word import drawings, pictures

    def by_pillow(image: Image.Image) -> bytes:
        image.save(saved := io.BytesIO(), "png", compress_level=3)
        return saved.getvalue()

    renderer = Renderer()
    html = renderer.html(analyze(load_sites(TRUCK)[0]))

    def seconds(stand_in: AbstractContextManager[object]) -> float:
        with stand_in:
            return timeit(lambda: renderer.convert(html, "docx", "letter"), number=5)

    turns = [
        [
            seconds(nullcontext()),
            seconds(patch.object(pictures, "drawing_png", svg_png)),
            seconds(patch.object(drawings, "_png", by_pillow)),
        ]
        for _ in range(9)
    ]
    own, resvg, pillow = map(median, zip(*turns, strict=True))
    yield "Five Word files, figures by resvg / by our converter", resvg, own, "s", ""
    yield "The same, encoded by Pillow / by our encoder", pillow, own, "s", ""


def against(work: Path, sites: int, commit: str) -> Iterator[Row]:
    """Both commits are installed alike. They take turns, so that the machine's drift touches both
    alike."""
    fleet, installs = write_fleet(work, sites // 2), [work / "earlier", work / "this"]
    for name, target in zip((commit, "HEAD"), installs, strict=True):
        source = target.with_suffix(".git")
        measure("git", "clone", ROOT, source)
        measure("git", "checkout", name, folder=source)
        measure(sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, source)
    build = ("build", fleet, "-o", work / "turns", "--force", "-j", 2)
    jobs = {
        "PDF and Word": build,
        "Word": (*build, "--format", "docx"),
        "check": ("check", installs[0].with_suffix(".git") / TRUCK.relative_to(ROOT)),
    }
    for name, job in jobs.items():
        seconds = dict.fromkeys(installs, 0.0)
        for folder in [*installs, *reversed(installs)] * (10 if name == "check" else 2):
            seconds[folder] += rfreport(*job, installed_in=folder).seconds
        then, now = seconds.values()
        yield f"{name}, {commit} / HEAD", then, now, "s", ""


def main() -> None:
    parts = {part.__name__: part for part in (engines, check, plans, app, figures, memory)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; default: all")
    parser.add_argument("--sites", type=int, default=200)
    parser.add_argument("--short", action="store_true", help="a fifth of the sites; no memory part")
    parser.add_argument("--against", metavar="COMMIT", help="only compare with an earlier commit")
    arguments = parser.parse_args()
    sites = arguments.sites // 5 if arguments.short else arguments.sites
    names = arguments.parts or [name for name in parts if name != "memory" or not arguments.short]
    print("| Measure | Measured | Ratio | Target |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as work:
        rows = (row for name in names for row in parts[name](Path(work), sites))
        compared = arguments.against and against(Path(work), sites, arguments.against)
        for what, first, second, unit, target in compared or rows:
            a, b = (f"{figure:.{2 if figure < 10 else 1}f} {unit}" for figure in (first, second))
            print(f"| {what} | {a} / {b} | {first / second:.2f} | {target} |", flush=True)


if __name__ == "__main__":
    main()
