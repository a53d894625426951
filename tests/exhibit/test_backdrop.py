"""The picture under the plan lies where the site file says, in every format."""

import io
import zipfile

import numpy as np
import pypdfium2
import pytest
from PIL import Image

from rfreport import Renderer, analyze, build, load_sites
from tests.exhibit.figure_cases import plan_svg
from tests.exhibit.svg import Figure
from tests.helpers import FLEET_HEADINGS, codes, problems_in, write

SITE = """\
name: Yard
antennas:
  - {diameter: 1.2 m, frequency: 14.25 GHz, gain: 43 dBi, feed_power: 2 W, center_height: 3 m}
areas: [{name: Fence, tier: occupational, radius: 20 m}]
backdrop: {file: aerial.png, width: 100 m, east: 10 m, north: -5 m}
"""


def aerial(folder, color="red"):
    """Two squares of 4 m: at east 12, north 12, and at east -12, north -12."""
    image = Image.new("RGB", (1000, 600), "white")
    image.paste(color, (500, 110, 540, 150))
    image.paste("lime", (260, 350, 300, 390))
    image.save(folder / "aerial.png")


def box_of(image, is_it):
    channels = np.asarray(image.convert("RGB"), dtype=int).transpose(2, 0, 1)
    return Image.fromarray(is_it(*channels)).getbbox()


@pytest.mark.parametrize("maker", ["weasyprint", "plutoprint", "docx"])
def test_it_prints_to_scale_with_north_up(tmp_path, maker):
    aerial(tmp_path)
    analysis = analyze(load_sites(write(tmp_path, "a.yaml", SITE + "layout: brief"))[0])
    if maker == "docx":
        archive = zipfile.ZipFile(io.BytesIO(Renderer().render(analysis, "docx")))
        [image] = [Image.open(archive.open(n)) for n in archive.namelist() if "media" in n]
    else:
        pages = pypdfium2.PdfDocument(Renderer(pdf_engine=maker).render(analysis, "pdf"))
        [page] = [p for p in pages if "orientation only" in p.get_textpage().get_text_range()]
        image = page.render(1.5).to_pil()
    red = box_of(image, lambda r, g, b: (r > 240) & (abs(g - 105) < 25) & (abs(g - b) < 12))
    green = box_of(image, lambda r, g, b: (g > 240) & (r < 130) & (b < 130))
    side = red[2] - red[0]
    # They are 24 m apart each way, which is six times a side.
    assert (red[0] - green[0], green[1] - red[1]) == pytest.approx((6 * side, 6 * side), rel=0.08)


def test_it_shows_through_the_zones(tmp_path):
    aerial(tmp_path)
    site = SITE.replace(
        "2 W, center_height: 3 m", "200 W, center_height: 1 m, no_transmit: 0 to 30"
    )
    figure = Figure(plan_svg(analyze(load_sites(write(tmp_path, "a.yaml", site))[0])))
    for part in ("general", "occupational", "occupational_four", "muted"):
        [opacity] = {element.get("fill-opacity") for element in figure.elements(part)}
        assert float(opacity) <= 0.5


def test_a_changed_picture_is_built_again(tmp_path):
    path, statuses = write(tmp_path, "a.yaml", SITE), []
    for color in ("red", "red", "blue"):
        aerial(tmp_path, color)
        statuses += [build(path, tmp_path / "out", formats=["html"]).outcomes[0].status]
    assert statuses == ["built", "unchanged", "built"]


def test_a_sheet_gives_one_and_it_is_not_dropped_in_silence(tmp_path):
    headings = FLEET_HEADINGS.strip() + ",Backdrop File,Backdrop Width (ft),Backdrop East (m)\n"
    path = write(tmp_path, "a.csv", headings + "panel,a,A,1.2,14.25,43.2,1,aerial.png,100,3\n")
    assert codes(problems_in(path)) == ["file-not-found"]
    aerial(tmp_path)
    [site] = load_sites(path)
    assert (site.backdrop.width_m, site.backdrop.east_m) == (pytest.approx(30.48), 3)
    assert (site.antennas[0].width_m, site.antennas[0].east_m) == (None, None)
    assert [(p.code, p.field) for p in problems_in(path)] == [("unused-key", "backdrop")]


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("File", "set.png"), ("Width", "wide"), ("East", "5 m"), ("East", "5"), ("North", "#REF!")],
)
def test_an_older_sheet_with_such_a_column_of_its_own_still_opens(tmp_path, heading, cell):
    headings = f"{FLEET_HEADINGS.strip()},Backdrop {heading}\n"
    path = write(tmp_path, "a.csv", headings + f"panel,a,A,1.2,14.25,43.2,1,{cell}\n")
    [site] = load_sites(path)
    assert site.backdrop is None
    assert codes(problems_in(path)) == ["unknown-column"]


def test_a_row_moves_a_shared_backdrop(tmp_path):
    aerial(tmp_path)
    write(tmp_path, "_yard.yaml", "backdrop: {file: aerial.png, width: 100 m}\n")
    headings = FLEET_HEADINGS.strip() + ",Extends,Backdrop East (m)\n"
    path = write(tmp_path, "a.csv", headings + "panel,a,A,1.2,14.25,43.2,1,_yard.yaml,3\n")
    [site] = load_sites(path)
    assert (site.backdrop.width_m, site.backdrop.east_m) == (100, 3)
