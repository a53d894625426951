"""What surrounds the sections: the letterhead, the title, the running heads and the photographs."""

import re
from dataclasses import dataclass

from markupsafe import Markup

from ...version import __version__
from ..pictures import site_picture
from ..running_heads import css_content
from .blocks import Cell, Figure, Table, label, marked_input, side_by_side
from .writer import Writer, plain_text

_LONGEST_NAME, _LONGEST_EXHIBIT_LABEL = 80, 36  # that fit in a running head


@dataclass(frozen=True)
class Page:
    title: Markup
    author: str | None
    version: str
    paper: str
    layout: str
    running_heads: dict[str, Markup]  # by corner, as HTML
    margin_boxes: dict[str, Markup]  # the same, as CSS


@dataclass(frozen=True)
class Heading:
    logo: Markup | None
    letterhead: tuple[str, ...]
    identification: Table | None


def station(w: Writer) -> dict[str, object]:
    keys = (
        "name kind licensee call_sign file_number frn id location exhibit date prepared_by contact"
        " revision"
    )
    facts = {key: getattr(w.site, key) or "" for key in keys.split()}
    return facts | {"ready_to_file": w.analysis.ready_to_file}


def page(w: Writer, title: Markup, revision: str | None = None) -> Page:
    site = w.site
    exhibit = site.exhibit and _shortened(site.exhibit, _LONGEST_EXHIBIT_LABEL)
    footer = "footer_left" if w.analysis.ready_to_file else "not_ready_footer"
    heads = {
        "top-left": w.say("header_left", name=_shortened(site.name, _LONGEST_NAME)),
        "top-right": w.say("header_right", exhibit=exhibit or w.say("default_exhibit_label")),
        "bottom-left": w.say(footer, title=_with_revision(w, title, revision)),
        "bottom-right": w.say("footer_right"),
    }
    boxes = {corner: css_content(text) for corner, text in heads.items()}
    return Page(title, site.prepared_by, __version__, site.paper, site.layout, heads, boxes)


def _with_revision(w: Writer, title: Markup, revision: str | None) -> Markup:
    if not revision:
        return title
    has_own_word = re.match(
        r"(?![IVX]+\b)[^\W\d]{3}", revision
    )  # such as "Rev. B" or "Amendment 1"
    name = "title_and_revision" if has_own_word else "title_and_revision_number"
    return w.say(name, title=title, revision=_shortened(revision, _LONGEST_EXHIBIT_LABEL))


def heading(w: Writer) -> Heading:
    site, fmt = w.site, w.fmt
    latitude, longitude = site.latitude_deg, site.longitude_deg
    is_cut_short = site.exhibit and len(site.exhibit) > _LONGEST_EXHIBIT_LABEL
    values = {
        "licensee": site.licensee,
        "location": site.location,
        "latitude": None if latitude is None else fmt.coordinate(latitude, "NS"),
        "longitude": None if longitude is None else fmt.coordinate(longitude, "EW"),
        "exhibit": site.exhibit if is_cut_short else None,
        "call_sign": site.call_sign,
        "file_number": site.file_number,
        "frn": site.frn,
        "id": site.id,
        "date": site.date,
        "revision": site.revision,
    }
    pairs = [(w.say(f"station_{k}"), marked_input(k, text)) for k, text in values.items() if text]
    widths, rows = side_by_side(pairs, across=2, label_width=11)
    if site.contact:
        contact = Cell(marked_input("contact", site.contact), span=3)
        rows.append([label(w.say("station_contact")), contact])
    logo = None
    if site.logo:
        alt = plain_text(w.say("logo_description"))
        logo = site_picture(site, site.logo, alt, 170, 40 if w.is_full else 30, "logo")
    return Heading(logo, site.letterhead, Table(widths, rows) if rows else None)


def photos(w: Writer) -> list[Figure]:
    figures = []
    for index, photo in enumerate(w.site.photos):
        caption = photo.caption or plain_text(w.say("photo_without_caption"))
        image = site_picture(w.site, photo.file, caption, 440, 195, f"photos[{index}].file")
        figures.append(Figure(f"photo-{index}", image, caption))
    return figures


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1].rstrip() + "…"
