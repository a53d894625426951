"""The Flask application: its routes, its guards, and how it answers a failure."""

import logging
import os
import socket
from typing import Any

from flask import Flask, jsonify, render_template, request
from flask.typing import ResponseReturnValue
from waitress.server import BaseWSGIServer, MultiSocketServer, create_server
from werkzeug import Response
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..hazard.worksheet.rounding import distinct_from, plain, round_up_distance
from ..messages import app_server as say
from ..messages.quantities import TIERS, region_label
from ..sites import RfreportError
from ..sites.files import CONFINED_TO, MEGABYTE
from .app_data import Access, log_path
from .fixes import listed_confirmations
from .form.labels import FORM, label_of
from .guards import add_guards
from .routes import build, columns, firm, folder, modification, station, stations
from .state import State

MAX_UPLOAD_MB = 60
# Python asks Windows' registry, where .js is often plain text, and a browser then runs no script.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def create_app(state: State, access: Access) -> Flask:
    app = Flask(__package__, template_folder="pages")
    app.extensions["rfreport"] = state
    app.config["MAX_CONTENT_LENGTH"] = MAX_UPLOAD_MB * MEGABYTE
    root = state.folder.root

    def short(text: object) -> str:
        return str(text).replace(f"{root}{os.sep}", "")

    app.jinja_env.globals.update(
        root=root,
        max_upload_mb=MAX_UPLOAD_MB,
        plain=plain,
        distinct_from=distinct_from,
        round_up_distance=round_up_distance,
        label_of=label_of,
        listed_confirmations=listed_confirmations,
        region_label=region_label,
        tier_names=TIERS,
    )
    app.jinja_env.filters.update(short=short, worded=lambda problem: short(problem.text(FORM)))
    add_guards(app, access)
    for module in (stations, folder, columns, build, station, modification, firm):
        app.register_blueprint(module.routes)

    @app.before_request
    def confine() -> None:
        CONFINED_TO.set(root)

    @app.after_request
    def with_media_type(response: Response) -> Response:
        if request.endpoint == "static" and response.status_code == 200:
            response.mimetype = _MEDIA_TYPES["." + request.path.rpartition(".")[2].lower()]
        return response

    @app.teardown_request
    def release(_: BaseException | None) -> None:
        CONFINED_TO.set(None)

    @app.errorhandler(RfreportError)
    def rfreport_error(failure: RfreportError) -> ResponseReturnValue:
        messages = (
            f"{p.position}: " * bool(p.position and not p.field and p.code != "no-kml")
            + p.text(FORM)
            for p in failure.problems
        )
        codes = {problem.code for problem in failure.problems}
        status = 409 if "changed-meanwhile" in codes else 403 if "outside-folder" in codes else 400
        return _refusal(short(" ".join(messages)), status)

    @app.errorhandler(HTTPException)
    def http_error(failure: HTTPException) -> ResponseReturnValue:
        if isinstance(failure, RequestEntityTooLarge):
            return _refusal(say.upload_too_large(MAX_UPLOAD_MB).text(FORM), 413)
        if failure.code == 403:  # plain text, since a page would reveal the folder's name
            return failure.description or "", 403, {"Content-Type": "text/plain; charset=utf-8"}
        return _refusal(failure.description or "", failure.code or 500)

    @app.errorhandler(Exception)
    def internal_error(failure: Exception) -> ResponseReturnValue:
        logging.getLogger(__package__).error("%s failed", request.path, exc_info=failure)
        return _refusal(say.request_failed(repr(failure), str(log_path())).text(FORM), 500)

    return app


def http_server(
    app: Flask, listener: socket.socket, socket_map: dict[int, Any] | None = None
) -> BaseWSGIServer | MultiSocketServer:
    # The limit is above Flask's own, so that an upload that is too large gets an explanation.
    max_bytes = 2 * MAX_UPLOAD_MB * MEGABYTE
    return create_server(
        app, socket_map, sockets=[listener], threads=6, max_request_body_size=max_bytes
    )


def _refusal(message: str, status: int) -> ResponseReturnValue:
    if request.method == "POST":
        return jsonify(message=message), status
    return render_template("refusal.html", message=message), status
