"""The findings of an audit, for the terminal and the app."""

from collections.abc import Mapping, Sequence

from . import Audience, listed, phrase
from .quantities import limit_name

_COUNTED = {
    "understating": ("figure understates the exposure", "figures understate the exposure"),
    "unchecked": ("figure could not be checked", "figures could not be checked"),
    "conflicting": ("quantity has conflicting values", "quantities have conflicting values"),
    "contradicted": (
        "printed finding contradicts its figure",
        "printed findings contradict their figures",
    ),
    "lost_points": ("figure has lost its decimal point", "figures have lost their decimal points"),
    "inputs_missing": ("input is no longer printed", "inputs are no longer printed"),
    "figures_edited": (
        "edited figure could not be checked",
        "edited figures could not be checked",
    ),
    "undone_by_edits": (
        "input was edited, and with it the station is not ready to file",
        "inputs were edited, and with them the station is not ready to file",
    ),
    "pages_not_read": ("page was not read", "pages were not read"),
    "pictures_not_read": ("picture was not read", "pictures were not read"),
    "figures_not_read": ("result was not read", "results were not read"),
    "lines_not_read": ("other line was not read", "other lines were not read"),
}


def _limits(tiers: Sequence[str]) -> str:
    return listed(f"the {limit_name(tier)}" for tier in tiers)


def _finding_changes(tiers: Sequence[str]) -> str:
    return f"The compliance finding changes for {_limits(tiers)}."


@phrase
def cannot_be_checked(to: Audience) -> str:
    return "NOT CHECKED. The inputs do not describe this part of the antenna."


@phrase
def agrees_by_convention(to: Audience, convention: str, tiers: Sequence[str]) -> str:
    effect = f" {_finding_changes(tiers)}" if tiers else ""
    return (
        f"Agrees with the older formula {convention}. The 4P/A of OET Bulletin 65 gives twice "
        f"this value.{effect}"
    )


@phrase
def figure_agrees(to: Audience, tiers: Sequence[str]) -> str:
    if not tiers:
        return "Agrees."
    return f"Agrees, but the two values lie on opposite sides of {_limits(tiers)}."


@phrase
def misprinted(to: Audience) -> str:
    return (
        "DISAGREES as printed. A decimal point was probably lost in scanning. Check the original."
    )


@phrase
def figure_disagrees(
    to: Audience, understates: bool, tiers: Sequence[str] | None, cause: str | None
) -> str:
    """`tiers` is None for a figure that no limit applies to."""
    sentences = [f"DISAGREES. It {'understates' if understates else 'overstates'} the exposure."]
    if tiers is not None:
        sentences.append(_finding_changes(tiers) if tiers else "No compliance finding changes.")
    sentences.append(f"Likely cause: {cause}." if cause else "The cause is not known.")
    return " ".join(sentences)


@phrase
def not_audited(to: Audience) -> str:
    return "The file could not be audited."


@phrase
def audit_summary(
    to: Audience, passed: bool, checked: int, wrong: int, counts: Mapping[str, int]
) -> str:
    figures = f"{checked} figure{'s' * (checked > 1)}"
    if wrong:
        opening = f"{wrong} of {figures} {'disagrees' if wrong == 1 else 'disagree'}."
    elif passed:
        opening = f"All {figures} agree." if checked > 1 else "The only figure agrees."
    elif checked:
        opening = f"NOT PASSED, although no figure disagrees ({checked} compared)."
    else:
        opening = "NOT PASSED. There are no filed figures to compare."
    details = [f"{count} {_COUNTED[key][count > 1]}" for key, count in counts.items() if count]
    return f"{opening} {listed(details)}." if details else opening


@phrase
def passed_old_limit_only(to: Audience, keys: Sequence[str], limit: str) -> str:
    return (
        "These regions were filed within the former single limit of 5 mW/cm2, but exceed the "
        f"current general population limit of {limit} mW/cm2: {', '.join(keys)}."
    )
