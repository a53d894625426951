"""A program written against a release finds every name that it used."""

import dataclasses
import inspect

import pytest
import typer
import yaml

import rfreport
from rfreport.cli.app import app
from tests.helpers import station, write

# These classes were never exported. A program meets them only as the types of attributes.
EARLIER_CLASS_NAMES = {
    "GroundAnalysis": "AreaAnalysis",
    "Contribution": "Share",
    "Interval": "Stretch",
    "RemedyOptions": "Cure",
}


@pytest.fixture
def names(release):
    return yaml.safe_load((release / "names.yaml").read_text())


def test_exports(names):
    assert [name for name in names["exports"] if not hasattr(rfreport, name)] == []


def test_parameters_keep_their_order(names):
    for name, then in names["parameters"].items():
        assert list(inspect.signature(getattr(rfreport, name)).parameters)[: len(then)] == then


def test_commands_keep_their_flags(names):
    commands = typer.main.get_command(app).commands
    for name, flags in names["flags"].items():
        assert set(flags) <= {flag for option in commands[name].params for flag in option.opts}


def test_classes_keep_their_attributes(names):
    for name, attributes in names["classes"].items():
        kind = getattr(rfreport, name)
        assert set(attributes) <= {*dir(kind), *(f.name for f in dataclasses.fields(kind))}


def earlier_name(name):
    return EARLIER_CLASS_NAMES.get(name, name)


def test_results_keep_their_attributes(release, names):
    met = set()

    def visit(value):
        if type(value) in (list, tuple, dict):
            for item in value.values() if isinstance(value, dict) else value:
                visit(item)
        elif (kind := earlier_name(type(value).__name__)) in names["results"]:
            met.add(kind)
            for name in names["results"][kind]:
                child = getattr(value, name)
                if name != "antenna":
                    visit(child)

    visit([rfreport.analyze(site) for site in rfreport.load_sites(release / "sites")])
    assert met == names["results"].keys()


def test_templates_keep_their_variables(names, tmp_path):
    listed = names.get("variables", {"": ["site"]})
    paths = [f"{owner}.{name}".lstrip(".") for owner, own in listed.items() for name in own]
    write(tmp_path, "method.html", "".join(f"[{{{{ {path} is defined }}}}]" for path in paths))
    analysis = station({"places": [{"name": "P", "distance": "9 m"}]}, center_height="3 m")
    assert "[True]" * len(paths) in rfreport.Renderer(tmp_path).html(analysis)
