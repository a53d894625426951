"""Messages from importing rfreport's own exhibits, and the reasons for an incomplete import."""

from collections.abc import Sequence

from . import Audience, message, quoted
from .reading import Printed, quantity

_READ_FROM_TEXT = (
    "The values were read from the printed text instead, so some may be missing. "
    "Import another copy, or compare the station with the exhibit."
)


@message("damaged-inputs")
def inputs_damaged(to: Audience) -> str:
    return f"The inputs stored in this exhibit are damaged or invalid. {_READ_FROM_TEXT}"


@message("damaged-inputs")
def inputs_too_large(to: Audience, megabytes: int) -> str:
    return f"The inputs stored in this exhibit are larger than {megabytes} MB. {_READ_FROM_TEXT}"


@message("unknown-format")
def inputs_from_later_release(to: Audience) -> str:
    return (
        "The inputs stored in this exhibit were written by a later release of rfreport, so the "
        "values were read from the printed text and some may be missing. Upgrade rfreport, and "
        "import the exhibit again."
    )


@message("several-exhibits")
def combined_pdf(to: Audience) -> str:
    return (
        "This PDF combines the exhibits of a whole build, and is not the exhibit of one station. "
        "Use each station's own PDF or Word file instead."
    )


@message("edited-exhibit")
def page_count_changed(to: Audience, built: str, found: int) -> str:
    return (
        f"The PDF was built with {built} pages and now has {found}, so it may contain other "
        "exhibits or amendments. Only the station that was originally built is imported. Check "
        "whether the added or removed pages change it."
    )


@message("edited-exhibit")
def pdf_changed(to: Audience) -> str:
    return (
        "The PDF was saved again after it was built, for example to sign it. Its tabulated inputs "
        "are unchanged, but changes to other text cannot be detected. Compare the station with "
        "the exhibit."
    )


@message("edited-exhibit")
def text_changed(to: Audience, text: str, where: str) -> str:
    change = (
        f"The text at {where} was changed after the exhibit was built, and now reads "
        f"{quoted(' '.join(text.split()), 200)}."
        if text
        else f"Text was deleted near {where} after the exhibit was built."
    )
    return f"{change} The change is not imported. Check whether it affects the station."


@message("edited-exhibit")
def figure_changed(to: Audience, text: str, where: str) -> str:
    return (
        f"A figure at {where} was changed after the exhibit was built, and the text now reads "
        f"{quoted(' '.join(text.split()), 200)}. The change is neither imported nor audited. "
        "Correct the site file, and build the exhibit again."
    )


@message("edited-exhibit")
def more_text_changed(to: Audience, count: int) -> str:
    return (
        f"The text has {count} further change{'s' * (count > 1)} that the import does not list. "
        "Compare the station with the whole exhibit."
    )


@message("edited-exhibit")
def edited_without_marks(to: Audience) -> str:
    return (
        "The exhibit was changed after it was built, and its templates do not mark the printed "
        "inputs, so the changes cannot be identified. The original inputs are imported. Compare "
        "each of them with the exhibit."
    )


@message("edited-input")
def input_edited(to: Audience, built: str, printed: Printed) -> str:
    return (
        f"The exhibit was built with {quoted(built, 200)}, but now shows "
        f"{quoted(printed[0], 200)} ({printed[1]}). The import restores the original value, and "
        "the audit uses the printed one. Check which is correct."
    )


@message("conflicting-values")
def edit_not_usable(to: Audience) -> str:
    return (
        "After editing, the exhibit does not give one readable value for this input. Correct it "
        "everywhere that it is printed, in each of its units."
    )


@message("missing-input")
def input_not_found(to: Audience, built: str) -> str:
    return (
        f"The exhibit was built with {quoted(built, 200)}, but a row or sentence that gave this "
        "value was deleted or rewritten. The import restores the original value. Check that it "
        "still applies."
    )


@message("not-read")
def result_not_found(to: Audience, key: str) -> str:
    return (
        f"The {quantity(key)} could not be found in the exhibit, so it was not audited. Check "
        "whether its row was deleted or rewritten."
    )


@message("not-read")
def result_not_usable(to: Audience, key: str, printed: Printed) -> str:
    return (
        f"The {quantity(key)} is printed as {quoted(printed[0])} ({printed[1]}), which cannot be "
        "read as one value, so it was not audited. Check it in the exhibit."
    )


@message("picture-not-imported")
def picture_not_stored(to: Audience, field: str) -> str:
    pictures = {"logo": "a logo", "backdrop": "a backdrop under its site plan"}
    picture = pictures.get(field.partition(".")[0], "a photograph")
    action = to.either(
        terminal="Enter the name of its file in the site file, and remove the # from its lines.",
        app="Add it to the station again.",
    )
    if field == "previous":
        return f"The exhibit refers to a previous version, which is not stored in it. {action}"
    return f"The exhibit has {picture}, but pictures are not imported. {action}"


@message("not-imported")
def value_not_stored(to: Audience) -> str:
    return (
        "This value was set by a program in a form that the exhibit could not store. Enter it "
        "from the exhibit."
    )


@message("unread-cell")
def cell_was_not_read(to: Audience, key: str) -> str:
    return (
        f"The exhibit was built from a sheet whose cell for {to.key(key)} could not be read, so "
        "it does not claim compliance. Enter the correct value from the sheet."
    )


@message("not-imported")
def reason_not_reproduced(to: Audience, code: str) -> str:
    return (
        f"The exhibit withheld its finding of compliance for a reason ({code}) that does not "
        "follow from the imported inputs. Read its conclusion, and resolve that reason."
    )


_SUBJECTS = {
    "barrier": "a barrier",
    "places": "evaluation points",
    "areas": "areas",
    "positions": "a site plan with antenna positions and azimuths",
    "other_sources": "a contribution from other licensees",
    "shielding": "shielding",
    "satellite_arc": "a satellite arc",
    "confirmed": "a confirmed review item",
    "no_transmit": "a transmit-inhibit zone",
    "heights": "antenna heights and elevation angles",
}


@message("not-imported")
def shown_but_not_read(to: Audience, subject: str, keys: Sequence[str], where: str) -> str:
    return (
        f"The exhibit shows {_SUBJECTS[subject]} ({where}), which could not be imported from "
        f"its text. Compliance may depend on this, so enter {to.keys(keys, 'or')} from the exhibit."
    )


@message("not-imported")
def parameter_not_recognized(to: Audience, row: str, where: str) -> str:
    return (
        f"The parameter {quoted(' '.join(row.split()), 120)} ({where}) was not recognized. Check "
        "that the station includes it."
    )


@message("not-imported")
def compliance_was_withheld(to: Audience, where: str) -> str:
    return (
        f"The exhibit does not find that the station complies ({where}), and the reasons could "
        "not be imported from its text. Read its conclusion, and enter the inputs on which those "
        "reasons depend."
    )


@message("incomplete-import")
def import_incomplete(to: Audience, count: int, key: str) -> str:
    items = "1 item needs" if count == 1 else f"{count} items need"
    return (
        f"The import is incomplete, because {items} your review. The site file lists them under "
        f"{key}, and cannot be built until you have resolved them and removed that key."
    )


@message("unknown-key")
def import_unresolved(to: Audience, items: Sequence[str], key: str) -> str:
    action = to.either(terminal=f"delete {key} from the site file", app="remove this notice")
    return (
        "This station was not imported completely. Resolve the following, and then "
        f"{action}. {' '.join(items)}"
    )
