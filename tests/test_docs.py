"""What the docs show is run, and what they name exists."""

import re
import shlex
import shutil
import textwrap
from importlib.util import find_spec

import pytest
import typer

from rfreport import Renderer, analyze, build, load_sites
from rfreport.cli.app import app
from tests.app.running import Running
from tests.helpers import EXAMPLES, ROOT, run, write

PAGES = {
    path: path.read_text("utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
TRUCK = (EXAMPLES / "flyaway.yaml").read_text("utf-8")
FAST_ENGINE = "plutoprint" if find_spec("plutoprint") else None


@pytest.fixture(autouse=True)
def _builds_use_this_process_and_the_fast_engine(monkeypatch):
    """Worker processes and the default engine are slow, and have tests of their own."""

    def quick_build(*arguments, pdf_engine=None, jobs=None, **options):
        return build(*arguments, pdf_engine=pdf_engine or FAST_ENGINE, **options)

    monkeypatch.setattr("rfreport.batch.build", quick_build)


@pytest.fixture(scope="module")
def old_exhibit():
    [site] = load_sites(EXAMPLES / "flyaway.yaml")
    return Renderer(pdf_engine=FAST_ENGINE).render(analyze(site), "pdf")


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
def test_every_command_runs(tmp_path, page, old_exhibit):
    """One with placeholders has only its name and its flags checked."""
    shutil.copytree(EXAMPLES, tmp_path / "site_configs")
    write(tmp_path, "site.yaml", f"{TRUCK}latitude: 38.9 N\nlongitude: 95.3 W\n")
    write(tmp_path, "old.pdf", old_exhibit)
    if "fleet.xlsx" in PAGES[page] and "new fleet.xlsx" not in PAGES[page]:
        run("new", tmp_path / "fleet.xlsx")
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


@each_page(lambda text: blocks(text, "python"))
def test_the_python_examples_print_what_the_page_shows(tmp_path, monkeypatch, capsys, page):
    for name in ("ku_news_truck.yaml", "pssi_c27.yaml"):
        write(tmp_path, f"site_configs/{name}", (EXAMPLES / name).read_bytes())
    monkeypatch.chdir(tmp_path)
    exec("\n".join(blocks(PAGES[page], "python")), {})
    shown = re.findall(r"(?s)It prints:\s+```text\n(.*?)```", PAGES[page])
    assert capsys.readouterr().out == "".join(shown)


@each_page(bool)
def test_every_link_and_every_file_that_is_named_exists(page):
    text = PAGES[page]
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = (page.parent / file).resolve() if file else page
        headings = re.findall(r"(?m)^#+ (.*)", PAGES.get(target, ""))
        anchors = {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}
        assert target.exists() and anchor in {"", *anchors}, (file, anchor)
    named = re.findall(r"`((?:rfreport|templates|tests|tools|docs|site_configs)/[^` ]*)`", text)
    assert [file for file in named if not (ROOT / file).exists()] == []
