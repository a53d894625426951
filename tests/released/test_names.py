"""A program written against a release finds every name that it used."""

import dataclasses
import inspect

import typer
import yaml

import rfreport
from rfreport.cli.app import app
from tests.helpers import RELEASED

NAMES = yaml.safe_load((RELEASED / "names.yaml").read_text())


def test_exports():
    assert [name for name in NAMES["exports"] if not hasattr(rfreport, name)] == []


def test_parameters_keep_their_order():
    for name, then in NAMES["parameters"].items():
        assert list(inspect.signature(getattr(rfreport, name)).parameters)[: len(then)] == then


def test_commands_keep_their_flags():
    commands = typer.main.get_command(app).commands
    for name, flags in NAMES["flags"].items():
        assert set(flags) <= {flag for option in commands[name].params for flag in option.opts}


def test_classes_keep_their_attributes():
    for name, attributes in NAMES["classes"].items():
        kind = getattr(rfreport, name)
        assert set(attributes) <= {*dir(kind), *(f.name for f in dataclasses.fields(kind))}


def test_results_keep_their_attributes():
    met = set()

    def visit(value):
        if type(value) in (list, tuple, dict):
            for item in value.values() if isinstance(value, dict) else value:
                visit(item)
        elif (kind := type(value).__name__) in NAMES["results"]:
            met.add(kind)
            for name in NAMES["results"][kind]:
                child = getattr(value, name)
                if name != "antenna":
                    visit(child)

    visit([rfreport.analyze(site) for site in rfreport.load_sites(RELEASED / "sites")])
    assert met == NAMES["results"].keys()
