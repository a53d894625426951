"""What the reader tells the user. In each, {each} is a candidate and {text} the value used."""

from typing import Any

Note = tuple[str, str]  # a problem's code and its message
LEVEL_NOT_READ = "Level not read"
_EACH = "{each.text} ({each.line.where})"
# By name: the code, and the message.
_NOTES = {
    "lost": "lost-decimal-point {key} reads EACH, and the other figures bear out {text}. That "
    "looks like a decimal point lost in a scan, so {text} is used. Check the original.",
    "slip": "derived-value {key} {each.remark} ({each.line.where}). Its area gives {each.text}.",
    "derived": "derived-value {key} is taken as {text}, from {how} EACH.",
    "rivals": "conflicting-values The exhibit gives {key} as {entry.text} ({entry.comment}) and as "
    "{others}. The first {why}; check which is right.",
    "edge_wrong": "conflicting-values At {at}, {key} is {entry.text} ({entry.comment}), which does "
    "not follow from the inputs.",
    "convention": "older-convention {key} is set to {text}: {why}. Remove it to use the default "
    "method.",
    "edge": "not-used The exhibit also works this antenna at {at}. The column for {text} is used.",
    "other": "not-used {key} EACH is not used: {text} fits the other figures at least as well.",
    "included": "not-used {each.key} EACH is not used: the power is taken to include it.",
    "one_amplifier": "not-used The exhibit has {count} amplifiers, but its figures follow from "
    "one. If they transmit at once, add amplifiers.",
    "duty": "not-used duty_cycle EACH is not used: no mechanism is named.{more}",
    "place": "not-used The nearest public point, at {text}, needs the antenna's height. Add that, "
    "and then remove the # from places.",
    "hint": "not-used {key} may be {others}, but {why}. It stands as a comment.",
}
WHY_BLANK = {
    "hint": "the exhibit does not say so plainly, and no other figure bears it out",
    "height": "a height must be of a named point, above the roof or ground that people stand on",
    "power": "the exhibit leaves open how many carriers or amplifiers it is for",
    "other": "the exhibit gives another value too, or it does not go with the other inputs",
}
REASONS = {
    "garbled": "has a garbled number, and digits are never repaired",
    "no_unit": "has a number with no unit that fits",
    "unfit_unit": "has no value with a unit that fits",
    "bare_level": "has a level with no unit",
    "range": "gives a range in place of a level",
    "leader": "could be {0} or 0.{0}, because the leader runs into the number",
    "decibels": "could be dBW or dBm, and no other figure confirms either",
    "unusable": "has a number that cannot be used",
    "stray": "also gives {0}, which was not compared",
    "unmatched": "gives {0}, which could not be matched to a figure",
    "no_level": "names the region {0}, and no level was found for it",
    "more_power": "may make the power higher than it is stated",
    "no_value": "names {0}, and no value was found for it",
}


def note(name: str, others: Any = (), **values: Any) -> Note:
    code, _, message = _NOTES[name].replace("EACH", _EACH).partition(" ")
    listed = (" and as " if name == "rivals" else " or ").join(_EACH.format(each=c) for c in others)
    return code, message.format(others=listed, **values)
