"""What the headings of a sheet mean."""

from flask import Blueprint, jsonify, render_template
from flask.typing import ResponseReturnValue
from pydantic import BaseModel

from ...sites.sheets.heading_map import IGNORE, read_heading_map
from .. import mapping
from ..managing import Manager
from ..state import state
from .requests import given

routes = Blueprint("columns", __name__)


class Sheet(BaseModel):
    file: str
    meanings: dict[str, str] = {}  # by heading


@routes.get("/columns")
def page() -> str:
    app, file = state(), given(Sheet).file
    stations = Manager(app).stations_in(file)
    columns = mapping.columns_in(stations, read_heading_map(app.folder.path(file).parent))
    return render_template(
        "columns.html", file=file, columns=columns, units=mapping.UNITS, ignore=IGNORE
    )


@routes.post("/columns")
def store() -> ResponseReturnValue:
    app, sheet = state(), given(Sheet)
    with app.writing:
        Manager(app).stations_in(sheet.file)  # which refuses a file that is gone
        change = mapping.storing(app.folder.path(sheet.file).parent, sheet.meanings)
        app.journal.make(change)
    return jsonify(message=f"Done: {change.label}. {change.remark}".strip())
