"""Changes to the folder. Each goes through the journal, and answers with what it did."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, abort, jsonify, request, url_for
from flask.typing import ResponseReturnValue
from pydantic import BaseModel

from .. import uploads
from ..folder_actions import FolderActions
from ..state import state
from ..store.journal import Change
from ..store.trash import Deleted
from .requests import parse_request, uploaded
from .stations import UPLOAD_SUFFIXES

routes = Blueprint("folder", __name__)


class ActionRequest(BaseModel):
    keys: list[str] = []  # of the chosen stations
    file: str = ""
    draft: str = ""
    name: str = ""
    stem: str = ""
    when: str = ""
    step: str = ""  # the key of the change to undo or redo
    measures: dict[str, bool] = {}


def _rename(actions: FolderActions, params: ActionRequest) -> Change:
    station = actions.chosen(params.keys)[0] if params.keys else None
    return actions.rename(
        station.file if station else params.file, params.stem, station, params.name
    )


_ACTIONS: dict[str, Callable[[FolderActions, ActionRequest], Change]] = {
    "delete": lambda actions, params: actions.delete(actions.chosen(params.keys)),
    "delete-file": lambda actions, params: actions.delete_file(params.file),
    "delete-unsaved": lambda actions, params: actions.delete_unsaved(params.draft),
    "restore": lambda actions, params: actions.app.trash.restoring(
        Deleted(params.when, params.file)
    ),
    "rename": _rename,
    "measures": lambda actions, params: actions.set_measures(
        actions.chosen(params.keys), params.measures
    ),
    "make-files": lambda actions, params: actions.make_files(
        actions.stations_in(params.file) if params.file else actions.chosen(params.keys)
    ),
    "use-rows": lambda actions, params: actions.use_rows(
        actions.stations_in(params.file) if params.file else actions.chosen(params.keys)
    ),
    "keep-file": lambda actions, params: actions.keep_file(actions.chosen(params.keys)),
    "examples": lambda actions, _: actions.add_examples(),
}


@routes.post("/folder/<action>")
def change_folder(action: str) -> ResponseReturnValue:
    app, plan = state(), _ACTIONS.get(action) or abort(404)
    with app.write_lock:
        return _apply(plan(FolderActions(app), parse_request(ActionRequest)))


@routes.post("/folder/undo")
def undo() -> ResponseReturnValue:
    with state().write_lock:
        return jsonify(
            message=f"Undone: {state().journal.undo(parse_request(ActionRequest).step)}."
        )


@routes.post("/folder/redo")
def redo() -> ResponseReturnValue:
    with state().write_lock:
        return jsonify(
            message=f"Done again: {state().journal.redo(parse_request(ActionRequest).step)}."
        )


@routes.post("/dropped")
def dropped() -> ResponseReturnValue:
    """`?replace=FILE` replaces that file. `?beside` adds the upload next to a similar file."""
    app, upload, replaced = state(), uploaded(UPLOAD_SUFFIXES), request.args.get("replace")
    if not replaced and uploads.is_exhibit(upload, app):
        app.unsaved.store(work := uploads.import_upload(upload, app))
        return jsonify(address=url_for("station.page", draft=work.key))
    with app.write_lock:
        existing = uploads.existing_file_for(upload, app)
        if replaced:
            return _apply_upload(uploads.replacing(replaced, upload, app))
        if existing and not (existing.can_keep_both and "beside" in request.args):
            return jsonify(
                existingFile=existing.file,
                sharesStations=existing.shares_stations,
                canKeepBoth=existing.can_keep_both,
            )
        return _apply_upload(uploads.adding(upload, app))


def _apply_upload(change: Change) -> ResponseReturnValue:
    """If a sheet has unknown headings, the reply's `columns` is the page for mapping them."""
    answer = _apply(change)
    for each in state().listing.stations():
        tables = each.load_result.origin.headings
        if each.file in answer["files"] and any(table.unknown for table in tables):
            return answer | {"columns": url_for("columns.page", file=each.file)}
    return answer


def _apply(change: Change) -> dict[str, Any]:
    app = state()
    app.journal.apply(change)
    return {
        "message": f"Done: {change.label}. {change.remark}".strip(),
        "files": [app.folder.name_of(path) for path, content in change.files.items() if content],
    }
