"""What the docs show is run, and what they name exists."""

import re
import shlex
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
import typer

from rfreport import Site, analyze, build, load_sites
from rfreport.cli.app import app
from rfreport.sites.model import SECTIONS, keys_of
from rfreport.sites.starter import starter
from tests.app.running import Running
from tests.helpers import EXAMPLES, ROOT, run, write

PAGES = {
    path: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
TRUCK = (EXAMPLES / "flyaway.yaml").read_text("utf-8")


def blocks(text, language):
    found = re.findall(r"(?ms)^ *```(\w*)\n(.*?)^ *```", text)
    return [textwrap.dedent(body) for kind, body in found if kind == language]


def commands_in(text):
    lines = [line for block in blocks(text, "") for line in block.splitlines()]
    every = (*lines, *re.findall(r"`([^`\n]+)`", text))
    return list(dict.fromkeys(each for each in every if each.startswith("rfreport ")))


def each_page(having):
    pages = [path for path, text in PAGES.items() if having(text)]
    return pytest.mark.parametrize("page", pages, ids=lambda path: path.name)


@each_page(lambda text: blocks(text, "yaml"))
def test_every_site_file_is_read_and_the_plain_ones_are_ready_to_file(tmp_path, page):
    shutil.copytree(EXAMPLES / "fleet/_shared", tmp_path / "_shared")
    for text in blocks(PAGES[page], "yaml"):
        if not text.startswith("name:"):  # some keys of an antenna
            text = TRUCK.replace(
                "antennas:\n  - ", f"antennas:\n  -\n{textwrap.indent(text, '    ')}    "
            )
        analysis = analyze(load_sites(write(tmp_path, "a.yaml", text))[0])
        assert "mitigation" not in text or (analysis.ready_to_file and not analysis.problems)


@each_page(commands_in)
def test_every_command_runs(tmp_path, page):
    """One with placeholders has only its name and its flags checked."""
    shutil.copytree(EXAMPLES, tmp_path / "site_configs")
    write(tmp_path, "site.yaml", (EXAMPLES / "fenced_teleport.yaml").read_bytes())
    if "new fleet.xlsx" not in PAGES[page]:
        write(tmp_path, "fleet.xlsx", starter(Path("fleet.xlsx")))
    if "old.pdf" in PAGES[page]:
        build(write(tmp_path, "old.yaml", TRUCK), tmp_path, formats=["pdf"])
    known = typer.main.get_command(app)
    for command in commands_in(PAGES[page]):
        name, *words = shlex.split(command)[1:]
        own = known if name.startswith("-") else known.commands[name]
        flags = {flag for option in own.params for flag in option.opts}
        assert set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", command)) <= flags
        if re.search(r"\b[A-Z]{3}", command) or (not words and name not in ("schema", "--version")):
            continue
        if name == "serve":
            with Running(tmp_path / words[0]) as running:
                assert running.request("/").status == 200
            continue
        if name == "import":
            (tmp_path / words[-1]).unlink(missing_ok=True)
        # The reference station's old exhibit is wrong, and its audit says so.
        assert run(name, *words, cwd=tmp_path).returncode == ("pssi" in command), command


def test_the_python_examples_run(tmp_path):
    write(tmp_path, "site_configs/ku_news_truck.yaml", TRUCK)
    code = "\n".join(block for text in PAGES.values() for block in blocks(text, "python"))
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.splitlines()[1:] == ["1 True", "2.4384 100.0"], done.stderr


def test_every_link_and_every_file_that_is_named_exists():
    for page, text in PAGES.items():
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = (page.parent / file).resolve() if file else page
            headings = re.findall(r"(?m)^#+ (.*)", PAGES.get(target, ""))
            anchors = {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}
            assert target.exists() and anchor in {"", *anchors}, (page.name, file, anchor)
        for file in re.findall(
            r"`((?:rfreport|templates|tests|tools|docs|site_configs)/[^` ]*)`", text
        ):
            assert (ROOT / file).exists(), (page.name, file)


def test_every_key_is_described():
    named = set(re.findall(r"`(\w+)[`:]", " ".join(PAGES.values())))
    models = [Site, *(inner for group in SECTIONS.values() for inner in group.values())]
    assert {key for model in models for key in keys_of(model)} <= named
