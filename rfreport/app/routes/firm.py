"""The firm's page. It is edited as a station is, and holds only the firm's own keys."""

from typing import Any

from flask import Blueprint, jsonify, render_template, url_for
from flask.typing import ResponseReturnValue

from ...exhibit.pictures import fitted
from ...messages import app_folder as say
from ...messages.app_server import firm_not_valid
from ...sites import Problem, RfreportError, Site
from ...sites.firm import FIRM_FILE, FIRM_KEYS
from ...sites.model import fault_in, value_in
from ...sites.pictures import beside, read_picture
from ...sites.problems import error
from ..fixes import shown_problem
from ..form import with_values
from ..form.fields import FormBuilder
from ..form.layout import Part
from ..state import state
from ..station import Address, StationRequest
from ..store.draft import Draft, plain
from ..store.firm import station_keys_in
from ..store.journal import Change
from ..store.site_text import version_of
from .requests import parse_request, reject
from .station import unsaved_at

routes = Blueprint("firm", __name__, url_prefix="/firm")
_ADDRESS = Address(file=FIRM_FILE)
_LOGO_ROOM_PT = (170.0, 40.0)


@routes.get("")
def page() -> str:
    shown = _preview_data(StationRequest(with_form=True))
    start = shown | {"address": _ADDRESS.model_dump(), "unsaved": unsaved_at(_ADDRESS)}
    return render_template("firm.html", shown=shown, start=start | {"form": None, "results": None})


@routes.post("/preview")
def preview() -> ResponseReturnValue:
    return jsonify(_preview_data(parse_request(StationRequest)))


@routes.post("/save")
def save() -> ResponseReturnValue:
    params, app = parse_request(StationRequest), state()
    draft = _draft(params)
    # An error in the firm's file would make every station fail.
    if problems := _read(draft)[1]:
        reject(400, firm_not_valid(problems[0].as_message()))
    with app.write_lock:
        if params.version != version_of(app.firm.text()):
            raise RfreportError(error(say.changed_meanwhile()))
        if draft.own.root.mapping or draft.path.exists():
            app.journal.apply(Change("change the firm", {draft.path: draft.text.encode()}))
    version, address = version_of(draft.text), _ADDRESS.model_dump()
    return jsonify(address=address, url=url_for(".page"), version=version, text=draft.text)


def _draft(params: StationRequest) -> Draft:
    firm = state().firm
    if not params.values.keys() <= set(FIRM_KEYS):
        reject(400, say.no_such_field())
    return with_values(
        Draft(firm.path, firm.text() if params.text is None else params.text), params.values
    )


def _read(draft: Draft) -> tuple[dict[str, Any], list[Problem]]:
    """The valid values, with the logo as a picture, and the problems with the other values."""
    values, problems = {}, [each for each in draft.whole.problems if each.severity == "error"]
    if facts := station_keys_in(draft):
        problems.append(error(say.firm_holds_station_values(FIRM_FILE, facts)))
    for key in FIRM_KEYS:
        if not (typed := plain(node := draft.whole.root.mapping.get(key))):
            continue
        values[key] = value_in(Site, key, typed)
        if fault := fault_in(Site, key, typed):
            problems.append(error(fault, key))
        elif key == "logo" and node:
            try:
                content = read_picture(beside(node.position.source, typed))
                values[key] = fitted(content, _LOGO_ROOM_PT, (_LOGO_ROOM_PT[0], None), typed)
            except RfreportError as failure:
                values[key] = None
                problems.append(failure.problems[0].under(key))
    return values, problems


def _preview_data(params: StationRequest) -> dict[str, Any]:
    draft = _draft(params)
    values, problems = _read(draft)
    section = FormBuilder(draft.whole.root, draft.own.root).section(
        Site, "", Part("The firm", " ".join(FIRM_KEYS))
    )
    messages = [shown_problem(problem, None, 0) for problem in problems]
    return {
        "name": "The firm",
        "text": draft.text,
        "version": version_of(state().firm.text()),
        "site": 0,
        "entries": [],
        "form": render_template("firm_form.html", section=section) if params.with_form else None,
        "results": render_template("firm_results.html", firm=values, messages=messages),
    }
