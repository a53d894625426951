"""A draft as the text of a site file, with a comment on where each value was read."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

import yaml

from ...sites import Mitigation
from ...sites.model import keys_of
from ...sites.problems import printable
from .draft import Draft
from .options import Entry

PLACE_NAME = "Nearest public point"


def site_file_text(draft: Draft, source_name: str, notes: Sequence[str]) -> str:
    lines = [*_comment(f"Imported from {source_name}. Check every value against that exhibit.")]
    for note in notes:
        lines += _comment(note, "- ")
    lines += ["", *_entries(draft.site, ""), "antennas:"]
    for each in draft.antennas:
        antenna = list(_entries(each.inputs, "    "))
        if each.filed:
            antenna += ["    filed:", *_entries(each.filed, "      ")]
        lines += [f"  - {line.lstrip()}" for line in antenna[:1]] + antenna[1:]
    if draft.place:
        place = ["places:", f"  - name: {PLACE_NAME}", *_entries({"distance": draft.place}, "    ")]
        lines += [line if draft.has_heights else f"#{line}" for line in place]
    lines += [
        "",
        "## The new exhibit states each measure as a fact. Remove the # from those in place.",
        "#mitigation:",
        *(f"#  {key}: true" for key in keys_of(Mitigation) if key != "other"),
    ]
    return "\n".join(lines) + "\n"


def _comment(text: str, bullet: str = "") -> list[str]:
    first, rest = f"# {bullet}", "# " + " " * len(bullet)
    return textwrap.wrap(
        printable(text), 98, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def _entries(entries: Mapping[str, Entry], indent: str) -> Iterator[str]:
    def line(key: str, text: str, comment: str) -> str:
        pair = yaml.safe_dump({key: printable(text)}, allow_unicode=True, width=100_000)
        if text.replace(".", "", 1).isdigit() and key != "name":
            pair = f"{key}: {text}"
        return f"{pair.strip():<{40 - len(indent)}}  # {comment}"

    for key, entry in entries.items():
        yield indent + line(key, entry.text, entry.comment)
        for other in entry.others:
            yield f"{indent}# " + line(key, other.text, f"{other.line.where} disagrees")
