"""Problems with a fleet sheet: its worksheets, headings, rows and cells."""

from collections.abc import Sequence

from . import Audience, Message, listed, message, phrase, quoted
from .input_values import THIS

_UNDERSCORE = "an underscore (_)"
_SECTION_KEYS = {"place": "places.", "area": "areas."}


@phrase
def row(to: Audience, number: int | None, sheet: str | None) -> str:
    return f"row {number}" + (f" of sheet {sheet}" if sheet else "")


# Workbooks and worksheets

_SAVE_AGAIN = "Open it in a spreadsheet program, and save it as an .xlsx file with no password."


@message("unreadable-file")
def unreadable_workbook(to: Audience) -> str:
    return f"This workbook could not be read. {_SAVE_AGAIN}"


@message("unreadable-file")
def not_a_workbook(to: Audience, description: str) -> str:
    return f"This file cannot be read as a workbook, because it is {description}. {_SAVE_AGAIN}"


@message("csv-syntax")
def csv_syntax(to: Audience, detail: str) -> str:
    return f"This row cannot be read ({detail}). Check that its quotation marks are in pairs."


@message("no-sites")
def no_stations(to: Audience) -> str:
    return (
        "No stations were found in this file. It needs a row of headings, such as Name, Diameter, "
        "Frequency, Gain and Feed Power, followed by one row for each antenna."
    )


@message("sheet-skipped")
def hidden_sheet(to: Audience) -> str:
    return (
        "This sheet was not read, because it is hidden. Unhide it if it should be read; otherwise "
        f"start its name with {_UNDERSCORE} to remove this warning."
    )


@message("sheet-skipped")
def sheet_without_headings(to: Audience) -> str:
    return (
        "This sheet was not read, because it has no row of recognized headings. If it contains no "
        f"station data, start its name with {_UNDERSCORE} to remove this warning."
    )


# How a heading was interpreted. `check --json` gives the terminal's words as `taken_as`.


@phrase
def read_as(to: Audience, section: str, keys: Sequence[str], unit: str | None) -> str:
    is_ambiguous = section in ("filed", "backdrop") or keys[0] in ("name", "id")
    names = to.keys(_SECTION_KEYS.get(section, "") + key for key in keys)
    return (f"{section} " if is_ambiguous else "") + names + (f", in {unit}" if unit else "")


@phrase
def read_as_roof(to: Audience) -> str:
    return "the antenna's height above a roof"


@phrase
def read_as_mode(to: Audience) -> str:
    return "receive rows are left out"


@phrase
def not_used(to: Audience) -> str:
    return "not used"


@phrase
def not_used_receive(to: Audience) -> str:
    return "not used: it is for receiving"


@phrase
def not_used_duplicate(to: Audience, key: str) -> str:
    return f"not used: the table gives {to.key(key)}"


@message("heading-taken")
def headings_interpreted(to: Audience, meanings: Sequence[tuple[str, Message]]) -> str:
    each = "; ".join(f"{quoted(heading)} ({meaning.text(to)})" for heading, meaning in meanings)
    return f"These headings were interpreted as follows: {each}. Rename any that is incorrect."


# Columns


@message("unknown-column")
def unknown_column(to: Audience, heading: str, instruction: Message | None) -> str:
    return (
        f"The column {quoted(heading)} was ignored, because its heading is not recognized. "
        + (f"{instruction.text(to)} " if instruction else "")
        + f"If the column is for your own use, start its heading with {_UNDERSCORE}."
    )


@message("misspelled-column")
def misspelled_column(to: Audience, heading: str, key: str) -> str:
    """The suggestion is a heading to type, so it is the key in the app too."""
    return (
        f'The heading {quoted(heading)} appears to be a misspelling of "{key.replace("_", " ")}". '
        f"Correct it, or start it with {_UNDERSCORE} if the column should be ignored."
    )


@message("unknown-column")
def duplicate_column(to: Audience, heading: str, key: str) -> str:
    return (
        f"The column {quoted(heading)} was ignored, because another column already gives "
        f"{to.key(key)}. Delete one of the two columns, or start this heading with {_UNDERSCORE}."
    )


@message("notes-are-printed")
def notes_are_printed(to: Audience, heading: str) -> str:
    return (
        f"The contents of the column {quoted(heading)} are printed in the exhibit. If they are "
        f"private, start the heading with {_UNDERSCORE}. If they are intended for the FCC, rename "
        'the column "Exhibit Notes".'
    )


@message("unit-assumed")
def unit_assumed(to: Audience, unit: str) -> str:
    return (
        f"This column has no unit, so its frequencies were read in {unit}, the only unit that "
        f'fits them. To confirm this, add "({unit})" to the heading.'
    )


# Rows

_UNLESS_STATION = "No change is needed unless it describes a station."


@message("row-skipped")
def total_row(to: Audience, text: str) -> str:
    return (
        f"The row {quoted(text)} was skipped, because it appears to be a total. {_UNLESS_STATION}"
    )


@message("row-skipped")
def note_row(to: Audience, text: str) -> str:
    return (
        f"The row {quoted(text, 120)} was skipped, because it appears to be a note. "
        f"{_UNLESS_STATION}"
    )


