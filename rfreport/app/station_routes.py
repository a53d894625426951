"""One station: its page, its preview, saving and downloads."""

import io
from typing import Any, Literal

from flask import Blueprint, abort, jsonify, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from pydantic import ValidationError

from ..audit.auditor import audit_of
from ..audit.wording import finding_text, verdict_text
from ..batch.names import output_stem
from ..exhibit.html import font_warnings
from ..hazard import review
from ..sites import RfreportError
from ..sites.problems import error
from .fixes import fixes_for
from .plan_data import plan_data
from .state import state
from .station import Ask, Station, open_station
from .store.site_text import SiteFile

routes = Blueprint("station", __name__)


def _ask() -> Ask:
    try:
        return Ask.model_validate(
            request.get_json()
            if request.method == "POST"
            else {
                key: request.args[key] for key in ("file", "site", "draft") if key in request.args
            }
        )
    except ValidationError:
        abort(400, "The request was not understood. Open the station again from the list.")


@routes.get("/station")
def page() -> str:
    ask = _ask()
    station = open_station(ask, state())
    shown = _shown(station, with_form=True)
    address = ask.model_dump(include={"file", "site", "draft"})
    start = shown | {"address": address, "form": None, "results": None}
    return render_template("station.html", station=station, ask=ask, shown=shown, start=start)


@routes.post("/preview")
def preview() -> ResponseReturnValue:
    ask = _ask()
    return jsonify(_shown(open_station(ask, state()), ask.with_form))


@routes.post("/save")
def save() -> ResponseReturnValue:
    ask, app = _ask(), state()
    station = open_station(ask, app)
    draft = station.draft or abort(400, "A sheet's row is changed in the sheet.")
    path, number = draft.path, ask.site
    with app.writing:
        if ask.draft or ask.as_copy or not ask.file:
            name = draft.whole.root.text_at("name") or "New station"
            path, number = app.folder.add(path.parent, name, ".yaml", draft.text.encode()), 0
        elif path.is_file() and (stored := SiteFile.read(path)).version == ask.version:
            stored.save(number, draft.text)
        else:
            message = (
                "Not saved: the file was changed by another program or another tab after this page "
                "read it. That change is kept, and so is your work on this page."
            )
            raise RfreportError(error("changed-meanwhile", message))
        version = SiteFile.read(path).version
    file = app.folder.name_of(path)
    address = {"file": file, "site": number, "draft": ""}
    url = url_for(".page", file=file, site=number)
    return jsonify(address=address, url=url, version=version, text=draft.text)


@routes.post("/download/<any(pdf, docx):kind>")
def download(kind: Literal["pdf", "docx"]) -> ResponseReturnValue:
    reviewed = open_station(_ask(), state()).reviewed
    if reviewed.analysis is None:
        abort(400, "There is no exhibit yet. Fix the errors first.")
    with state().converting:
        content = state().renderer.render(reviewed.analysis, kind)
    name = f"{output_stem(reviewed.reading)}.{kind}"
    return send_file(io.BytesIO(content), as_attachment=True, download_name=name)


def _shown(station: Station, with_form: bool) -> dict[str, Any]:
    reviewed = station.reviewed
    analysis, problems, exhibit = reviewed.analysis, [*reviewed.problems, *reviewed.advice], ""
    if analysis:
        problems += font_warnings(analysis.site)
        try:
            exhibit = state().renderer.html(analysis)
        except RfreportError as failure:
            analysis, problems = None, [*failure.problems, *problems]
    # An old exhibit is audited as it was read, whatever is then corrected in the form.
    audit = audit_of(review(station.imported.reading) if station.imported else reviewed)
    results = render_template(
        "results.html",
        analysis=analysis,
        problems=[(problem, fixes_for(problem, analysis)) for problem in problems],
        station=station,
        audit=audit if station.imported or audit.figures else None,
        finding_text=finding_text,
        verdict_text=verdict_text,
    )
    return {
        "name": reviewed.reading.name or station.stem or "New station",
        "text": station.draft and station.draft.text,
        "version": station.version,
        "form": render_template("form.html", station=station) if with_form else None,
        "results": results,
        "exhibit": exhibit,
        "plan": plan_data(reviewed),
    }
