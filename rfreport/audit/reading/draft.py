"""From an exhibit's findings to the keys of a site file, with what the user should know."""

import contextlib
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from pydantic import ValidationError

from ...hazard.equations import GAIN_DBI
from ...sites import Antenna, Filed, Site
from ...sites.model import keys_of
from ...sites.problems import quoted
from ...sites.values import units
from ...sites.values.kinds import FiledFigure, filed_figure
from ..figures import EXACT, agrees
from .conventions import conventions_used
from .documents import Line
from .findings import Finding, Findings

_PARSERS: dict[str, Callable[[str], float]] = {
    "efficiency": units.fraction,
    "duty_cycle": units.fraction,
    "gain": units.gain_dbi,
    "line_loss": units.loss_db,
    "radome_loss": units.loss_db,
    "frequency": lambda text: units.band(text).low_mhz,
}
_OTHER_PARSERS = (units.length_m, units.power_w, units.area_m2, units.density_mw_cm2, float)


@dataclass(frozen=True)
class Entry:
    text: str
    comment: str
    others: tuple[Finding, ...] = ()  # where the exhibit gives another value


@dataclass
class Draft:
    site: dict[str, Entry] = field(default_factory=dict)
    antenna: dict[str, Entry] = field(default_factory=dict)
    filed: dict[str, Entry] = field(default_factory=dict)
    notes: list[tuple[str, str]] = field(default_factory=list)  # a problem code and its message

    def unread(self, line: Line, reason: str) -> None:
        text = quoted(" ".join(line.text.split()), 120)
        self.notes.append(("not-read", f"Not read, {line.where}: {text} {reason}."))


def make_draft(findings: Findings) -> Draft:
    draft = Draft()
    for line, reason in dict.fromkeys(findings.unread):
        draft.unread(line, reason)
    by_key = defaultdict(list)
    for finding in sorted(findings.found, key=lambda finding: finding.in_passing):
        by_key[finding.key].append(finding)
    _settle_decibels(by_key, draft)
    entries = {key: _entry(key, found, draft) for key, found in by_key.items() if found}
    draft.site = {key: entries[key] for key in keys_of(Site) if key in entries}
    draft.filed = {key: entries[key] for key in keys_of(Filed) if key in entries}
    inputs = {key: entries[key] for key in keys_of(Antenna) if key in entries and key != "name"}
    ratio = entries.get("gain_ratio")
    if (
        ratio
        and "gain" not in inputs
        and (figure := _figure("gain_ratio", ratio.text))
        and figure.value > 0
    ):
        gain = f"{GAIN_DBI(G=figure.value):.3f} dBi"
        inputs["gain"] = Entry(gain, f"{ratio.comment}, from the ratio {ratio.text}")
    draft.antenna = _inputs(inputs, draft)
    _recognize_conventions(draft)
    return draft


def _figure(key: str, text: str) -> FiledFigure | None:
    for parse in (_PARSERS[key],) if key in _PARSERS else _OTHER_PARSERS:
        try:
            return filed_figure(parse, text)
        except ValueError:
            continue
    return None


def _same(first: Finding, second: Finding) -> bool:
    """Whether one is the other, perhaps with fewer digits."""
    if second.in_passing and "-" in first.text:
        with contextlib.suppress(ValueError):
            band, mentioned = units.band(first.text), units.band(second.text)
            return band.low_mhz <= mentioned.low_mhz <= band.high_mhz
    a, b = _figure(first.key, first.text), _figure(second.key, second.text)
    if a is None or b is None:
        return first.text == second.text
    return agrees(a, b.value, EXACT) or agrees(b, a.value, EXACT)


def _entry(key: str, found: list[Finding], draft: Draft) -> Entry:
    first = found[0]
    others: list[Finding] = []
    for finding in found[1:] if key not in keys_of(Site) else []:
        if not any(_same(known, finding) for known in (first, *others)):
            others.append(finding)
    if others:
        values = " and as ".join(f"{each.text} ({each.line.where})" for each in (first, *others))
        message = f"The exhibit gives {key} as {values}. The first is used; check which is right."
        draft.notes.append(("conflicting-values", message))
    return Entry(first.text, first.line.where, tuple(others))


def _settle_decibels(by_key: dict[str, list[Finding]], draft: Draft) -> None:
    """A power in bare dB means dBW only if the feed power confirms it."""
    losses = [_figure("line_loss", finding.text) for finding in by_key["line_loss"]]
    feeds = [_figure("feed_power", finding.text) for finding in by_key["feed_power"]]

    def confirmed(finding: Finding) -> bool:
        power = _figure(finding.key, finding.text + "W")
        drops = [loss.value for loss in losses if loss] if finding.key == "amplifier_power" else []
        return finding.key != "eirp" and any(
            power and feed and agrees(feed, power.value / 10 ** (drop / 10))
            for feed in feeds
            for drop in drops or [0]
        )

    for key in ("amplifier_power", "feed_power", "eirp"):
        settled = []
        for finding in by_key[key]:
            if not finding.text.endswith(" dB"):
                settled.append(finding)
            elif confirmed(finding):
                where = f"{finding.line.where}, as dB: the feed power confirms dBW"
                settled.append(
                    replace(finding, text=finding.text + "W", line=Line(finding.line.text, where))
                )
            else:
                draft.unread(finding.line, "could be dBW or dBm, and no feed power confirms either")
        by_key[key] = settled


def _inputs(inputs: dict[str, Entry], draft: Draft) -> dict[str, Entry]:
    """One power is an input. The others, and the wavelength, are results to be audited."""
    inputs.pop("wavelength", None)
    if "amplifier_power" in inputs and ("line_loss" in inputs or "feed_power" not in inputs):
        unused = ["feed_power", "eirp"]
    else:
        unused = ["amplifier_power", "line_loss", "amplifiers"]
        unused += ["eirp"] if "feed_power" in inputs else []
        draft.filed.pop("feed_power" if "feed_power" in inputs else "eirp", None)
    if "duty_cycle_basis" not in inputs:
        unused.append("duty_cycle")
    for key in unused:
        if (entry := inputs.pop(key, None)) and key not in draft.filed:
            reason = (
                "no mechanism is named" if key == "duty_cycle" else "the power is taken at the feed"
            )
            draft.notes.append(
                ("not-used", f"{key} {entry.text} ({entry.comment}) is not used: {reason}.")
            )
    # A sheet for a dish with no subreflector still prints that row, with a zero.
    level = draft.filed.get("subreflector")
    if level and (figure := _figure("subreflector", level.text)) and figure.value == 0:
        del draft.filed["subreflector"]
    return inputs


def _recognize_conventions(draft: Draft) -> None:
    texts = {key: entry.text for key, entry in draft.antenna.items()}
    try:
        antenna = Antenna.model_validate(
            texts | {"filed": {k: e.text for k, e in draft.filed.items()}}
        )
    except ValidationError:
        return  # the importer reports what is missing
    for key, text, evidence in conventions_used(antenna):
        draft.antenna[key] = Entry(text, evidence)
        message = f"{key} is set to {text}: {evidence}. Remove it to use the default method."
        draft.notes.append(("older-convention", message))
