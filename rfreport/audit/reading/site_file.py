"""Write a draft as a site file, with a comment on where each value was read."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence

from ...sites.problems import printable
from ...sites.stations import KINDS
from ..yaml_text import scalar_text, with_comment
from .draft import SiteDraft
from .extraction.candidates import Candidate
from .selection.options import Entry

PLACE_NAME = "Nearest public point"


def site_file_text(draft: SiteDraft, opening: Sequence[str]) -> str:
    lines = [*opening, *_entries(draft.site, ""), *_suggestions(draft.suggestions, ""), "antennas:"]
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
        "## The new exhibit states each mitigation measure as a commitment.",
        "## Remove the # from each one that has been implemented.",
        "#mitigation:",
        *(f"#  {key}: true" for key in kind.measures),
    ]
    return "\n".join(lines) + "\n"


def _line(key: str, text: str, comment: str, indent: str) -> str:
    return with_comment(f"{indent}{key}: {scalar_text(printable(text))}", comment)


def _entries(entries: Mapping[str, Entry], indent: str) -> Iterator[str]:
    for key, entry in entries.items():
        yield _line(key, entry.text, entry.comment, indent)
        for other in entry.others:
            yield _line(
                key, other.text, f"a conflicting value at {other.line.where}", f"{indent}# "
            )


def _suggestions(found: Sequence[tuple[str, Candidate]], indent: str) -> Iterator[str]:
    for key, each in found:
        words = textwrap.shorten(each.line.text, 70, placeholder=" ...")
        yield _line(key, each.text, f'unconfirmed; {each.line.where}: "{words}"', f"{indent}#")
