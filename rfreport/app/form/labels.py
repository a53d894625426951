"""What the form calls each key, and the messages of `check` in those words."""

import re

from ...sites import Area, Place
from ...sites.model import SECTIONS, is_key
from ...sites.stations import KINDS
from ..store.editing import steps_of
from .typed import model_at

# Any other key is its own label.
_LABELS = {
    "kind": "Kind of station",
    "blanket": "Blanket license",
    "type": "Type of antenna",
    "count": "How many",
    "amplifiers": "Amplifiers on at once",
    "length": "Boom length",
    "max_scan": "Widest scan",
    "min_elevation": "Lowest elevation",
    "max_elevation": "Highest elevation",
    "no_transmit": "Muted sectors",
    "feed_power": "Power at the feed",
    "duty_cycle_basis": "What limits the duty cycle",
    "shielding_basis": "What shields it",
    "other_sources": "Other licensees",
    "tier": "Who goes there",
    "outline": "Corners",
    "file": "Picture",
    "format": "File format",
    "extends": "Shared files",
    "confirmed": "Doubts that you confirmed",
    "prepared_by": "Signer",
    "exhibit": "Exhibit label",
    "other": "Other measures",
    "auto_shutoff": "Automatic shutoff",
    "mitigation": "Measures",
    "filed": "Figures of the old exhibit",
    "photos": "Pictures",
    "backdrop": "Picture behind the plan",
    "eirp": "EIRP",
    "frn": "FRN",
    "id": "ID",
}
_HEIGHTS: dict[object, str] = {Place: "Head height", Area: "Floor height"}
_CHOICES = {
    "kind": {str(name): f"{name.capitalize()}: {kind.summary}" for name, kind in KINDS.items()},
    "type": {"dish": "Dish", "panel": "Flat panel", "compact": "Compact", "yagi": "Yagi or helix"},
    "tier": {"general": "The public", "occupational": "Trained people only"},
    "paper": {"a4": "A4"},
}
DOUBTS = {
    "implausible-efficiency": "The efficiency is as low as it seems",
    "receive-band": "It transmits in a band that others receive in",
    "measure-not-in-place": "The measures are in place",
    "duty-cycle-window": "The duty cycle holds in every 6 minutes",
    "shielded-in-beam": "The shielding holds in the beam",
}
# What a message tells a user of the command line, and what is said in the app.
_REWORDINGS = {
    r"list [a-z-]+ under confirmed": "confirm it",
    r"^[a-z-]+ is confirmed, but": "A doubt is confirmed, but",
    r"set (these|training) to true under mitigation": r"tick \1 under Measures",
    r"add blanket: true": "tick “Blanket license”",
    r"remove blanket\b": "untick “Blanket license”",
    r"Change this site's (id|file name)\.": "Rename or delete one of them.",
    r"\b(such as|its gain:) [a-z_]+: ": r"\1 ",
    r" \(such as \[\[.*\]\]\)": "",
    r" \((m(in|ax)_elevation|no_transmit)\)": "",
    r"^Add outline": "Add its corners",
    r"^Not ready to file: ": "",
    r"\bor set kind to\b": "or set the kind of station to",
    r"each as \[east, north\]": "each as east, north",
    r"Add it\. (?=[A-Z].*such as)": "",
    r"\bGive the picture relative to this file\b": "Choose it again",
    r"\bAdd contact to the site\b": "Fill in Contact, under Filing",
    r" ?Rename it to keep the edits, or use --force to overwrite it\.": " It is not in the ZIP.",
    r" ?--force replaces it\.": "",
    r"Change this site's file name or id, choose another folder, or use --force to replace it": (
        "Rename this station, or set the old files aside"
    ),
    r"(Build or delete it|Delete it, or build that site again)\.": "It is not in the ZIP.",
    r"--pdf-engine plutoprint builds (.*) Name either engine.*": r"The fast engine builds \1",
    r"Use --pdf-engine weasyprint or --format docx": "Build without the fast engine",
    r"(?<=W/cm)2\b": "²",
}
_SETTING = re.compile(r"\b(?:add|use) (kind|type): (\w+)")
_WORD = re.compile(r"(?<![\w./\\-])[a-z]+(?:_[a-z]+)*(?![\w/\\-]|\.\w)")
_QUOTED = re.compile(r'("[^"]*")')
_LISTED = re.compile(r"(?<=under Measures: )[a-z_, ]+")


def label_of(key: str, model: object = None) -> str:
    if key == "height" and model in _HEIGHTS:
        return _HEIGHTS[model]
    return _LABELS.get(key) or key.replace("_", " ").capitalize()


def choice_label(key: str, choice: str) -> str:
    return _CHOICES.get(key, {}).get(choice) or choice[:1].upper() + choice[1:]


def entry_label(key: str, index: int) -> str:
    return f"{label_of(key).removesuffix('s')} {index + 1}"


def field_label(path: str, antennas: int) -> str:
    """Such as "Place 2, Distance". A lone antenna goes without saying."""
    steps, parts = steps_of(path), list[str]()
    for number, step in enumerate(steps):
        if isinstance(step, int):
            holder = str(steps[number - 1])
            if holder in SECTIONS.get(model_at(steps[: number - 1]) or Area, {}):
                is_lone = holder == "antennas" and antennas == 1
                parts[-1:] = [] if is_lone else [entry_label(holder, step)]
        elif is_key(step):
            parts.append(label_of(step, model_at(steps[:number])))
    return ", ".join(parts)


def in_form_words(message: str) -> str:
    for pattern, words in _REWORDINGS.items():
        message = re.sub(pattern, words, message)
    # What stands in straight quotes is the user's own text.
    pieces = _QUOTED.split(message)
    pieces[::2] = map(_with_labels, pieces[::2])
    text = "".join(pieces)
    return text if re.match(r"\S+\.\w|rfreport", text) else text[:1].upper() + text[1:]


def _with_labels(text: str) -> str:
    def setting(found: re.Match[str]) -> str:
        choice = choice_label(found[1], found[2]).partition(":")[0]
        return f"set “{label_of(found[1])}” to “{choice}”"

    def word(found: re.Match[str]) -> str:
        key = found[0]
        if key in ("eirp", "frn", "id"):
            return label_of(key)
        # A key of one word reads as that word.
        return f"“{label_of(key)}”" if is_key(key) and "_" in key else key

    text = _LISTED.sub(lambda keys: ", ".join(map(label_of, keys[0].split(", "))), text)
    return _SETTING.sub(setting, _WORD.sub(word, text))
