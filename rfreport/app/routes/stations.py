"""The first page: the list of stations and its downloads."""

import io
import secrets
from itertools import groupby

from flask import (
    Blueprint,
    get_template_attribute,
    jsonify,
    redirect,
    render_template,
    request,
    send_file,
    url_for,
)
from flask.typing import ResponseReturnValue

from ...audit.documents import lines as documents
from ...messages import app_server as say
from ...sites import loading
from ...sites.firm import FIRM_FILE
from ...sites.starter import blank_sheet
from .. import shortcut
from ..build_all import Options
from ..form.layout import MEASURES
from ..old_exhibits import audit_workbook
from ..state import state
from .requests import reject

routes = Blueprint("stations", __name__)
UPLOAD_SUFFIXES = tuple(dict.fromkeys((*documents.SUFFIXES, *loading.SUFFIXES)))
# The time that is spent on statuses before the page is sent, and in each later request for them.
_FIRST_STATUSES_S, _MORE_STATUSES_S = 0.2, 0.6


@routes.get("/")
def page() -> str:
    app = state()
    stations, unsaved = app.listing.stations(), app.unsaved.all()
    app.listing.calculate_statuses(stations, _FIRST_STATUSES_S, quick_only=True)
    changed = {(each.file, each.site) for each in unsaved if not each.draft}
    listed = {(FIRM_FILE, 0), *((each.file, each.number) for each in stations)}
    return render_template(
        "stations.html",
        app=app,
        stations=stations,
        files=[list(own) for _, own in groupby(stations, lambda each: each.file)],
        changed=changed,
        is_firm_changed=(FIRM_FILE, 0) in changed,
        fileless=[each for each in unsaved if each.draft or (each.file, each.site) not in listed],
        deleted=app.trash.all(),
        options=app.build.options if app.build else Options(),
        measures=MEASURES,
        accepted=UPLOAD_SUFFIXES,
    )


@routes.post("/statuses")
def statuses() -> ResponseReturnValue:
    """Some of the statuses that the page lacks. It asks again until it has them all."""
    listing, wanted = state().listing, set(map(str, request.get_json().get("keys", ())))
    stations = [each for each in listing.stations() if each.key in wanted]
    listing.calculate_statuses(stations, _MORE_STATUSES_S)
    cells = get_template_attribute("status.html", "cells")
    known = ((each, listing.status(each)) for each in stations)
    return jsonify(
        cells={each.key: cells(each, status) for each, status in known if status},
        isOutdated=len(stations) < len(wanted),
    )


@routes.get("/new")
def new() -> ResponseReturnValue:
    """Start a new station under a random draft key. With `file` and `site`, it is a copy."""
    source = {key: request.args[key] for key in ("file", "site") if key in request.args}
    return redirect(url_for("station.page", draft=secrets.token_hex(8), **source))  # type: ignore[arg-type]


@routes.get("/blank.xlsx")
def blank() -> ResponseReturnValue:
    return send_file(io.BytesIO(blank_sheet()), as_attachment=True, download_name="stations.xlsx")


@routes.get("/audit.xlsx")
def audit() -> ResponseReturnValue:
    audits = [each.old_exhibit.audit for each in state().unsaved.all() if each.old_exhibit]
    if not audits:
        reject(404, say.nothing_to_audit())
    content = io.BytesIO(audit_workbook(audits[::-1]))
    return send_file(content, as_attachment=True, download_name="audit.xlsx")


@routes.post("/shortcut")
def make_shortcut() -> ResponseReturnValue:
    return jsonify(message=f"The shortcut is {shortcut.make(state().folder.root)}.")


@routes.post("/quit")
def quit_() -> ResponseReturnValue:
    state().quitting.set()
    return jsonify()
