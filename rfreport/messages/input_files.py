"""Files that cannot be found, opened or decoded."""

from collections.abc import Sequence

from . import Audience, Message, listed, message, quoted

_MOVE_INSIDE = "is outside the folder that is open in the app. Move or copy it into that folder."


@message("outside-folder")
def outside_folder(to: Audience, what: str = "file") -> str:
    return f"This {what} {_MOVE_INSIDE}"


@message("outside-folder")
def firm_outside_folder(to: Audience, path: str) -> str:
    return (
        f"The firm’s details in {path} were not used, because that file is outside the folder that "
        "is open in the app. Start the app on the folder that holds it, or enter the details on "
        "the firm’s page."
    )


@message("row-changed")
def row_changed(to: Audience, sheet: str, key: str, mark: str) -> str:
    action = to.either(
        terminal=f"To use the row, delete this file; to keep the file, set {key} to “{mark}”.",
        app="In the list of stations, choose which of the two to use.",
    )
    return f"The row in {sheet} has changed since this station file was made from it. {action}"


@message("row-changed")
def row_gone(to: Audience, sheet: str, key: str) -> str:
    action = to.either(
        terminal=f"Delete this file, or remove {key} from it to keep the station.",
        app="In the list of stations, keep the file or delete it.",
    )
    return (
        f"This station file was made from a row that is no longer in {sheet}, so the station may "
        f"have been renamed or withdrawn. {action}"
    )


@message("file-not-found")
def file_not_found(to: Audience) -> str:
    return "This file does not exist. Check its name and folder."


@message("file-not-found")
def nothing_matches(to: Audience) -> str:
    return "No file or folder matches this name. Check the spelling and the path."


@message("file-not-found")
def picture_not_found(to: Audience, path: str) -> str:
    action = to.either(
        terminal="Check the name, and give the path relative to the file that names the picture",
        app="Choose the picture again",
    )
    return f"The picture {quoted(path, 200)} was not found. {action}."


@message("unreadable-file")
def unreadable_file(to: Audience, cause: str | None) -> str:
    return f"The file cannot be read ({cause}). Close it in any other program, and try again."


@message("unreadable-file")
def unreadable_folder(to: Audience, cause: str | None) -> str:
    return f"The folder cannot be read ({cause}). Check that you have permission to open it."


@message("file-too-large")
def file_too_large(to: Audience, most_mb: int) -> str:
    return f"The file is larger than the maximum of {most_mb} MB. Divide it into smaller files."


@message("file-too-large")
def unpacks_too_large(to: Audience, most_mb: int) -> str:
    return (
        f"When uncompressed, the file is larger than the maximum of {most_mb} MB. Divide it into "
        "smaller files."
    )


@message("unknown-encoding")
def unknown_encoding(to: Audience) -> str:
    return (
        "This line contains characters that cannot be read as text. Retype the line, and save the "
        "file with UTF-8 encoding."
    )


@message("guessed-encoding")
def guessed_encoding(to: Audience, sample: str) -> str:
    return (
        f"The file was read with Windows-1252 encoding, in which this line contains "
        f"{quoted(sample)}. If that is not what you typed, save the file with UTF-8 encoding."
    )


@message("unknown-file-type")
def unknown_file_type(to: Audience, suffixes: Sequence[str]) -> str:
    return f"This type of file is not supported. Save it as a {listed(suffixes, 'or')} file."


@message("unknown-file-type")
def unknown_starter_type(to: Audience) -> str:
    return (
        "A starter file of this type cannot be created. Use a name that ends in .yaml, .csv or "
        ".xlsx."
    )


@message("no-sites")
def empty_file(to: Audience) -> str:
    action = to.either(
        terminal='Run "rfreport new" to create a starter file',
        app="Delete it, and create a new station",
    )
    return f"The file is empty. {action}."


@message("no-sites")
def only_shared_files(to: Audience) -> str:
    return (
        "A file whose name starts with an underscore (_) contains shared values and is not read "
        "as a station. If it does describe a station, remove the underscore from its name."
    )


@message("no-sites")
def empty_folder(to: Audience, suffixes: Sequence[str]) -> str:
    return (
        f"The folder contains no {listed(suffixes, 'or')} file. Check that it is the correct "
        "folder."
    )


@message("file-skipped")
def copy_read_instead(to: Audience, copy: str) -> str:
    return (
        f"This file was skipped, because {copy} has the same name and was read instead. Make any "
        "changes in that file."
    )


@message("file-skipped")
def only_a_previous_version(to: Audience, later: str) -> str:
    return (
        f"This file was skipped, because {later} uses it as its previous version. To turn off this "
        "advice, move it to a folder whose name starts with an underscore."
    )


@message("file-skipped")
def file_skipped(to: Audience, reason: Message) -> str:
    return f"This file was skipped. {reason.text(to)}"


# Files of shared values, which `extends` names


@message("bad-extends")
def extends_not_a_name(to: Audience) -> str:
    return (
        f"The value of {to.key('extends')} is not a file name. Enter the name of a YAML file, or "
        "a list of names."
    )


@message("bad-extends")
def shared_file_not_yaml(to: Audience, name: str) -> str:
    return f"The shared file {quoted(name)} is not a YAML file. Name a .yaml or .yml file."


@message("bad-extends")
def shared_file_outside_folder(to: Audience, name: str) -> str:
    return f"The shared file {quoted(name)} {_MOVE_INSIDE}"


@message("bad-extends")
def shared_file_not_found(to: Audience, name: str, path: str) -> str:
    return (
        f"The shared file {quoted(name)} was not found at {path}. Check the name, and give the "
        "path relative to the file that names it."
    )


@message("extends-cycle")
def extends_cycle(to: Audience, names: Sequence[str]) -> str:
    return (
        f"These shared files refer to each other in a loop: {' -> '.join(names)}. Remove the "
        '"extends" line from one of them.'
    )


@message("bad-extends")
def extends_too_deep(to: Audience, most: int) -> str:
    return (
        f"More than {most} shared files refer to one another in a chain. Combine some of them to "
        "shorten the chain."
    )


@message("bad-extends")
def shared_file_structure(to: Audience, name: str) -> str:
    return (
        f"The shared file {name} does not contain exactly one group of keys and values. Write it "
        'as "key: value" lines, with no "---" line between them.'
    )
