"""One station: its page, its preview, its unsaved work, saving and downloads."""

import io
import warnings
from typing import Any
from urllib.parse import quote

from flask import Blueprint, jsonify, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from ...audit.auditor import audit_of
from ...batch.fingerprint import Fingerprint, program_digest, recipe_digest, site_digest
from ...batch.names import output_stem
from ...exhibit.html import font_warnings
from ...exhibit.numbers import Format
from ...exhibit.pdf import choose_engine
from ...exhibit.renderer import FileFormat
from ...exhibit.templates import data_in
from ...exhibit.views.controls import controls_of
from ...exhibit.views.designs import designs_of
from ...hazard import Analysis
from ...hazard.changes.in_words import ChangesInWords, in_words
from ...messages import app_server as say
from ...messages.app_folder import changed_meanwhile, upload_unreadable
from ...sites import RfreportError
from ...sites.problems import error
from ...sites.values.text import PICTURE_SUFFIXES
from ..fixes import shown_problem
from ..form.labels import FORM, field_label
from ..form.layout import OLD_CONVENTIONS, FormContext
from ..form.lengths import FORM_IN_FEET
from ..old_exhibits import Audit, audit_workbook
from ..panel import panel_of
from ..plan_data import backdrop_picture, plan_data
from ..state import state
from ..station import Address, Station, StationRequest, open_station
from ..store.folder import PICTURES
from ..store.journal import Change
from ..store.site_text import SiteFile, version_of
from ..store.unsaved import Unsaved
from .requests import parse_request, reject, uploaded

routes = Blueprint("station", __name__)
_DOWNLOADS: dict[str, tuple[FileFormat, str]] = {
    "pdf": ("pdf", ""),
    "docx": ("docx", ""),
    "kml": ("kml", ""),
    "signs": ("pdf", "-signs"),
}


@routes.get("/station")
def page() -> str:
    app, address = state(), _relocated(parse_request(Address), request.args.get("label"))
    params = StationRequest(**address.model_dump(), with_form=True)
    unsaved = unsaved_at(address)
    try:
        station = open_station(params, app)
    except RfreportError:
        if not unsaved:
            raise
        station = open_station(params.model_copy(update={"text": unsaved[0]["stored"]}), app)
    shown = _preview_data(station, params)
    start = shown | {"address": address.model_dump(), "unsaved": unsaved}
    start |= {"form": None, "results": None}
    start["url"] = None if address.draft else _url_of(address, station)
    listed = () if station.draft else app.listing.stations()
    row = next((s for s in listed if (s.file, s.number) == (address.file, address.site)), None)
    return render_template(
        "station.html", station=station, row=row, params=params, shown=shown, start=start
    )


def _url_of(address: Address, station: Station) -> str:
    """It includes the ID or name, since another program may change the order of the file."""
    root = station.document.root
    label = root.text_at("id") or root.text_at("name") or None
    return url_for(".page", file=address.file, site=address.site, label=label)


def _relocated(address: Address, label: str | None) -> Address:
    """The address of the station that has this ID or name, if it has moved within its file."""
    numbers = [
        each.number
        for each in (state().listing.stations() if label else ())
        if each.file == address.file and label in (each.load_result.id, each.load_result.name)
    ]
    return Address(file=address.file, site=numbers[0]) if len(numbers) == 1 else address


def unsaved_at(address: Address) -> list[dict[str, Any]]:
    return [
        each.model_dump(exclude={"old_exhibit"})
        for each in state().unsaved.all()
        if (each.key == address.draft if address.draft else each.is_of(address.file, address.site))
    ]


@routes.post("/preview")
def preview() -> ResponseReturnValue:
    params = parse_request(StationRequest)
    return jsonify(_preview_data(open_station(params, state()), params))


@routes.post("/unsaved")
def store_unsaved() -> ResponseReturnValue:
    work, app = parse_request(Unsaved), state()
    app.folder.path(work.file)
    earlier = app.unsaved.get(work.key) or app.unsaved.get(work.copy_of)
    work.old_exhibit = earlier.old_exhibit if earlier and work.draft else None
    app.unsaved.store(work)
    return jsonify()


@routes.post("/save")
def save() -> ResponseReturnValue:
    params, app = parse_request(StationRequest), state()
    station = open_station(params, app)
    draft = station.draft or reject(400, say.row_not_saved())
    path, number = draft.path, station.number
    with app.write_lock:
        if params.draft or params.as_copy or not params.file:
            name = draft.whole.root.text_at("name") or "New station"
            # A row of a sheet may have an output of this name.
            taken = [each.stem or "" for each in app.listing.stations()]
            path, number = app.folder.free_path(path.parent, name, ".yaml", taken), 0
            app.journal.apply(
                Change(f"add {app.folder.name_of(path)}", {path: draft.text.encode()})
            )
        elif (
            path.is_file() and (stored := SiteFile.read(path)).version_at(number) == params.version
        ):
            content = stored.content_with({number: draft.text})
            app.journal.apply(Change(f"save {app.folder.name_of(path)}", {path: content}))
        else:
            raise RfreportError(error(changed_meanwhile()))
    address = Address(file=app.folder.name_of(path), site=number)
    return jsonify(
        address=address.model_dump(),
        url=_url_of(address, station),
        version=version_of(draft.text),  # not read back, since the file may have changed again
        text=draft.text,
    )


