"""The words around a power or a gain that make it another quantity than its label names."""

import re
from dataclasses import replace

from .candidates import POWERS, Basis, Candidate, Unread
from .labels import RATINGS

DIPOLE_GAIN_DBI = 2.15
_BANDWIDTH = (
    r"(/|\bper\b|\bin\b|\bover\b|\bwithin\b)( [a-z-]+){0,3} ?(\d{1,3}(\.\d+)?[ -]?)?(k|m|mega|kilo)?"
    r"(hz|hertz)\b"
)
_SPECTRAL = re.compile(
    rf"(?i)\b4[ -]?khz|\(1 ?mhz|spectral|\b(psd|esd|eirps?d)\b|e\.?i\.?r\.?p\.? ?dens|{_BANDWIDTH}"
)
_EIRP = r"\be\.?i\.?r\.?p\b|isotropic"
_ERP = r"\be\.?r\.?p\b|(effective|equivalent) radiated"
_RATIO = re.compile(
    r"(?i)\b(ratio|factor|numeric(al(ly)?)?|linear|absolute|abs|times|(dimension|unit)less"
    r"|no units?|w/w)\b"
)
_ONE_CARRIER = re.compile(
    r"(?i)(\bper|\beach( of( the)?( \w+)?)?|/) ?(\w+ )?(carrier|channel|transponder)"
    r"|\b(each|apiece)\b(?! \w)|\beach (for|with|on|at)\b"
)
_ONE_PART = re.compile(r"(?i)(\bper|\beach|/) ?(port|beam|pol|element|path|chain)")
_TOTAL = re.compile(r"(?i)total|all (\w+ )?carriers|aggregate|combined|composite")
_AMPLIFIER = re.compile(r"(?i)\b(hpa|amplifier|twt|sspa|buc)")


def is_spectral(text: str) -> bool:
    return bool(_SPECTRAL.search(text))


def qualified_power(found: Candidate, label: str, after: str) -> Candidate | Unread:
    """`label` is the text before the value, and `after` is the rest of its cell or its clause."""
    if found.key not in POWERS:
        return found
    words = f"{label} {after}"
    if is_spectral(words):
        return Unread(found.line, "spectral")
    # The word beside the value outranks the label, as in "Power: 48.6 kW ERP".
    beside = re.match(rf"(?i)[\s(]*(\w+ )??({_EIRP}|{_ERP})", after)
    name = beside[2] if beside and beside[1] in (None, "of ", "peak ", "max ", "mean ") else label
    is_unsure = _ONE_PART.search(words) or RATINGS.search(words)
    if re.search(f"(?i){_EIRP}", name):
        found = replace(found, keys=("eirp",)) if name is not label else found
    elif re.search(f"(?i){_ERP}", name):
        is_unsure = is_unsure or re.search(r"(?i)feed|flange|input|output|\bnot\b", name)
        found = replace(found, keys=("erp",))
    elif re.search(r"(?i)\bradiated", words) and found.key == "power":
        is_unsure = True  # it may or may not include the gain
    is_radiated, is_total = found.key in ("eirp", "erp"), _TOTAL.search(words)
    if _ONE_CARRIER.search(words) and not re.search("each (of )?(the )?antenna", words):
        if is_radiated or not _AMPLIFIER.search(words):
            found = replace(found, label=f"{found.label} per carrier")
    elif is_radiated and not is_total and re.search(r"(?i)\bcarrier\b", words):
        found = replace(found, label=f"{found.label} per carrier")
    elif is_radiated and not is_total and re.search(r"(?i)\b(carriers|channels)\b", words):
        is_unsure = True
    return replace(found, basis=Basis.HINT) if is_unsure else found


def qualified_gain(found: Candidate, label: str, after: str, unit: str | None) -> Candidate:
    """For a number with no unit of its own. `unit` is that of its row."""
    if re.match(r"(?i)[\s(]*dBd\b", after) or (not unit and re.search(r"(?i)\bdBd\b", label)):
        dbi = float(found.text.split()[0]) + DIPOLE_GAIN_DBI
        return replace(found, keys=("gain",), text=f"{dbi:g} dBi", basis=Basis.WORDS)
    if _RATIO.search(after) or (not unit and _RATIO.search(label)):
        return replace(found, keys=("gain_ratio",), text=found.text.split()[0])
    return found
