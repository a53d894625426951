"""Changes to the folder. Each goes through the journal, and answers with what it did."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, abort, jsonify, request, url_for
from flask.typing import ResponseReturnValue
from pydantic import BaseModel

from .. import dropping
from ..managing import Manager
from ..state import state
from ..store.journal import Change
from ..store.trash import Deleted
from .requests import given, uploaded
from .stations import DROPPED

routes = Blueprint("folder", __name__)


class Order(BaseModel):
    keys: list[str] = []  # of the chosen stations
    file: str = ""
    draft: str = ""
    name: str = ""
    stem: str = ""
    when: str = ""
    step: str = ""  # the key of the change to undo or redo
    measures: dict[str, bool] = {}


def _rename(manager: Manager, order: Order) -> Change:
    station = manager.chosen(order.keys)[0] if order.keys else None
    return manager.rename(station.file if station else order.file, order.stem, station, order.name)


_ACTIONS: dict[str, Callable[[Manager, Order], Change]] = {
    "delete": lambda manager, order: manager.delete(manager.chosen(order.keys)),
    "delete-file": lambda manager, order: manager.delete_file(order.file),
    "delete-unsaved": lambda manager, order: manager.delete_unsaved(order.draft),
    "restore": lambda manager, order: manager.app.trash.restoring(Deleted(order.when, order.file)),
    "rename": _rename,
    "measures": lambda manager, order: manager.set_measures(
        manager.chosen(order.keys), order.measures
    ),
    "make-files": lambda manager, order: manager.make_files(
        manager.stations_in(order.file) if order.file else manager.chosen(order.keys)
    ),
    "use-rows": lambda manager, order: manager.use_rows(
        manager.stations_in(order.file) if order.file else manager.chosen(order.keys)
    ),
    "keep-file": lambda manager, order: manager.keep_file(manager.chosen(order.keys)),
    "examples": lambda manager, _: manager.add_examples(),
}


@routes.post("/folder/<action>")
def change_folder(action: str) -> ResponseReturnValue:
    app, plan = state(), _ACTIONS.get(action) or abort(404)
    with app.writing:
        return _made(plan(Manager(app), given(Order)))


@routes.post("/folder/undo")
def undo() -> ResponseReturnValue:
    with state().writing:
        return jsonify(message=f"Undone: {state().journal.undo(given(Order).step)}.")


@routes.post("/folder/redo")
def redo() -> ResponseReturnValue:
    with state().writing:
        return jsonify(message=f"Done again: {state().journal.redo(given(Order).step)}.")


@routes.post("/dropped")
def dropped() -> ResponseReturnValue:
    """`replace` names the file that it is for. With `beside`, it replaces none."""
    app, upload, replaced = state(), uploaded(DROPPED), request.args.get("replace")
    if not replaced and dropping.is_exhibit(upload, app):
        app.unsaved.keep(work := dropping.import_upload(upload, app))
        return jsonify(address=url_for("station.page", draft=work.key))
    with app.writing:
        rival = dropping.rival_of(upload, app)
        if replaced:
            return _taken_in(dropping.replacing(replaced, upload, app))
        if rival and not (rival.can_keep_both and "beside" in request.args):
            return jsonify(
                rival=rival.file,
                sharesStations=rival.shares_stations,
                canKeepBoth=rival.can_keep_both,
            )
        return _taken_in(dropping.adding(upload, app))


def _taken_in(change: Change) -> ResponseReturnValue:
    """`columns` is the page to go on to, if a sheet has headings that are not understood."""
    answer = _made(change)
    for each in state().listing.stations():
        tables = each.load_result.origin.headings
        if each.file in answer["files"] and any(table.unknown for table in tables):
            return answer | {"columns": url_for("columns.page", file=each.file)}
    return answer


def _made(change: Change) -> dict[str, Any]:
    app = state()
    app.journal.make(change)
    return {
        "message": f"Done: {change.label}. {change.remark}".strip(),
        "files": [app.folder.name_of(path) for path, content in change.files.items() if content],
    }
