"""Messages from reading an exhibit's text: files that are refused, and how values were read."""

from collections.abc import Sequence

from . import Audience, Message, listed, message, phrase, quoted

Printed = tuple[str, str]  # a value, and where the exhibit prints it

_QUANTITIES = {
    "eirp": "EIRP",
    "area": "aperture area",
    "near_field": "near-field power density",
    "far_field": "far-field power density",
    "transition": "transition region power density",
    "radome": "power density at the radome",
    "subreflector": "power density at the subreflector",
    "feed": "power density at the feed",
    "surface": "power density at the antenna surface",
    "ground": "power density between the antenna and the ground",
    "near_field_off_axis": "off-axis near-field power density",
    "far_field_off_axis": "off-axis far-field power density",
    "near_field_extent": "near-field extent",
    "far_field_distance": "far-field distance",
    "min_elevation": "minimum elevation angle",
    "max_elevation": "maximum elevation angle",
    "max_scan": "maximum scan angle",
    "count": "number of antennas",
    "amplifiers": "number of amplifiers",
    "carriers": "number of carriers",
    "backoff": "back-off",
    "any_height": "antenna height",
    "place": "distance to the nearest public point",
}


def quantity(key: str) -> str:
    """Return the name in words of the input or the result that has this key."""
    return _QUANTITIES.get(key, key.replace("_", " "))


def cited(printed: Printed) -> str:
    return f"{printed[0]} ({printed[1]})"


# Files that cannot be read


def _run_ocr(to: Audience) -> str:
    starter = to.either(terminal='a file from "rfreport new"', app="a new station")
    return f"Run text recognition (OCR) on it first, or enter its values in {starter}."


@message("no-text")
def no_text(to: Audience) -> str:
    return f"The file contains no text, so it is probably a scan or a picture. {_run_ocr(to)}"


@message("encrypted-file")
def password_protected(to: Audience) -> str:
    return "The file is encrypted with a password. Open it, and save a copy without one."


@message("encrypted-file")
def old_word_format(to: Audience, description: str) -> str:
    return f"The file is {description}, which cannot be read. Save it as .docx."


@message("unknown-file-type")
def zip_archive(to: Audience) -> str:
    return "The file is a ZIP archive, which cannot be read. Unpack it first."


@message("unknown-file-type")
def unreadable_type(to: Audience, description: str) -> str:
    return f"The file is {description}, which cannot be read. Save it as a PDF file."


@message("damaged-file")
def cut_short(to: Audience, description: str) -> str:
    return f"The file is {description}, which cannot be read. Obtain another copy."


@message("damaged-file")
def damaged_exhibit(to: Audience, file_type: str) -> str:
    return (
        f"The file is damaged or is not a {file_type} file. Obtain another copy, or save it again."
    )


@message("file-too-large")
def exhibit_too_long(to: Audience, most: int, unit: str) -> str:
    return f"The file has more than {most:,} {unit}. Save the pages of the exhibit separately."


@message("no-values")
def no_values(to: Audience) -> str:
    return (
        "No antenna parameters were found. Values can be read from tables, from lines such as "
        '"Antenna diameter (D) = 1.2 meters", and from sentences that give a value with its unit.'
    )


@message("page-not-read")
def page_not_read(to: Audience, page: int) -> str:
    return (
        f"Page {page} was not read, because it is a picture that may contain text, or its text "
        "cannot be extracted. If it contains parameters or results, run text recognition (OCR) on "
        "it. If it is only a photograph or a drawing, remove the page from a copy of the file and "
        "use that copy."
    )


@message("page-not-read")
def annotations_not_read(to: Audience, page: int) -> str:
    return (
        f"Page {page} has filled form fields or comments, and their text was not read. If they "
        "contain parameters or results, flatten them into the page with a PDF editor. Otherwise, "
        "delete them from a copy of the file and use that copy."
    )


@message("page-not-read")
def picture_not_read(to: Audience, picture: str) -> str:
    return (
        f"The text in {picture} was not read, and it may be a table. If it contains parameters or "
        "results, type them into a copy of the file, or run text recognition (OCR) on it. "
        "Otherwise, remove the picture from a copy of the file and use that copy."
    )


@message("not-used")
def hidden_text(to: Audience, page: int) -> str:
    return (
        f"Page {page} contains numbers that are cropped, covered or invisible, and they are not "
        "used. Check the imported values against the page as it is displayed."
    )


# How a value was read


@phrase
def for_antenna(to: Audience, number: int, note: Message) -> str:
    return f"Antenna {number}: {note.text(to)}"


