"""Building all, and the ZIP."""

from flask import Blueprint, jsonify, render_template, send_file
from flask.typing import ResponseReturnValue

from ...messages import app_server as say
from ..building import Build, Options
from ..state import state
from ..store.folder import OUTPUT
from ..store.journal import Change, Contents
from .requests import decline, given

routes = Blueprint("build", __name__)


class BuildOrder(Options):
    set_aside: bool = False  # the files that stood in the last build's way


@routes.post("/build")
def start() -> ResponseReturnValue:
    app, order = state(), given(BuildOrder)
    with app.writing:
        if not (app.build and app.build.thread.is_alive()):
            files = Contents()
            for path in app.build.files_in_the_way() if app.build and order.set_aside else ():
                files |= app.trash.taking(path)
            app.journal.make(Change("set old exhibits aside", files))
            app.build = Build(app.listing, order, app.converting)
    return progress()


@routes.get("/build")
def progress() -> ResponseReturnValue:
    app = state()
    build = app.build or decline(404, say.no_build_running())
    is_running, unsaved = build.thread.is_alive(), app.unsaved.all()
    html = render_template(
        "build.html", build=build, is_running=is_running, output=OUTPUT, unsaved=unsaved
    )
    return jsonify(html=html, isRunning=is_running)


@routes.get("/exhibits.zip")
def archive() -> ResponseReturnValue:
    build = state().build
    if not build or not build.result:
        decline(404, say.nothing_built())
    packed = build.archive() or decline(409, say.build_outdated())
    return send_file(packed, as_attachment=True, download_name="exhibits.zip")
