"""Messages about building many stations, and about the files in the output folder."""

import errno
from collections.abc import Sequence

from . import Audience, Message, listed, message, phrase

_MOST_LISTED = 6
_WRITE_REMEDIES = {
    errno.ENOSPC: "The disk is full. Free some space, and try again.",
    errno.EDQUOT: "The disk quota is used up. Free some space, and try again.",
    errno.EROFS: "The folder is read-only. Choose another folder.",
    errno.EACCES: (
        "If it is open in another program, close it. If the folder is read-only, choose another."
    ),
}
_NOT_IN_ZIP = "Outdated files are left out of the ZIP; set the old files aside and build again."


def _files(names: Sequence[str]) -> str:
    more = len(names) - _MOST_LISTED
    return listed([*names[:_MOST_LISTED], f"{more} more"] if more > 0 else names)


@message("cannot-write")
def cannot_write(to: Audience, cause: str | None, error_number: int | None) -> str:
    remedy = _WRITE_REMEDIES.get(error_number or 0, "Check the folder, or choose another.")
    return f"The file could not be written ({cause}). {remedy}"


@message("file-exists")
def file_exists(to: Audience) -> str:
    return "This file already exists and was not replaced. Choose another name."


@phrase
def station_at(to: Audience, position: str) -> str:
    return f"the output of the station at {position}"


@phrase
def overview_page(to: Audience) -> str:
    return "the overview page"


@phrase
def combined_pdf(to: Audience) -> str:
    return "the combined PDF"


@message("name-clash")
def name_clash(to: Audience, name: str, rival: Message, is_named_by_file: bool) -> str:
    what = "file name" if is_named_by_file else to.key("id")
    action = to.either(
        terminal=f"Change the {what} of this station", app="Rename or delete one of them"
    )
    return f"The file {name} would have the same name as {rival.text(to)}. {action}."


@message("shared-row-name")
def named_after_sheets(to: Audience, names: Sequence[str]) -> str:
    return (
        "Different sheets use the same ID or name for a station, so these exhibits also have the "
        f"name of their sheet: {_files(names)}. If one sheet is an earlier edition of another, "
        "remove it."
    )


@message("output-taken")
def output_taken(to: Audience, name: str, folder: str, source: str | None) -> str:
    action = to.either(
        terminal=(
            "Change the file name or id of this station, choose another folder, or use --force to "
            "replace the file"
        ),
        app="Rename this station, or set the old files aside",
    )
    return (
        f"The file {name} in {folder} was built from {source or 'another source'}, so it was not "
        f"replaced. {action}."
    )


@message("edited-output")
def edited_output(to: Audience, name: str) -> str:
    action = to.either(
        terminal="Rename it to keep the edits, or use --force to overwrite it.", app=_NOT_IN_ZIP
    )
    return (
        f"The file {name} has been edited since it was built, so it was not replaced and is now "
        f"out of date. {action}"
    )


@message("edited-output")
def unknown_output(to: Audience, name: str) -> str:
    action = to.either(
        terminal="Rename it to keep it, or use --force to overwrite it.", app=_NOT_IN_ZIP
    )
    return (
        f"The file {name} has been edited or replaced, and does not show which inputs it was built "
        f"from. It was kept, but it may be out of date. {action}"
    )


@message("edited-output")
def foreign_overview(to: Audience) -> str:
    action = to.either(terminal="Rename it, or use --force to overwrite it.", app=_NOT_IN_ZIP)
    return f"This file was not written by rfreport, so it was not replaced. {action}"


@message("stale-output")
def orphaned_output(to: Audience, names: Sequence[str]) -> str:
    action = to.either(terminal="Delete them, or build those stations again.", app=_NOT_IN_ZIP)
    return (
        "These files belong to stations that have been removed, renamed or moved: "
        f"{_files(names)}. {action}"
    )


@message("stale-output")
def outdated_collection(to: Audience, is_combined_pdf: bool) -> str:
    how = to.either(terminal="with --combine", app="from the command line")
    return (
        "This file shows earlier versions of some exhibits. Build all of its stations again"
        f"{f' {how}' if is_combined_pdf else ''}, or delete it."
    )


@message("stale-output")
def outdated_output(to: Audience, folder: str, names: Sequence[str]) -> str:
    action = to.either(terminal="Build those formats again, or delete the files.", app=_NOT_IN_ZIP)
    return (
        f"These files in {folder} come from an earlier version of this station or of rfreport: "
        f"{_files(names)}. {action}"
    )


@message("stale-output")
def output_of_failed_station(to: Audience, folder: str, names: Sequence[str]) -> str:
    return (
        f"This station could not be built, and these files in {folder} remain from an earlier "
        f"build: {_files(names)}. Do not file them."
    )


@message("incomplete-combination")
def incomplete_combination(to: Audience, failed: int, total: int) -> str:
    effect = "is incomplete" if failed < total else "was not written"
    return (
        f"This file {effect}, because {failed} of {total} stations could not be built. Correct "
        "the errors, and build again."
    )


@message("pdf-engine")
def untagged_engine(to: Audience) -> str:
    return (
        "The Pango library is not installed, so PlutoPrint writes the PDFs, without tags for "
        "screen readers. Install Pango if you need tagged PDFs."
    )


@message("faster-engine")
def faster_engine(to: Audience) -> str:
    engine = to.either(terminal="The option --pdf-engine plutoprint", app="The fast engine")
    action = to.either(
        terminal="Specify either engine to turn off this advice",
        app="Select “Fast engine” if you do not need them",
    )
    return (
        f"{engine} builds a fleet several times as fast, but its PDFs have no tags for screen "
        f"readers. {action}."
    )


@message("strict")
def warning_under_strict(to: Audience) -> str:
    option = to.either(terminal="--strict", app="strict checking")
    return f"This station was not built, because {option} treats warnings as errors. Resolve them."


@message("worker-died")
def worker_died(to: Audience) -> str:
    return "The process that was building this station stopped unexpectedly. Build again."


@message("system-error")
def system_error(to: Audience, cause: str) -> str:
    return (
        f"The operating system reported an error ({cause}). Check that the disk is not full and "
        "that you have access to the folder."
    )


@message("internal-error")
def internal_error(to: Audience, cause: str) -> str:
    return (
        f"An internal error occurred while this station was being processed ({cause}). Please "
        "report it, and attach the site file."
    )


@phrase
def waiting_for_folder(to: Audience) -> str:
    return "Another build is writing to the output folder. This one will start when it ends."


@phrase
def interrupted(to: Audience) -> str:
    return (
        "The build was interrupted. Every file written so far is complete; run the command again "
        "to continue."
    )
