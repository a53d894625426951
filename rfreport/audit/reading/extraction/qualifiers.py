"""Words that change the meaning of a power or a gain, such as "per carrier" or "dBd"."""

import re
from dataclasses import replace

from .candidates import POWER_KEYS, RADIATED_KEYS, Candidate, Evidence, UnreadLine
from .labels import RATINGS

DIPOLE_GAIN_DBI = 2.15
_BANDWIDTH = (
    r"(/|\b(per|in|over|within)\b)( [a-z-]+){0,3} ?(\d{1,3}(\.\d+)?[ -]?)?"
    r"(k|m|mega|kilo)?(hz|hertz)\b"
)
_SPECTRAL = re.compile(
    rf"(?i)\b4[ -]?khz|\(1 ?mhz|spectral|\b(psd|esd|eirps?d)\b|e\.?i\.?r\.?p\.? ?dens|{_BANDWIDTH}"
)
_EIRP = r"\be\.?i\.?r\.?p\b|isotropic"
_ERP = r"\be\.?r\.?p\b|(effective|equivalent) radiated"
# "EIRP" or "ERP" after a value, unless it introduces the next one: "40 W (EIRP of 65 dBW)".
_BESIDE = re.compile(
    rf"(?i)[\s(,]*((?!(to|for|before|gives?|yields?|not)\b)[a-z]+ ){{0,2}}?"
    rf"((?P<eirp>{_EIRP})|{_ERP})(?![a-z\s=]*-?\d)"
)
_RATIO = re.compile(
    r"(?i)\b(ratio|factor|numeric(al(ly)?)?|linear|absolute|abs|times|(dimension|unit)less"
    r"|no units?|real number|w/w)\b"
)
_ONE_CARRIER = re.compile(
    r"(?i)(\bper|\beach( of( the)?)?|/) ?(\w+ )?(carrier|channel|transponder)"
)
_EACH = re.compile(r"(?i)\b(each|apiece)\b(?! (of )?(the )?antenna)")
_CARRIERS = re.compile(r"(?i)\b(carriers|channels)\b")
_EACH_OF = r"\b(per|each( of( the)?( \w+)?)?) "
_ONE_PART = re.compile(
    r"(?i)(\bper|\beach|/) ?(port|beam|pol|element|path|chain)"
    rf"|{_EACH_OF}(feed|horn|port|beam|polari[sz]ation|path|chain)s?\b"
)
AMPLIFIER = r"(amplifier|hpa|twta?|sspa|buc|klystron|transmitter)"
ONE_AMPLIFIER = rf"{_EACH_OF}{AMPLIFIER}"
_PAST_AMPLIFIER = re.compile(r"(?i)feed|flange|horn|omt|antenna|output")
_DRIVE = re.compile(rf"(?i)\b({AMPLIFIER}( rf)?|l.band) input|\bdrive (power|level)|input drive")
_VOLTS = r" ?(?:(?i:v ?[ad]c|volts?)|V)\b"
_BETWEEN = r"(?i:[^a-z]|\b(?:at|to|from|max|typ|typical|nominal|a)\b|hz\b){0,30}"
_TOTAL = re.compile(r"(?i)total|all (\w+ )?carriers|aggregate|combined|composite")
# Words for the most that a part may be fed. Permissible exposure limits are excluded.
_CEILING = re.compile(
    r"(?i)\b(allow(able|ed)|permi(ssible|tted)|acceptable|recommended)\b"
    r"(?! (\w+ )?(expos|limit|level|densit|mpe))|\bsafe (\w+ ){0,2}(power|input)"
    r"|\b(power|input) limit\b|\b(do|must) (not|never) exceed|\babsolute max|\baccepts?\b"
)


def is_spectral(text: str) -> bool:
    return bool(_SPECTRAL.search(text))


def is_for_one_carrier(text: str) -> bool:
    return bool(_ONE_CARRIER.search(text))


def is_total(text: str) -> bool:
    return bool(_TOTAL.search(text))


