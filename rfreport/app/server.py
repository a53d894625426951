"""Start and stop the app on the loopback address, or find an app that is already running."""

import html
import logging
import os
import socket
import sys
import tempfile
import threading
import time
import webbrowser
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from platformdirs import user_documents_path

from ..messages import app_server as say
from ..sites.files import MEGABYTE
from ..sites.problems import RfreportError, error
from .app_data import Access, AppData, log_path

_FAILURE_PAGE = """<!doctype html><html lang="en"><meta charset="utf-8">
<title>rfreport could not start</title>
<body style="font: 16px/1.5 sans-serif; max-width: 40em; margin: 3em auto">
<h1>rfreport could not start</h1><p>{}</p><p>The details are in {}.</p>"""


def serve(folder: Path, port: int = 0, open_browser: bool = True) -> None:
    """Run until the user quits or presses Ctrl-C. If the folder's app is running, just open it."""
    if os.path.isfile(folder):  # noqa: PTH113 (never raises)
        raise RfreportError(error(say.not_a_folder(str(folder))))
    app_data = AppData.of(folder)
    earlier = app_data.last_access()
    if earlier and not port and earlier.is_running():
        return _show(earlier, open_browser)

    # The address is recorded before the slow imports, so that a second double click finds it.
    listener, access = listen(app_data, port)

    from ..batch.writing import as_write_error
    from .state import State
    from .web import create_app, http_server

    _keep_log()
    with as_write_error(folder):
        folder.mkdir(parents=True, exist_ok=True)
    state = State(folder.resolve(), app_data.unsaved)
    server = http_server(create_app(state, access), listener)
    threading.Thread(target=server.run, daemon=True).start()
    # With some browsers, `webbrowser.open` blocks until the browser closes.
    threading.Thread(target=_show, args=(access, open_browser), daemon=True).start()
    with suppress(KeyboardInterrupt):
        while not state.quitting.wait(0.5):  # the timeout lets Ctrl-C through on Windows
            pass
        time.sleep(0.3)  # for the last answer to reach the page
    if state.build:
        state.build.stop()
    state.write_lock.acquire()  # wait for a save that is in progress


def launch() -> None:
    """The entry point for starting without a terminal. A shortcut passes the folder."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    try:
        serve(Path(sys.argv[1]) if sys.argv[1:] else user_documents_path() / "rfreport")
    except Exception as failure:
        _keep_log()
        logging.getLogger(__package__).exception("The app could not start")
        why = str(failure) if isinstance(failure, RfreportError) else repr(failure)
        with tempfile.NamedTemporaryFile(prefix="rfreport-", suffix=".html", delete=False) as page:
            page.write(_FAILURE_PAGE.format(*map(html.escape, (why, str(log_path())))).encode())
        webbrowser.open(Path(page.name).as_uri())
        sys.exit(1)


def listen(app_data: AppData, port: int = 0) -> tuple[socket.socket, Access]:
    """Open the port, and record the address at which a second launch can find this app."""
    earlier = app_data.last_access()
    listener = _listener(port, earlier)
    access = Access.renewed(earlier, listener.getsockname()[1])
    app_data.record(access)
    return listener, access


def _listener(port: int, earlier: Access | None) -> socket.socket:
    if earlier and not port:  # pages that are still open will try the earlier port
        with suppress(OSError):
            return socket.create_server(("127.0.0.1", earlier.port))
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as cause:
        raise RfreportError(error(say.port_in_use(port, cause.strerror))) from cause


def _show(access: Access, open_browser: bool) -> None:
    print(access.address, flush=True)
    if open_browser:
        webbrowser.open(access.address)


def _keep_log() -> None:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    logger = logging.getLogger(__package__)
    if not logger.handlers:
        with suppress(OSError):
            log_path().parent.mkdir(parents=True, exist_ok=True)
            file = RotatingFileHandler(log_path(), "a", MEGABYTE, 1, "utf-8", delay=True)
            file.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            logger.addHandler(file)
