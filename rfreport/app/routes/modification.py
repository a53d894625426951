"""Starting a modification: the saved station is kept as its own previous version."""

from datetime import date

from flask import Blueprint, jsonify
from flask.typing import ResponseReturnValue

from ...messages import app_server as say
from ...previous import without_files
from ..state import state
from ..station import Address, StationRequest, open_station
from ..store.folder import PREVIOUS
from ..store.journal import Change
from ..store.rows import standalone_text
from .requests import parse_request, reject

routes = Blueprint("modification", __name__)
_LAST_FILING_KEYS = ("file_number", "date", "revision", "purpose")


@routes.post("/modification")
def start() -> ResponseReturnValue:
    """The page then enters `values`, as a change that can be undone like any other."""
    address, app = parse_request(Address), state()
    if address.draft or not address.file:
        reject(400, say.save_before_modifying())
    with app.write_lock:
        station = open_station(StationRequest(file=address.file, site=address.site), app)
        draft = station.draft or reject(400, say.row_not_saved())
        site = station.reviewed.analysis and station.reviewed.analysis.site
        if not site:
            reject(400, say.save_before_modifying())
        today, folder = date.today(), draft.path.parent / PREVIOUS
        path = app.folder.free_path(folder, f"{site.name[:100]} {today}", ".yaml")
        remark = f"This is {draft.path.name} as it was on {today}, before a modification."
        text = standalone_text(without_files(draft.whole).root, folder, [remark])
        app.journal.apply(Change(f"keep a copy of “{site.name}”", {path: text.encode()}))
    values = {key: "" for key in _LAST_FILING_KEYS if draft.own.root.text_at(key)}
    values["previous"] = f"{PREVIOUS}/{path.name}"
    for index, antenna in enumerate(site.antennas):
        if antenna.status == "proposed":
            values[f"antennas[{index}].status"] = "existing"
    return jsonify(values=values, message=str(say.modification_started(values["previous"])))
