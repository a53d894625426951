"""Failures to start the app, and its replies to requests, which have no problem code."""

from collections.abc import Sequence

from . import Audience, Message, listed, message, phrase


@message("cannot-write")
def not_a_folder(to: Audience, path: str) -> str:
    return f"The path {path} is a file. Specify a folder."


@message("port-in-use")
def port_in_use(to: Audience, port: int, cause: str | None) -> str:
    action = to.either(terminal="Omit --port, or specify another port", app="Start rfreport again")
    return f"Port {port} cannot be used ({cause}). {action}."


@message("cannot-write")
def shortcut_failed(to: Audience) -> str:
    return "Windows did not create the shortcut. Create a shortcut to rfreport-app.exe manually."


@phrase
def no_token(to: Audience) -> str:
    return (
        "This page needs the address that rfreport gave when it started. Start rfreport again, and "
        "use the page that it opens."
    )


@phrase
def wrong_host(to: Audience) -> str:
    return "The app responds only at the address that it gave when it started. Use that address."


@phrase
def foreign_page(to: Audience) -> str:
    return "The app responds only to its own pages. Use the page that rfreport opened."


@phrase
def bad_request(to: Audience) -> str:
    return "The request was not understood. Reload the page."


@phrase
def request_failed(to: Audience, cause: str, log: str) -> str:
    return f"An internal error occurred ({cause}). Please report it, and attach {log}."


@phrase
def upload_too_large(to: Audience, max_mb: int) -> str:
    return f"The file is larger than the maximum of {max_mb} MB. Use a smaller file."


@phrase
def upload_type_unknown(to: Audience, name: str, suffixes: Sequence[str]) -> str:
    return f"The file {name} is not of a supported type. Save it as {listed(suffixes, 'or')}."


@phrase
def no_build_running(to: Audience) -> str:
    return "No build has been started. Choose “Build all” first."


@phrase
def nothing_built(to: Audience) -> str:
    return "Nothing has been built yet. Choose “Build all” first."


@phrase
def build_outdated(to: Audience) -> str:
    return "The folder has changed since the last build. Choose “Build all” again."


@phrase
def row_not_saved(to: Audience) -> str:
    return "A row of a sheet cannot be saved here. Change it in the sheet, or make a station file."


@phrase
def no_exhibit_yet(to: Audience) -> str:
    return "There is no exhibit yet. Correct the errors first."


@phrase
def save_before_modifying(to: Audience) -> str:
    return (
        "A modification starts from a saved station that has a result. Enter the station as it was "
        "last filed, save it, and then start the modification."
    )


@phrase
def modification_started(to: Audience, file: str) -> str:
    return (
        f"The saved station is kept as {file}. Enter the changes, and the date and file number of "
        "the new filing."
    )


@phrase
def nothing_to_audit(to: Audience) -> str:
    return "There is nothing to audit. Drop an old exhibit on the list of stations first."


@phrase
def firm_not_valid(to: Audience, cause: Message) -> str:
    return f"The firm’s details were not saved. {cause.text(to)}"
