"""Build all: starting it, its progress, and its ZIP."""

from flask import Blueprint, jsonify, render_template, send_file
from flask.typing import ResponseReturnValue

from ...messages import app_server as say
from ..build_all import Build, Options
from ..state import state
from ..store.folder import OUTPUT
from ..store.journal import Change, Contents
from .requests import parse_request, reject

routes = Blueprint("build", __name__)


class BuildRequest(Options):
    set_aside: bool = False  # first move the files that the last build did not replace to the trash


@routes.post("/build")
def start() -> ResponseReturnValue:
    app, params = state(), parse_request(BuildRequest)
    with app.write_lock:
        if not (app.build and app.build.thread.is_alive()):
            files = Contents()
            for path in app.build.blocking_files() if app.build and params.set_aside else ():
                files |= app.trash.moving_in(path)
            app.journal.apply(Change("set old exhibits aside", files))
            app.build = Build(app.listing, params, app.conversion_lock)
    return progress()


@routes.get("/build")
def progress() -> ResponseReturnValue:
    app = state()
    build = app.build or reject(404, say.no_build_running())
    is_running, unsaved = build.thread.is_alive(), app.unsaved.all()
    html = render_template(
        "build.html", build=build, is_running=is_running, output=OUTPUT, unsaved=unsaved
    )
    return jsonify(html=html, isRunning=is_running)


@routes.get("/exhibits.zip")
def archive() -> ResponseReturnValue:
    build = state().build
    if not build or not build.result:
        reject(404, say.nothing_built())
    packed = build.archive() or reject(409, say.build_outdated())
    return send_file(packed, as_attachment=True, download_name="exhibits.zip")
