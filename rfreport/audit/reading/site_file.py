"""A draft as the text of a site file, with a comment on where each value was read."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

import yaml

from ...sites.problems import printable
from ...sites.stations import KINDS
from .choosing.options import Entry
from .draft import SiteDraft
from .finding.candidates import Candidate

PLACE_NAME = "Nearest public point"


def site_file_text(draft: SiteDraft, source_name: str, notes: Sequence[str]) -> str:
    lines = [*_comment(f"Imported from {source_name}. Check every value against that exhibit.")]
    for note in notes:
        lines += _comment(note, "- ")
    lines += ["", *_entries(draft.site, ""), *_suggestions(draft.suggestions, ""), "antennas:"]
    for each in draft.antennas:
        antenna = list(_entries(each.inputs, "    "))
        antenna = [f"  - {antenna[0].lstrip()}", *antenna[1:]] if antenna else ["  -"]
        antenna += _suggestions(each.suggestions, "    ")
        if each.filed:
            antenna += ["    filed:", *_entries(each.filed, "      ")]
        lines += antenna
    if draft.place:
        place = ["places:", f"  - name: {PLACE_NAME}", *_entries({"distance": draft.place}, "    ")]
        lines += [line if draft.has_heights else f"#{line}" for line in place]
    named = draft.site["kind"].text if "kind" in draft.site else "fixed"
    kind = next(each for name, each in KINDS.items() if name == named)
    lines += [
        "",
        "## The new exhibit states each measure as a fact. Remove the # from those in place.",
        "#mitigation:",
        *(f"#  {key}: true" for key in kind.measures),
    ]
    return "\n".join(lines) + "\n"


def _comment(text: str, bullet: str = "") -> list[str]:
    first, rest = f"# {bullet}", "# " + " " * len(bullet)
    return textwrap.wrap(
        printable(text), 98, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def _line(key: str, text: str, comment: str, indent: str) -> str:
    pair = yaml.safe_dump({key: printable(text)}, allow_unicode=True, width=100_000)
    if text == "true" or (text.replace(".", "", 1).isdigit() and key != "name"):
        pair = f"{key}: {text}"
    return f"{indent + pair.strip():<40}  # {printable(comment)}"


def _entries(entries: Mapping[str, Entry], indent: str) -> Iterator[str]:
    for key, entry in entries.items():
        yield _line(key, entry.text, entry.comment, indent)
        for other in entry.others:
            yield _line(key, other.text, f"{other.line.where} disagrees", f"{indent}# ")


def _suggestions(found: Sequence[tuple[str, Candidate]], indent: str) -> Iterator[str]:
    for key, each in found:
        words = textwrap.shorten(each.line.text, 70, placeholder=" ...")
        yield _line(key, each.text, f'perhaps; {each.line.where}: "{words}"', f"{indent}#")
