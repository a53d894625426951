"""The first page: the list of stations, dropped files, building all, and quitting."""

import secrets
import tempfile
from pathlib import Path, PureWindowsPath

from flask import Blueprint, abort, jsonify, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from ..audit import import_exhibit
from ..audit.documents import lines as documents
from ..batch.names import safe_stem
from ..batch.writing import explained
from ..sites import SiteError, loading
from ..sites.values.kinds import PICTURE_SUFFIXES
from .building import OUTPUT, Build
from .state import state

routes = Blueprint("folder", __name__)
_DROPPED = (*documents.SUFFIXES, *loading.SUFFIXES)
_PICTURES = "_pictures"


@routes.get("/")
def stations() -> str:
    return render_template(
        "stations.html", stations=list(state().folder.stations()), accepted=_DROPPED
    )


@routes.get("/new")
def new() -> ResponseReturnValue:
    """With `file` and `site`, a copy of that station. The key tells one draft from another."""
    source = {key: request.args[key] for key in ("file", "site") if key in request.args}
    return redirect(url_for("station.page", draft=secrets.token_hex(8), **source))  # type: ignore[arg-type]


@routes.post("/dropped")
def dropped() -> ResponseReturnValue:
    stem, suffix, content = _upload(_DROPPED)
    folder = state().folder
    if suffix in loading.SUFFIXES:
        with state().writing:
            folder.add(folder.root, stem, suffix, content)
        return jsonify(address=url_for(".stations"))
    with (
        explained(folder.root),
        tempfile.TemporaryDirectory(prefix=".rfreport-", dir=folder.root) as scratch,
        state().converting,
    ):
        path = Path(scratch, stem + suffix)
        path.write_bytes(content)
        try:
            imported = import_exhibit(path)
        except SiteError as failure:
            abort(400, f"{path.name}: {failure.problems[0].message}")
    key = secrets.token_hex(8)
    state().imports[key] = imported
    return jsonify(address=url_for("station.page", draft=key))


@routes.post("/picture")
def picture() -> ResponseReturnValue:
    """It is stored, and never served: the pages show only the exhibit's own fitted copy."""
    stem, suffix, content = _upload(PICTURE_SUFFIXES)
    folder, file = state().folder, request.args.get("file")
    beside = folder.path(file).parent if file else folder.root
    with state().writing:
        path = folder.add(beside / _PICTURES, stem, suffix, content)
    return jsonify(value=f"{_PICTURES}/{path.name}")


def _upload(suffixes: tuple[str, ...]) -> tuple[str, str, bytes]:
    upload = request.files["file"]
    name = PureWindowsPath(upload.filename or "")  # which splits at either kind of slash
    if name.suffix.lower() not in suffixes:
        abort(400, f"{name.name[:100]} is not read here. Save it as one of {', '.join(suffixes)}.")
    return safe_stem(name.stem), name.suffix.lower(), upload.read()


@routes.post("/build")
def start_build() -> ResponseReturnValue:
    app = state()
    with app.writing:
        if not (app.build and app.build.thread.is_alive()):
            app.build = Build(app.folder, app.converting)
    return progress()


@routes.get("/build")
def progress() -> ResponseReturnValue:
    build = state().build or abort(404, "Nothing is being built.")
    is_running = build.thread.is_alive()
    html = render_template("build.html", build=build, is_running=is_running, output=OUTPUT)
    return jsonify(html=html, isRunning=is_running)


@routes.get("/exhibits.zip")
def archive() -> ResponseReturnValue:
    build = state().build
    if not build or not build.result:
        abort(404, 'Nothing has been built yet. Choose "Build all" first.')
    with explained(build.output):
        return send_file(build.archive(), as_attachment=True, download_name="exhibits.zip")


@routes.post("/quit")
def quit_() -> ResponseReturnValue:
    state().quitting.set()
    return jsonify()
