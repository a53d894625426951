"""Why the app cannot make a change to the files of its folder."""

from collections.abc import Sequence

from . import Audience, Message, message

_RELOAD = "Reload the page."


@message("cannot-edit")
def no_longer_listed(to: Audience, file: str) -> str:
    return f"The file {file} is no longer in the list. {_RELOAD}"


@message("cannot-edit")
def list_outdated(to: Audience) -> str:
    return f"The folder has changed since this list was loaded. {_RELOAD}"


@message("cannot-edit")
def draft_gone(to: Audience) -> str:
    return f"This draft has already been saved or deleted. {_RELOAD}"


@message("cannot-edit")
def name_taken(to: Audience, stem: str) -> str:
    return f"Another file is already named {stem}. Choose another name."


@message("cannot-edit")
def no_mitigation_chosen(to: Audience) -> str:
    return "Choose at least one mitigation measure to change."


@message("cannot-edit")
def firm_holds_station_values(to: Audience, file: str, keys: Sequence[str]) -> str:
    return (
        f"The file {file} contains values that describe a station: {to.keys(keys)}. They are not "
        "applied with the firm’s details. Move them to a shared file with another name."
    )


@message("cannot-edit")
def no_row_chosen(to: Audience) -> str:
    return "Choose a row of a sheet that does not have a station file yet."


@message("cannot-edit")
def row_unreadable(to: Audience, position: str, cause: Message) -> str:
    return f"Correct {position}, and replace the sheet. {cause.text(to)}"


@message("cannot-edit")
def row_unnamed(to: Audience, position: str) -> str:
    return f"The station at {position} has no name. Enter one in the sheet."


@message("cannot-edit")
def file_has_other_stations(to: Audience, file: str) -> str:
    return f"The file {file} also contains other stations. Delete only this station from it."


@message("cannot-edit")
def examples_exist(to: Audience, folder: str) -> str:
    return f"The folder {folder} already exists. Rename or remove it to add the examples again."


@message("cannot-edit")
def station_not_changed(to: Audience, name: str, cause: Message) -> str:
    return f"The station “{name}” could not be changed. {cause.text(to)}"


@message("cannot-edit")
def rows_not_editable(to: Audience, sheet: str, stations: str) -> str:
    return (
        f"Nothing was changed, because the sheet {sheet} contains {stations}. Choose “Make station "
        "files” first, or change the sheet."
    )


@message("cannot-edit")
def has_unsaved_changes(to: Audience, name: str) -> str:
    return f"“{name}” has unsaved changes. Open it, and save or discard them first."


@message("cannot-edit")
def has_dependents(to: Audience, file: str, stations: str) -> str:
    return (
        f"The file {file} was not changed, because it supplies values to {stations}. Remove it "
        f"from {to.key('extends')} there first."
    )


@message("cannot-edit")
def no_changed_row(to: Audience) -> str:
    return f"No row differs from its station file any longer. {_RELOAD}"


@message("cannot-edit")
def cannot_replace(to: Audience, upload: str, file: str) -> str:
    return (
        f"The file {upload} cannot replace {file}. Replace a sheet with a sheet, and a site file "
        "with a site file."
    )


@message("cannot-edit")
def replacement_name_taken(to: Audience, name: str) -> str:
    return f"The folder also contains {name}. Replace or delete that file first."


@message("cannot-edit")
def upload_unreadable(to: Audience, name: str, line: int | None, cause: Message) -> str:
    where = f", because of a problem on line {line}" if line else ""
    return f"The file {name} was not added{where}. {cause.text(to)}"


@message("cannot-edit")
def upload_has_no_station(to: Audience, name: str) -> str:
    return f"The file {name} was not added, because it contains no station. Check its contents."


@message("changed-meanwhile")
def other_step_is_last(to: Audience) -> str:
    return (
        "Nothing was undone or redone, because the folder has changed since this list was loaded. "
        "Check which change the button now names."
    )


@message("changed-meanwhile")
def step_outdated(to: Audience, name: str) -> str:
    return (
        f"This step cannot be undone or redone, because {name} has been changed since. Edit the "
        "file instead."
    )


@message("changed-meanwhile")
def changed_meanwhile(to: Audience) -> str:
    return (
        "Your changes were not saved, because another program or browser tab changed the file "
        "after this page loaded it. Both that change and your work on this page have been kept. "
        "Choose which to use."
    )


@message("cannot-write")
def read_only(to: Audience) -> str:
    return "This file is read-only. Make it writable, or copy the station."


@message("file-not-found")
def not_in_trash(to: Audience) -> str:
    return f"This file is no longer among the deleted files. {_RELOAD}"


@message("unknown-file-type")
def not_yaml(to: Audience) -> str:
    return "The app can edit only YAML site files. Make a station file from this one first."


@message("no-sites")
def station_not_in_file(to: Audience) -> str:
    return "The file no longer contains this station. Open the station again from the list."


@message("cannot-edit")
def unsafe_edit(to: Audience) -> str:
    return (
        "The app cannot make this change without affecting the rest of the file. Make it in a "
        "text editor, and then open the station again."
    )


@message("cannot-edit")
def list_is_shared(to: Audience, key: str) -> str:
    return f"The entries under {to.key(key)} come from a shared file. Add to them in that file."


@message("cannot-edit")
def entry_is_shared(to: Audience) -> str:
    return "This entry comes from a shared file. Change it in that file."


@message("unknown-key")
def no_such_field(to: Audience) -> str:
    return f"The form has no such field. {_RELOAD}"
