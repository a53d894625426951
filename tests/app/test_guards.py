import re
import shutil

from rfreport.app.app_data import Access, AppData
from rfreport.app.server import listen
from rfreport.app.state import State
from rfreport.app.web import create_app
from tests.helpers import FLEET_HEADINGS, SITE_FILE, fleet, run, write

SECRET = "licensee: Outside Secret\n"


def test_it_listens_on_loopback_alone_at_a_new_port_and_at_the_previous_one(folder):
    addresses = []
    for _ in range(2):
        with listen(AppData.of(folder))[0] as listener:
            addresses.append(listener.getsockname())
    assert addresses[0][0] == "127.0.0.1" and addresses[1] == addresses[0]


def test_it_says_when_the_port_is_taken(app, folder):
    done = run("serve", folder, "--port", app.port, "--no-browser")
    assert done.returncode == 1 and "cannot be used" in done.stderr


def addresses(folder):
    rules = create_app(State(folder, folder), Access.renewed(None, 1)).url_map.iter_rules()
    for rule in rules:
        path = re.sub(r"<any\((\w+).*", r"\1", rule.rule).replace("<action>", "delete")
        yield path.replace("<path:filename>", "app.css"), {} if "POST" in rule.methods else None


def test_every_address_needs_the_token_and_every_change_its_own_origin(app, folder):
    every = list(addresses(folder))
    assert len(every) > 20
    for path, body in [*every, ("/?token=wrong", None), ("/?token=%C3%A9", None)]:
        assert app.request(path, body, Cookie=None).status == 403
        assert app.request(path, body, Origin="http://127.0.0.1:1").status == 403
        assert body is None or app.request(path, body, Origin=None).status == 403
    assert app.request("/", Cookie=f"rfreport-{app.port}=wrong").status == 403
    assert app.request("/quit", {}, Cookie=None).status == 403
    admitted = app.request(f"/?token={app.token}", Cookie=None)
    assert admitted.getheader("Location") == f"{app.origin}/"
    assert "HttpOnly" in admitted.getheader("Set-Cookie")
    assert "script-src 'self';" in app.request("/").getheader("Content-Security-Policy")


def test_the_cookie_is_not_the_token_and_neither_serves_as_the_other(app):
    name, _, session = app.cookie.partition("=")
    assert app.request("/", Cookie=f"{name}={app.token}").status == 403
    assert app.request(f"/?token={session}", Cookie=None).status == 403


def test_another_host_or_origin_is_refused_even_with_the_token(app, folder):
    assert app.request("/", Host=f"example.com:{app.port}").status == 403
    assert app.request("/", Sec_Fetch_Site="same-site").status == 403
    for origin in ("http://example.com", "http://127.0.0.1:1", "null", None):
        assert app.request("/save", {"draft": "a"}, Origin=origin).status == 403
    assert not list(folder.iterdir())
    assert app.request("/save", {"draft": "a"}).status == 200


def test_nothing_outside_the_folder_is_read_or_written(app, folder):
    outside = write(folder.parent, "outside.yaml", SECRET + SITE_FILE)
    write(folder.parent, "outside.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    (folder / "link.yaml").symlink_to(outside)
    (folder / "_up").symlink_to(folder.parent)
    (folder / "_exhibits").symlink_to(folder.parent)
    (folder / "_pictures").symlink_to(folder.parent)
    for name in ("../outside.yaml", str(outside), "link.yaml", "_up/outside.yaml"):
        assert app.request(f"/station?file={name}").status == 403
        assert app.request("/save", {"file": name, "text": "name: a"}).status == 403
        shown = app.request(
            "/preview", {"text": f"extends: {name}\n{SITE_FILE}", "with_form": True}
        ).text
        assert "outside the folder" in shown and "Secret" not in shown
    for name in ("../outside.svg", "_up/outside.svg"):
        assert (
            "outside the folder"
            in app.request("/preview", {"text": f"logo: {name}\n{SITE_FILE}"}).text
        )
    assert "Truck" not in app.request("/").text
    assert app.request("/build", {}).status == 403
    assert app.upload("/picture", "a.png", b"x").status == 403
    assert app.request("/backdrop?file=../outside.svg").status == 403
    sheet = fleet(folder.parent / "elsewhere", 1).read_bytes()
    shutil.rmtree(folder.parent / "elsewhere")
    assert app.upload("/dropped?replace=../outside.yaml", "a.csv", sheet).status == 403
    for action in ("delete-file", "rename", "make-files", "restore"):
        for name in ("../outside.yaml", "_up/outside.yaml", "../../outside.yaml"):
            params = {"file": name, "stem": "mine", "when": ".."}
            assert app.request(f"/folder/{action}", params).status in (400, 403)
    assert (
        app.request("/unsaved", {"key": "../../a", "file": "../a.yaml", "text": "a"}).status == 403
    )
    assert outside.read_text("utf-8") == SECRET + SITE_FILE
    assert sorted(path.name for path in folder.parent.iterdir()) == [
        "outside.svg",
        "outside.yaml",
        "sites",
    ]


def test_an_upload_stays_inside_within_its_limit_and_replaces_nothing(app, folder):
    first, second = (f"{FLEET_HEADINGS}panel,{n},{n},1.2,14.25,43.2,1".encode() for n in "ab")
    assert app.upload("/dropped", "../../_fleet.csv", first).status == 200
    assert app.upload("/dropped", "fleet.csv", second).json()["existingFile"] == "fleet.csv"
    assert app.upload("/dropped?beside", "fleet.csv", second).status == 200
    assert app.act("rename", file="fleet 2.csv", stem="../_up").status == 200
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == {
        "fleet.csv": first,
        "up.csv": second,
    }
    assert "is not of a supported type" in app.upload("/dropped", "a.exe", b"x").text
    assert "a.pdf" in app.upload("/dropped", "a.pdf", b"x").text
    too_large = app.upload("/dropped", "large.csv", bytes(60_000_001))
    assert too_large.status == 413 and "60 MB" in too_large.text
    assert len(list(folder.iterdir())) == 2


def test_an_uploaded_svg_reaches_the_page_only_as_pixels(app):
    svg = b'<svg xmlns="http://www.w3.org/2000/svg"><script>marker()</script></svg>'
    assert "_pictures/a.svg" in app.upload("/picture", "a.svg", svg).text
    shown = app.request("/preview", {"text": f"logo: _pictures/a.svg\n{SITE_FILE}"}).text
    assert "data:image/png" in shown and "marker()" not in shown
    assert app.request("/_pictures/a.svg").status == 404
    assert app.request("/backdrop?file=_pictures/a.svg").body.startswith(b"\x89PNG")