def is_past_amplifier(label: str) -> bool:
    """Whether a label names a point after the amplifier, which "input power" alone does not."""
    return bool(_PAST_AMPLIFIER.search(label))


def qualified_power(found: Candidate, label: str, after: str) -> Candidate | UnreadLine:
    """`label` is the text before the value, and `after` is the rest of its cell or its clause."""
    if found.key not in POWER_KEYS:
        return found
    words = f"{label} {after}"
    if is_spectral(words):
        return UnreadLine(found.line, "spectral")
    found = _if_radiated(found, label, after)
    is_one, is_unsure = _ONE_CARRIER.search(words), _ONE_PART.search(words) or RATINGS.search(words)
    if found.key not in RADIATED_KEYS:
        if found.text.endswith(" MW"):  # no amplifier gives that, so it may be mW in capitals
            return UnreadLine(found.line, "no_unit", found.text)
        is_unsure = is_unsure or _CEILING.search(words)
        if not is_past_amplifier(label):
            is_unsure = is_unsure or _DRIVE.search(label) or _supply(found, label)
        if found.key == "feed_power" and not _TOTAL.search(label):
            is_unsure = is_unsure or re.search(f"(?i){ONE_AMPLIFIER}", words)
    elif not _TOTAL.search(words):
        is_one = is_one or _EACH.search(words) or re.search(r"(?i)\bcarrier\b", words)
        is_unsure = is_unsure or (None if is_one else _CARRIERS.search(words))
    if is_one or (_EACH.search(words) and _CARRIERS.search(words) and not _TOTAL.search(words)):
        found = replace(found, label=f"{found.label} per carrier")
    return replace(found, evidence=Evidence.HINT) if is_unsure else found


def _supply(found: Candidate, label: str) -> re.Match[str] | None:
    """Find a supply voltage that marks the power as consumption, unlike "BUC: 16 W, 24 VDC"."""
    if re.search(r"(?i)\b(rf|transmit|tx)\b", label) or " dB" in found.text:
        return None
    number = rf"(?<![\d.]){re.escape(found.text.split()[0])}(?![\d.])"
    patterns = [rf"\d{_VOLTS}{_BETWEEN}{number}", number + _VOLTS]
    if re.search(r"(?i)\binput\b", label):
        patterns.append(rf"{number} ?(?i:k?w|watts?){_BETWEEN}\d{_VOLTS}")
    return re.search("|".join(patterns), found.line.text)


def _if_radiated(found: Candidate, label: str, after: str) -> Candidate:
    """The word beside the value outranks the label, as in "Power: 48.6 kW ERP"."""
    if beside := _BESIDE.match(after):
        return replace(found, keys=("eirp" if beside["eirp"] else "erp",))
    if re.search(f"(?i){_EIRP}", label):
        return found
    if re.search(f"(?i){_ERP}", label):
        names_both = re.search(r"(?i)feed|flange|input|output|\bnot\b", label)
        return replace(
            found, keys=("erp",), evidence=Evidence.HINT if names_both else found.evidence
        )
    # A "radiated power" may or may not include the gain.
    is_vague = found.key == "power" and re.search(r"(?i)\bradiated", label)
    return replace(found, evidence=Evidence.HINT) if is_vague else found


def qualified_gain(found: Candidate, label: str, after: str, unit: str | None) -> Candidate:
    """Handle dBd and numeric ratios for a number with no unit. `unit` is that of its row."""
    if re.match(r"(?i)[\s(]*dBd\b", after) or (not unit and re.search(r"(?i)\bdBd\b", label)):
        dbi = float(found.text.split()[0]) + DIPOLE_GAIN_DBI
        return replace(found, keys=("gain",), text=f"{dbi:g} dBi", evidence=Evidence.WORDS)
    if _RATIO.search(after) or (not unit and _RATIO.search(label)):
        return replace(found, keys=("gain_ratio",), text=found.text.split()[0])
    return found
