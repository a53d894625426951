"""The app on a real port, in this process or in one of its own, and a client for it."""

import html
import http.client
import json
import re
import subprocess
import threading
import time
from urllib.parse import urlencode, urlsplit

import jinja2
import lxml.html
from waitress import wasyncore

from rfreport.app.app_data import AppData
from rfreport.app.server import listen
from rfreport.app.state import State
from rfreport.app.web import create_app, http_server
from tests.helpers import RENDERER, command


class Client:
    def __init__(self, address):
        self.address = address
        self.port = urlsplit(self.address).port
        self.token = self.address.partition("token=")[2]
        self.origin = f"http://127.0.0.1:{self.port}"
        self.cookie = None
        self.cookie = (
            self.request(f"/?token={self.token}").getheader("Set-Cookie").partition(";")[0]
        )

    def __enter__(self):
        return self

    def request(self, path, body=None, **changed):
        """A header that is given as None is left out."""
        headers = {"Cookie": self.cookie}
        if body is not None:
            headers |= {"Origin": self.origin, "Content-Type": "application/json"}
        headers |= {key.replace("_", "-"): value for key, value in changed.items()}
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request(
            "GET" if body is None else "POST",
            path,
            json.dumps(body) if isinstance(body, dict) else body,
            {key: value for key, value in headers.items() if value is not None},
        )
        response = connection.getresponse()
        response.body = response.read()
        response.text = response.body.decode(errors="replace")
        response.json = lambda: json.loads(response.body)
        connection.close()
        return response

    def upload(self, path, name, content):
        head = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        body = head.encode() + content + b"\r\n--cut--\r\n"
        return self.request(path, body, Content_Type="multipart/form-data; boundary=cut")

    def open(self, file, site=0):
        """What the station's page would send back, before any change."""
        page = self.request("/station?" + urlencode({"file": file, "site": site})).text
        start = json.loads(html.unescape(re.search('data-start="([^"]*)"', page)[1]))
        return start["address"] | {"text": start["text"], "version": start["version"]}

    def keys(self):
        """The keys of the listed stations, by name."""
        rows = lxml.html.fromstring(self.request("/").text).xpath("//tr[@data-key]")
        return {row.findtext("th/a"): row.get("data-key") for row in rows}

    def button(self, name):
        """The words on the list's Undo or Redo button, and what it sends."""
        button = lxml.html.fromstring(self.request("/").text).get_element_by_id(name)
        return button.text, json.loads(button.get("data-params", "{}"))

    def build(self, **options):
        """What the list shows once the build has ended."""
        answer = self.request("/build", {"fast": True} | options).json()
        while answer["isRunning"]:
            time.sleep(0.03)
            answer = self.request("/build").json()
        return answer["html"]

    def act(self, action, *names, **params):
        if action in ("undo", "redo"):
            params = self.button(action)[1] | params
        return self.request(f"/folder/{action}", {"keys": [self.keys()[n] for n in names]} | params)

    def save(self, file, site=0, **changes):
        return self.request("/save", self.open(file, site) | changes)


class Running(Client):
    """In a process of its own, as a user starts it."""

    def __init__(self, folder, before="", **options):
        started = command("serve", folder, "--no-browser", before=before)
        self.process = subprocess.Popen(started, stdout=subprocess.PIPE, text=True, **options)
        super().__init__(self.process.stdout.readline().strip())

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()


class _CompiledPages(jinja2.BytecodeCache):
    """Each new app would otherwise compile the same pages again."""

    def __init__(self):
        self.codes = {}

    def load_bytecode(self, bucket):
        bucket.code = self.codes.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket):
        self.codes[bucket.key, bucket.checksum] = bucket.code


_COMPILED_PAGES = _CompiledPages()


class InProcess(Client):
    """In threads of this process, where the libraries are loaded already."""

    def __init__(self, folder):
        listener, access = listen(app_data := AppData.of(folder))
        self._state, self._sockets = State(folder.resolve(), app_data.unsaved), {}
        self._state.renderer = RENDERER  # whose statements are compiled already
        app = create_app(self._state, access)
        app.jinja_env.bytecode_cache = _COMPILED_PAGES
        self._server = http_server(app, listener, self._sockets)
        self._thread = threading.Thread(target=self._server.run, daemon=True)
        self._thread.start()
        super().__init__(access.address)

    def __exit__(self, *_):
        """Nothing of this app may still be at work when the next test starts."""
        if not self._thread.is_alive():
            return
        self._server.task_dispatcher.shutdown(timeout=60)
        if self._state.build:
            self._state.build.stop()
        # The server's own thread must close the sockets, since it is waiting on them.
        self._server.trigger.pull_trigger(lambda: wasyncore.close_all(self._sockets))
        self._thread.join()
