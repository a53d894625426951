"""The picture under the site plan: the part that the frame shows, and pale."""

import io
from functools import lru_cache

from ...sites import Site
from ..pictures import fitted_site_picture
from ..templates import data_in, data_url

Bounds = tuple[float, float, float, float]  # west, south, east and north, in meters
ROOM_PT = (900.0, 900.0)  # more than a page, since the plan may show a part of it alone
_MOST_PIXELS = 1400
_WHITENESS = 0.4  # so that the plan's lines and labels read over any picture


def backdrop_within(site: Site, frame: Bounds) -> tuple[str, Bounds] | None:
    """A data URL, and the ground that it covers. None if no picture lies in the frame."""
    if not (backdrop := site.backdrop):
        return None
    picture = fitted_site_picture(site, backdrop.file, ROOM_PT, "backdrop.file")
    wide, tall = backdrop.width_m, backdrop.width_m * picture.height_pt / picture.width_pt
    left, top = backdrop.east_m - wide / 2, backdrop.north_m + tall / 2
    west, south, east, north = frame
    west, east = max(west, left), min(east, left + wide)
    south, north = max(south, top - tall), min(north, top)
    if west >= east or south >= north:
        return None
    parts = (west - left) / wide, (top - north) / tall, (east - left) / wide, (top - south) / tall
    return _cut(picture.url, parts), (west, south, east, north)


@lru_cache(maxsize=2)
def _cut(url: str, parts: tuple[float, float, float, float]) -> str:
    """`parts` are the left, top, right and bottom edges, as fractions of the picture."""
    from PIL import Image

    whole = Image.open(io.BytesIO(data_in(url)[0])).convert("RGB")
    left, top, right, bottom = (
        min(max(part, 0), 1) * side for part, side in zip(parts, whole.size * 2, strict=True)
    )
    scale = _MOST_PIXELS / max(right - left, bottom - top)
    size = max(1, round((right - left) * scale)), max(1, round((bottom - top) * scale))
    shown = whole.resize(size, Image.Resampling.BICUBIC, (left, top, right, bottom))
    pale, saved = Image.blend(shown, Image.new("RGB", size, "white"), _WHITENESS), io.BytesIO()
    pale.save(saved, "jpeg", quality=82)
    return data_url(saved.getvalue(), "image/jpeg")