@message("row-skipped")
def note_about_values(to: Audience, text: str) -> str:
    return (
        f"The row {quoted(text, 120)} was skipped, because it does not describe a station. If it "
        "changes the meaning of any values in the table, correct those values."
    )


@message("row-skipped")
def receive_row(to: Audience) -> str:
    return (
        "This row was skipped, because it describes a receive band. No change is needed unless "
        "the antenna transmits in that band."
    )


@message("hidden-row")
def hidden_row(to: Audience, number: int, same_site: Sequence[Message]) -> str:
    others = f" It belongs to the same site as {listed(each.text(to) for each in same_site)}."
    return (
        f"Row {number} is hidden, but it was included.{others if same_site else ''} Delete the "
        "row if it is obsolete; otherwise unhide it."
    )


@message("repeated-site")
def repeated_site(to: Audience, first: Message, second: Message) -> str:
    return (
        f"The same site appears in {first.text(to)} and {second.text(to)}, so the rows were read "
        "as two antennas at one site. If one is obsolete, delete it or start the name of its "
        f"sheet with {_UNDERSCORE}. If both are correct, give them different names in a column "
        'headed "Antenna Name".'
    )


@message("conflicting-rows")
def conflicting_rows(to: Audience, key: str, other_position: str) -> str:
    antenna_name = ' To name an individual antenna, use a column headed "Antenna Name".'
    return (
        f"The value of {to.key(key)} differs from the one given for the same site at "
        f"{other_position}. Make the values the same or, if these are separate sites, give the "
        f"rows different IDs.{antenna_name if key == 'name' else ''}"
    )


@message("unknown-site")
def unknown_site(to: Audience, label: str | None, section: str) -> str:
    entry = "evaluation point" if section == "place" else "area"
    fault = (
        f"The text {quoted(label)} does not match the ID or name of exactly one site."
        if label
        else "This row does not name a site."
    )
    return (
        f'{fault} In a column headed "Site", enter the ID or name of the site to which this '
        f"{entry} belongs."
    )


@message("bad-extends")
def shared_file_with_several_antennas(to: Audience, name: str) -> str:
    return (
        f"The shared file {name} lists several antennas, but a row can describe only one. Give "
        "each antenna its own row."
    )


@message("unknown-column")
def incomplete_backdrop(to: Audience) -> str:
    return (
        'The backdrop in this row was ignored, because it requires both "Backdrop File" and '
        '"Backdrop Width". Enter both or, if the column is for your own use, start its heading '
        f"with {_UNDERSCORE}."
    )


@message("shielding-basis")
def shielding_ignored(to: Audience) -> str:
    return (
        "This shielding was ignored, because no basis is given for it. Describe the shielding in "
        'a column headed "Shielding Basis".'
    )


# Cells


@message("bad-cell")
def bad_cell(to: Audience, reason: Message) -> str:
    return reason.text(to)


@message("unread-cell")
def unread_cell(to: Audience, reason: Message) -> str:
    return (
        f"{reason.text(to)} If this column is for your own use, start its heading with "
        f"{_UNDERSCORE}."
    )


@message("unknown-column")
def ignored_cell(to: Audience, reason: Message) -> str:
    return f"{reason.text(to)} The cell was ignored."


@message("unknown-column")
def cell_without_heading(to: Audience, text: str) -> str:
    return (
        f"The value {quoted(text)} was ignored, because its column has no heading. Add a heading, "
        "or delete the value."
    )


@message("bad-cell")
def cell_beyond_headings(to: Audience, text: str, delimiter: str) -> str:
    character = "a tab" if delimiter == "\t" else f'"{delimiter}"'
    return (
        f"The value {quoted(text)} is beyond the last column that has a heading. If a value in "
        f"this row contains {character}, put quotation marks around it."
    )


# Why a cell cannot be read. As in `input_values`, each has at most two sentences.


@phrase
def formula_without_result(to: Audience) -> str:
    return (
        "The formula in this cell has no saved result. Open the workbook in Excel, and save it "
        "again."
    )


@phrase
def formula_error(to: Audience, shown: str) -> str:
    return f"This cell shows the error {quoted(shown)}. Correct its formula."


@phrase
def stored_as_date(to: Audience, subject: Message = THIS) -> str:
    return f"{subject} is stored as a date. Format the cell as text, and retype the value."


@phrase
def ambiguous_separator(to: Audience, whole: str, part: str, subject: Message = THIS) -> str:
    return (
        f"{subject} is ambiguous, because the sheet does not show clearly whether it uses decimal "
        f"points or decimal commas. Write the number as either {whole}{part} or "
        f"{whole}.{part}0."
    )


@phrase
def not_two_axes(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is not a pair of dimensions. Enter the minor and major axes with a slash "
        "between them, for example 0.62/0.89."
    )


@phrase
def scan_without_panel(to: Audience, subject: Message = THIS) -> str:
    return (
        f"{subject} is a scan angle, which applies only to a panel antenna. If this is one, enter "
        '"panel" in a column headed "Type".'
    )


@phrase
def repeated_value(to: Audience, key: str, column: str | None, subject: Message = THIS) -> str:
    return (
        f"{subject} is a second value for {to.key(key)}, which is already given in column "
        f"{column}. Keep only one of the two columns."
    )
