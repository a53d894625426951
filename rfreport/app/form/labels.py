"""What the form calls each key, in its fields and in its messages."""

from ...messages import Audience
from ...sites import Area, Site
from ...sites.model import SECTIONS, is_key
from ...sites.model import label_of as label_of
from ...sites.stations import KINDS
from ..store.editing import steps_of
from .typed import model_at

_CHOICES = {
    "kind": {str(name): f"{name.capitalize()}: {kind.summary}" for name, kind in KINDS.items()},
    "type": {"dish": "Dish", "panel": "Flat panel", "compact": "Compact", "yagi": "Yagi or helix"},
    "tier": {"general": "The public", "occupational": "Trained personnel only"},
    "occupied_below": {"true": "Yes: a building", "false": "No: a platform, bridge or shelter"},
    "paper": {"a4": "A4"},
}


def choice_label(key: str, choice: str) -> str:
    default = choice[:1].upper() + choice[1:] if choice else "Not specified"
    return _CHOICES.get(key, {}).get(choice, default)


def entry_label(key: str, index: int) -> str:
    return f"{label_of(key).removesuffix('s')} {index + 1}"


def field_label(path: str, antennas: int) -> str:
    """Return a label such as "Evaluation point 2, Distance". A single antenna is not named."""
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


class FormAudience(Audience):
    """Words messages for a user of the app, with the form's labels in place of keys."""

    def key(self, key: str) -> str:
        section, _, name = key.rpartition(".")
        return f"“{label_of(name, SECTIONS[Site].get(section))}”"

    def choice(self, key: str, value: str) -> str:
        return f"“{choice_label(key, value).partition(':')[0]}”"

    def turn_on(self, *keys: str) -> str:
        return f"select {self.keys(keys)}"

    def either(self, *, terminal: str, app: str) -> str:
        return app


FORM = FormAudience()