@message("lost-decimal-point")
def decimal_point_restored(to: Audience, key: str, printed: Printed, restored: str) -> str:
    return (
        f"The {quantity(key)} is printed as {cited(printed)}, but the other figures indicate "
        f"{restored}. The decimal point was probably lost in scanning, so {restored} is used. "
        "Check the original."
    )


@message("derived-value")
def size_from_area(to: Audience, key: str, printed: Printed, size: str) -> str:
    return (
        f"The {quantity(key)} is printed as {cited(printed)}, which is not a length. "
        f"It is assumed to be {size}, calculated from the area."
    )


@message("derived-value")
def gain_without_unit(to: Audience, printed: Printed) -> str:
    return (
        f"The gain is assumed to be {cited(printed)}, but the exhibit gives no unit, so it could "
        "also be a numeric ratio. Check it against the antenna's data sheet."
    )


_SOURCES = {
    "erp": "the 2.15 dB gain of a dipole and the ERP of",
    "radius": "the radius of",
    "area": "the area of",
    "wavelength": "the wavelength of",
    "band": "the other figures and the band of",
    "losses": "the sum of the listed losses, of which the first is",
    "multiple": "{count} carriers or amplifiers of",
}


@phrase
def derivation(to: Audience, source: str, text: str, count: int = 1) -> str:
    return f"from {_SOURCES[source].format(count=count)} {text}"


@message("derived-value")
def value_derived(to: Audience, key: str, text: str, how: Message, where: str) -> str:
    return f"The {quantity(key)} is assumed to be {text}, calculated {how.text(to)} ({where})."


def _given_twice(key: str, values: Sequence[Printed]) -> str:
    return f"The exhibit gives the {quantity(key)} as {' and as '.join(map(cited, values))}."


@message("conflicting-values")
def input_given_twice(to: Audience, key: str, values: Sequence[Printed]) -> str:
    return (
        f"{_given_twice(key, values)} The first value is used because it best fits the other "
        "figures. Check which is correct."
    )


@message("conflicting-values")
def result_given_twice(to: Audience, key: str, values: Sequence[Printed]) -> str:
    return f"{_given_twice(key, values)} The first value is audited. Check which is correct."


@message("conflicting-values")
def second_row_disagrees(to: Audience, key: str, printed: Printed, computed: str) -> str:
    return (
        f"The second value of the {quantity(key)} is printed as {cited(printed)}, but the inputs "
        f"give {computed} mW/cm2. The compliance findings rest on this value, so check that row."
    )


@message("conflicting-values")
def wrong_at_band_edge(to: Audience, frequency: str, key: str, printed: Printed) -> str:
    return (
        f"At {frequency}, the {quantity(key)} is printed as {cited(printed)}, which does not "
        "follow from the inputs. Check that column of the exhibit."
    )


@phrase
def convention_evidence(to: Audience, key: str) -> str:
    if key == "wavelength":
        return "the exhibit's distances follow from this rounded value"
    return "the exhibit's surface power density follows from this formula, not from 4P/A"


@message("older-convention")
def older_convention(to: Audience, key: str, text: str) -> str:
    return (
        f"The import set {to.key(key)} to {text}, because {convention_evidence(key).text(to)}. "
        "Remove it to use the default method."
    )


@message("not-used")
def other_band_edge(to: Audience, frequency: str, used: str) -> str:
    return f"The exhibit also evaluates this antenna at {frequency}. The column for {used} is used."


@message("not-used")
def other_value(to: Audience, key: str, printed: Printed, used: str) -> str:
    return (
        f"The {quantity(key)} of {cited(printed)} is not used, because {used} fits the other "
        "figures at least as well."
    )


@message("not-used")
def included_in_power(to: Audience, key: str, printed: Printed) -> str:
    return (
        f"The {quantity(key)} of {cited(printed)} is not used, because the stated power is "
        "assumed to include it."
    )


@message("not-used")
def input_is_drive(to: Audience, printed: Printed) -> str:
    return (
        f"The input power of {cited(printed)} is not used, because it is so far below another "
        "stated power that it probably drives the amplifier. Check that it is not the feed power."
    )


@message("conflicting-values")
def feed_far_below(to: Audience, feed: Printed, amplifier: Printed) -> str:
    return (
        f"The feed power of {cited(feed)} is used, but it is at least 10 dB below the stated "
        f"power of {cited(amplifier)}. Check that it is the most that can reach the feed."
    )


