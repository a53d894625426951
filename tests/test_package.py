import os
import re
import shutil
import subprocess
import sys

import rfreport
from tests.app.running import Running
from tests.audit.embedded.pages import ENGINES
from tests.helpers import EXAMPLES, ROOT, run

LAYERS = {
    "messages": 0,
    "sites": 1,
    "hazard": 2,
    "json_output": 3,
    "exhibit": 3,
    "batch": 4,
    "audit": 4,
    "app": 5,
    "cli": 6,
}


def test_imports_run_one_way():
    crossings = set()
    for path in (ROOT / "rfreport").glob("*/**/*.py"):
        package = path.relative_to(ROOT / "rfreport").parts[:-1]
        from_root = rf"(?m)^ *from \.{{{len(package) + 1}}}(?: import )?(\w+)"
        crossings |= {(package[0], name) for name in re.findall(from_root, path.read_text("utf-8"))}
    assert ("hazard", "sites") in crossings
    assert [(a, b) for a, b in crossings if LAYERS.get(b, -1) >= LAYERS[a]] == []


def test_a_templates_lines_are_short_enough_to_reword():
    lines = (
        line
        for path in (ROOT / "templates").glob("*.*")
        for line in path.read_text("utf-8").splitlines()
    )
    assert [line for line in lines if len(line) > 140] == []


def test_every_public_name_exists_and_is_documented():
    page = (ROOT / "docs/api.md").read_text("utf-8")
    assert [
        name for name in rfreport.__all__ if not getattr(rfreport, name) or name not in page
    ] == []


def test_an_installed_wheel_builds_an_exhibit(tmp_path):
    source, target = tmp_path / "source", tmp_path / "installed"
    for folder in ("rfreport", "templates", "site_configs"):
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    # Only the modules that are imported get compiled, and each of them once.
    environment = os.environ | {"PIP_COMPILE": "no", "PYTHONDONTWRITEBYTECODE": ""}
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", target, source]
    subprocess.run(install, check=True, capture_output=True, env=environment)
    shutil.rmtree(source)
    options = {"cwd": tmp_path, "env": environment | {"PYTHONPATH": str(target)}}
    where = "from rfreport.exhibit.templates import BUILT_IN; print(BUILT_IN)"
    arguments = (EXAMPLES / "ku_news_truck.yaml", "--signs", "--pdf-engine", ENGINES[-1])
    done = run("build", *arguments, before=where, **options)
    assert done.stdout.startswith(str(target))
    assert done.stdout.endswith("1 built, 0 unchanged, 0 warned, 0 failed\n")
    assert run("new", "a.yaml", **options).returncode == 0
    assert list(target.glob("*/rfreport-app*"))
    with Running(tmp_path, **options) as app:
        assert "antennas[0].diameter" in app.request("/station?file=a.yaml").text
        assert app.act("examples").status == 200
        assert len(rfreport.load_sites(tmp_path / "Examples")) == len(rfreport.load_sites(EXAMPLES))
        for file in (ROOT / "rfreport/app/static").iterdir():
            assert app.request(f"/static/{file.name}").body == file.read_bytes()