@routes.post("/download/<any(pdf, docx, kml, signs):what>")
def download(what: str) -> ResponseReturnValue:
    reviewed = open_station(parse_request(StationRequest), state()).reviewed
    if reviewed.analysis is None:
        reject(400, say.no_exhibit_yet())
    file_format, ending = _DOWNLOADS[what]
    renderer = state().renderer
    # With the fingerprint, the file is the one that a build would write.
    engine = choose_engine(None) if file_format == "pdf" else None
    recipe = recipe_digest(renderer.templates, file_format, engine)
    fingerprint = Fingerprint(site_digest(reviewed.load_result.site), program_digest(), recipe)
    # The page shows the warnings, so they need not go to the server's log too.
    with state().conversion_lock, warnings.catch_warnings(action="ignore"):
        content = renderer.render(reviewed.analysis, file_format, bool(ending), str(fingerprint))
    name = f"{output_stem(reviewed.load_result)}{ending}.{file_format}"
    response = send_file(io.BytesIO(content), as_attachment=True, download_name=name)
    if problems := renderer.problems(reviewed.analysis, signs=bool(ending)):
        response.headers["X-Warning"] = quote(" ".join(each.text(FORM) for each in problems))
    return response


@routes.post("/download/audit")
def download_audit() -> ResponseReturnValue:
    audit = _audit(open_station(parse_request(StationRequest), state())) or reject(
        400, say.nothing_to_audit()
    )
    content = io.BytesIO(audit_workbook([audit]))
    return send_file(content, as_attachment=True, download_name="audit.xlsx")


@routes.post("/picture")
def picture() -> ResponseReturnValue:
    """Store an uploaded picture. An SVG can hold scripts, so pages get only a rendered copy."""
    upload, folder, file = uploaded(PICTURE_SUFFIXES), state().folder, request.args.get("file")
    beside = folder.path(folder.path(file).parent / PICTURES if file else PICTURES)
    with upload.on_disk() as trial:
        try:
            backdrop_picture(str(trial))
        except RfreportError as failure:
            reject(400, upload_unreadable(upload.name, None, failure.problems[0].as_message()))
    with state().write_lock:
        path = folder.free_path(beside, upload.stem, upload.suffix)
        state().journal.apply(Change(f"add the picture {path.name}", {path: upload.content}))
    return jsonify(value=f"{PICTURES}/{path.name}")


@routes.get("/backdrop")
def backdrop() -> ResponseReturnValue:
    path = state().folder.path(request.args.get("file", ""))
    content, media_type = data_in(backdrop_picture(str(path)).url)
    return send_file(io.BytesIO(content), media_type)


def _audit(station: Station) -> Audit | None:
    if station.old_exhibit:
        return station.old_exhibit.audit
    found = audit_of(station.audited)
    if not (found.figures or station.import_notes):
        return None
    audit = Audit.of(found, station.reviewed.load_result.name or "")
    audit.notes = [("warning", note) for note in station.import_notes]
    return audit


def _changes(analysis: Analysis | None, station: Station) -> ChangesInWords | None:
    if not (analysis and analysis.changes):
        return None
    return in_words(
        analysis.changes, lambda field: field_label(field, station.antenna_count), station.audience
    )


def _preview_data(station: Station, params: StationRequest) -> dict[str, Any]:
    app, reviewed = state(), station.reviewed
    analysis, problems, exhibit = reviewed.analysis, [*reviewed.problems, *reviewed.advice], ""
    # The exhibit lists the remedies, so it waits for them too.
    awaits_remedies = bool(analysis and analysis.needs_remedy and not params.with_remedies)
    problems += reviewed.remedy_advice() if params.with_remedies else ()
    if analysis and not (params.is_dragging or awaits_remedies):
        try:
            exhibit = app.renderer.html(analysis)
        except RfreportError as failure:
            analysis, problems = None, [*failure.problems, *problems]
    problems += font_warnings(analysis.site) if analysis else []
    antennas = station.document.root.mapping.get("antennas")
    conventions = {
        f"antennas[{number}].{key}": ""
        for number, antenna in enumerate(antennas.items if antennas else [])
        for key in OLD_CONVENTIONS
        if antenna.text_at(key) not in (None, "4P/A")
    }
    to, count = station.audience, station.antenna_count
    fmt = Format(analysis.site.digits if analysis else 4)
    results = render_template(
        "results.html",
        analysis=analysis,
        fmt=fmt,
        controls=analysis and controls_of(analysis, designs_of(analysis.antennas)),
        panel=panel_of(shown_problem(problem, analysis, count, to) for problem in problems),
        in_feet=to is FORM_IN_FEET,
        station=station,
        audit=_audit(station),
        changes=_changes(analysis, station),
        conventions=conventions,
        awaits_remedies=awaits_remedies,
    )
    return {
        "name": reviewed.load_result.name or station.stem or "New station",
        "text": station.draft and station.draft.text,
        "version": station.stored_version,
        "site": station.number,
        "entries": station.entries,
        "form": render_template("form.html", station=station) if params.with_form else None,
        "results": results,
        "signs": "signs" if FormContext.of(station.document.root).kind.is_attended else "label",
        "exhibit": None if params.is_dragging or awaits_remedies else exhibit,
        "awaitsRemedies": awaits_remedies and not params.is_dragging,
        "plan": plan_data(station, app.folder, is_rough=params.is_dragging),
    }