@message("conflicting-values")
def powers_may_add(to: Audience, values: Sequence[Printed]) -> str:
    return (
        f"The powers of {listed(map(cited, values))} seem to be for different polarizations, "
        "feeds or amplifiers. If these transmit at the same time, enter their total."
    )


@message("not-used")
def one_amplifier(to: Audience, count: int) -> str:
    return (
        f"The exhibit lists {count} amplifiers, but its figures follow from one. If they transmit "
        f"at the same time, add {to.key('amplifiers')}."
    )


@message("not-used")
def duty_cycle_without_basis(to: Audience, printed: Printed, was_applied: bool) -> str:
    effect = " The filed power densities include it, so the new ones are higher." * was_applied
    return (
        f"The duty cycle of {cited(printed)} is not used, because the exhibit names no mechanism "
        f"that enforces it.{effect}"
    )


@message("not-used")
def point_needs_height(to: Audience, distance: str) -> str:
    action = to.either(
        terminal="remove the # from the lines under places", app="add the evaluation point"
    )
    return (
        f"The nearest public point, at {distance}, cannot be evaluated without the antenna "
        f"height. Add the height, and then {action}."
    )


_WHY_UNCONFIRMED = {
    "hint": "the exhibit does not state it clearly, and no other figure confirms it",
    "height": "the exhibit does not say which part of the antenna is that high above the roof "
    "or ground on which people stand",
    "power": "the exhibit does not say how many carriers or amplifiers it covers",
    "other": "the exhibit also gives another value, or it is inconsistent with the other inputs",
}


@message("not-used")
def unconfirmed_value(to: Audience, key: str, values: Sequence[Printed], why: str) -> str:
    shown = to.either(terminal="written as a comment", app="offered as a suggestion")
    return (
        f"The {quantity(key)} may be {listed(map(cited, values), 'or')}, but "
        f"{_WHY_UNCONFIRMED[why]}. It is {shown} for you to confirm."
    )


_WHY_NOT_READ = {
    "garbled": "contains a garbled number, and digits are never guessed",
    "separator": "contains a separator that could mark either decimals or thousands",
    "spectral": "gives a spectral density, which does not determine the total power or EIRP",
    "erp": "gives an ERP that may not be the station's total, so enter the power or the EIRP",
    "qualifier": "may mean that {value} is for one carrier or one bandwidth and is not the total",
    "large_power": "gives {value}, which may be the highest EIRP",
    "citation": "gives a number that may be either a result or the number of an equation",
    "arc": "gives the satellite arc {value}, which can be added once the station has coordinates",
    "azimuth": "gives azimuths, which are not imported; add them if they limit the pointing",
    "no_unit": "contains a number without a suitable unit",
    "unfit_unit": "contains no value with a suitable unit",
    "density_without_unit": "gives a power density without a unit",
    "range": "gives a range instead of one power density",
    "leader": "could mean {value} or 0.{value}, because the dotted leader runs into the number",
    "decibels": "could be in dBW or dBm, and no other figure confirms either",
    "unusable": "contains a number that cannot be used",
    "stray": "also gives {value}, which was not compared",
    "unmatched": "gives {value}, which could not be matched to a known quantity",
    "more_power": "suggests that the power may be higher than stated",
    "no_value": "refers to the {quantity}, but no value was found for it",
}


def _line_fault(line: str, why: str, value: str) -> str:
    fault = _WHY_NOT_READ[why].format(value=value, quantity=quantity(value))
    return f"The text {quoted(' '.join(line.split()), 120)} {fault}."


@message("not-read")
def line_not_read(to: Audience, where: str, line: str, why: str, value: str) -> str:
    return f"A value was not read at {where}. {_line_fault(line, why, value)}"


@message("not-read")
def density_not_read(to: Audience, where: str, line: str, why: str, value: str) -> str:
    return f"A power density was not read at {where}. {_line_fault(line, why, value)}"


@message("wrong-verdict")
def finding_contradicted(
    to: Audience, key: str, printed: Printed, exceeds: bool, limit: str, finding: str
) -> str:
    return (
        f"The {quantity(key)} of {cited(printed)} {'exceeds' if exceeds else 'complies with'} the "
        f"MPE limit of {limit} mW/cm2, but the exhibit says {quoted(finding, 80)}. The printed "
        "finding contradicts the printed figure."
    )


@message("figures-disagree")
def figures_disagree(to: Audience, keys: Sequence[str]) -> str:
    details = to.either(terminal=' Run "rfreport audit" for the details.', app="")
    return (
        f"These figures do not follow from the inputs as read: {listed(map(quantity, keys))}. "
        f"Either the exhibit is in error or an input was misread.{details}"
    )
