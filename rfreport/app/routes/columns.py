"""The Map columns page."""

from flask import Blueprint, jsonify, render_template
from flask.typing import ResponseReturnValue
from pydantic import BaseModel

from ...sites.sheets.heading_map import IGNORE, read_heading_map
from .. import column_mapping
from ..folder_actions import FolderActions
from ..state import state
from .requests import parse_request

routes = Blueprint("columns", __name__)


class Sheet(BaseModel):
    file: str
    meanings: dict[str, str] = {}  # by heading


@routes.get("/columns")
def page() -> str:
    app, file = state(), parse_request(Sheet).file
    stations = FolderActions(app).stations_in(file)
    columns = column_mapping.columns_in(stations, read_heading_map(app.folder.path(file).parent))
    return render_template(
        "columns.html", file=file, columns=columns, units=column_mapping.UNITS, ignore=IGNORE
    )


@routes.post("/columns")
def store() -> ResponseReturnValue:
    app, sheet = state(), parse_request(Sheet)
    with app.write_lock:
        FolderActions(app).stations_in(sheet.file)  # raises if the file is no longer listed
        change = column_mapping.saving_meanings(app.folder.path(sheet.file).parent, sheet.meanings)
        app.journal.apply(change)
    return jsonify(message=f"Done: {change.label}. {change.remark}".strip())
