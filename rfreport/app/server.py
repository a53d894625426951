"""Start the app on this computer's loopback address, and stop it."""

import logging
import os
import secrets
import socket
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

from flask import Flask, jsonify, render_template, request
from flask.typing import ResponseReturnValue
from waitress.server import create_server
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..batch.writing import explained
from ..hazard.worksheet.rounding import distinct_from, plain, taped
from ..sites import RfreportError
from ..sites.files import CONFINED_TO, MEGABYTE
from ..sites.problems import error
from . import folder_routes, station_routes
from .guards import add_guards
from .state import State
from .store.folder import Folder

MOST_UPLOAD_MB = 60


def create_app(state: State, token: str, port: int) -> Flask:
    app = Flask(__package__, template_folder="pages")
    app.extensions["rfreport"] = state
    app.config["MAX_CONTENT_LENGTH"] = MOST_UPLOAD_MB * MEGABYTE
    root = state.folder.root
    app.jinja_env.globals.update(
        root=root,
        most_upload_mb=MOST_UPLOAD_MB,
        plain=plain,
        distinct_from=distinct_from,
        taped=taped,
    )
    app.jinja_env.filters["short"] = lambda text: str(text).replace(f"{root}{os.sep}", "")
    add_guards(app, token, port)
    app.register_blueprint(folder_routes.routes)
    app.register_blueprint(station_routes.routes)

    @app.before_request
    def confine() -> None:
        CONFINED_TO.set(root)

    @app.teardown_request
    def release(_: BaseException | None) -> None:
        CONFINED_TO.set(None)

    @app.errorhandler(RfreportError)
    def refused(failure: RfreportError) -> ResponseReturnValue:
        places = (f"{p.position}: " * bool(p.position) + p.message for p in failure.problems)
        codes = {problem.code for problem in failure.problems}
        status = 409 if "changed-meanwhile" in codes else 403 if "outside-folder" in codes else 400
        return _refusal(" ".join(places).replace(f"{root}{os.sep}", ""), status)

    @app.errorhandler(HTTPException)
    def failed(failure: HTTPException) -> ResponseReturnValue:
        if isinstance(failure, RequestEntityTooLarge):
            return _refusal(f"The file is larger than the limit of {MOST_UPLOAD_MB} MB.", 413)
        if failure.code == 403:  # a stranger is not shown the folder's name
            return failure.description or "", 403, {"Content-Type": "text/plain; charset=utf-8"}
        return _refusal(failure.description or "", failure.code or 500)

    return app


def _refusal(message: str, status: int) -> ResponseReturnValue:
    if request.method == "POST":
        return jsonify(message=message), status
    return render_template("refusal.html", message=message), status


def serve(folder: Path, port: int = 0, open_browser: bool = True) -> None:
    """Returns when the user quits from the page, or presses Ctrl-C."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as cause:
        message = (
            f"Port {port} cannot be used ({os.strerror(cause.errno or 0)}). Leave --port out, or "
            f"give another."
        )
        raise RfreportError(error("port-in-use", message)) from cause
    with explained(folder):
        folder.mkdir(parents=True, exist_ok=True)
    state, token = State(Folder(folder.resolve())), secrets.token_urlsafe(32)
    port = listener.getsockname()[1]
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        create_app(state, token, port),
        sockets=[listener],
        threads=6,
        max_request_body_size=2 * MOST_UPLOAD_MB * MEGABYTE,
    )
    threading.Thread(target=server.run, daemon=True).start()
    address = f"http://127.0.0.1:{port}/?token={token}"
    print(address, flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        while not state.quitting.wait(0.5):  # the timeout lets Ctrl-C through on Windows
            pass
        time.sleep(0.3)  # for the last answer to reach the page
    if state.build:
        state.build.stop()
    state.writing.acquire()  # a save that has begun ends first


def launch() -> None:
    """The launcher that needs no terminal."""
    from platformdirs import user_documents_path

    serve(user_documents_path() / "rfreport")
