"""The app in a process of its own, as a user starts it."""

import html
import http.client
import json
import re
import subprocess
from urllib.parse import urlencode, urlsplit

import lxml.html

from tests.helpers import command


class Running:
    def __init__(self, folder, before="", **options):
        started = command("serve", folder, "--no-browser", before=before)
        self.process = subprocess.Popen(started, stdout=subprocess.PIPE, text=True, **options)
        self.address = self.process.stdout.readline().strip()
        self.port = urlsplit(self.address).port
        self.token = self.address.partition("token=")[2]
        self.origin = f"http://127.0.0.1:{self.port}"
        self.cookie = None
        self.cookie = (
            self.request(f"/?token={self.token}").getheader("Set-Cookie").partition(";")[0]
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()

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
        """Of the listed stations, by their names."""
        rows = lxml.html.fromstring(self.request("/").text).xpath("//tr[@data-key]")
        return {row.findtext("th/a"): row.get("data-key") for row in rows}

    def act(self, action, *names, **order):
        return self.request(f"/folder/{action}", {"keys": [self.keys()[n] for n in names]} | order)

    def save(self, file, site=0, **changes):
        return self.request("/save", self.open(file, site) | changes)
