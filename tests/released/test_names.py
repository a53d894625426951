"""A program written against a release finds every name that it used."""

import contextlib
import inspect
from functools import cache
from operator import attrgetter

import pytest
import typer
import yaml

import rfreport
from rfreport.cli.app import app
from rfreport.exhibit.legacy import rendering
from tests.helpers import station, write
from tests.released.releases import COPIES, SECOND, THIRD, stored_analyses, stored_analysis

# These classes were never exported. A program meets them only as the types of attributes.
EARLIER_CLASS_NAMES = {
    "ConservativeCase": "WorseReading",
    "PublicExposure": "PublicLevel",
    "SignPosition": "Post",
    "ZoneMapper": "Zoner",
    "Contribution": "Share",
    "ContributionRow": "ShareRow",
    "ExposureConditions": "Setting",
    "InhibitZone": "MutedSector",
    "Interval": "Stretch",
    "ObserverPosition": "Stand",
    "RemedyOptions": "Cure",
}
# The third release raised an error for these too, at a station to which they do not apply.
CONDITIONAL = {"radiator", "labels", "mounting_heights_m", "tightest_place"}


@cache
def stored_names(release):
    return yaml.safe_load((release / "names.yaml").read_text("utf-8"))


@pytest.fixture
def names(release):
    return stored_names(release)


def test_exports(names):
    assert [name for name in names["exports"] if not hasattr(rfreport, name)] == []


def test_parameters_keep_their_order(names):
    for name, then in names["parameters"].items():
        assert list(inspect.signature(attrgetter(name)(rfreport)).parameters)[: len(then)] == then


def test_commands_keep_their_flags(names):
    commands = typer.main.get_command(app).commands
    for name, flags in names["flags"].items():
        assert set(flags) <= {flag for option in commands[name].params for flag in option.opts}


def test_classes_keep_their_attributes(names):
    for name, attributes in names["classes"].items():
        kind = getattr(rfreport, name)
        assert set(attributes) <= {*dir(kind), *getattr(kind, "__dataclass_fields__", ())}


def earlier_class(value, listed):
    names = (EARLIER_CLASS_NAMES.get(kind.__name__, kind.__name__) for kind in type(value).__mro__)
    return next((name for name in names if name in listed), None)


def missing_names(roots, listed):
    """Reads each listed attribute of every object that can be reached from the roots.

    Returns the attributes that an object lacks, and the classes of which no object was found. If
    a class was only renamed, add it to EARLIER_CLASS_NAMES.
    """
    pending, visited, found, missing = list(roots), {}, set(), set()
    while pending:
        value = pending.pop()
        if id(value) in visited:
            continue
        visited[id(value)] = value  # while it is kept, no other object can have its id
        if type(value) in (list, tuple, dict):
            pending += value.values() if isinstance(value, dict) else value
        elif kind := earlier_class(value, listed):
            found.add(kind)
            for name in listed[kind]:
                errors = (AssertionError, KeyError, ValueError) if name in CONDITIONAL else ()
                try:
                    with contextlib.suppress(*errors):
                        pending.append(getattr(value, name))
                except AttributeError:
                    missing.add(f"{kind}.{name}")
    return missing | (listed.keys() - found)


def analyses_with_every_class(release):
    """The third release's folder does not repeat the earlier site files, so it borrows some."""
    borrowed = ("every_key", "pssi_c27", "cassegrain_teleport") if release == THIRD else ()
    return [*stored_analyses(release), *(stored_analysis(SECOND, stem) for stem in borrowed)]


def test_results_keep_their_attributes(release, names):
    assert missing_names(analyses_with_every_class(release), names["results"]) == set()


def test_the_objects_in_a_copied_template_keep_their_attributes():
    analyses = analyses_with_every_class(THIRD)
    views = [rendering._variables(each)["view"] for each in analyses]
    earth = rendering.Earth(stored_analysis(THIRD, "new_keys"))
    assert missing_names([*views, earth], stored_names(THIRD)["views"]) == set()


def test_templates_keep_their_variables(release, names, tmp_path):
    listed = names.get("variables", {"": ["site"]})
    paths = [f"{owner}.{name}".lstrip(".") for owner, own in listed.items() for name in own]
    source = "".join(f"[{{{{ {path} is defined }}}}]" for path in paths)
    site = {"places": [{"name": "P", "distance": "9 m"}]}
    if release == THIRD:  # some of its variables are only for a terminal, which needs its stamp
        source, site["kind"] = source + COPIES["method.html"], "terminal"
    write(tmp_path, "method.html", source)
    analysis = station(site, center_height="3 m")
    assert "[True]" * len(paths) in rfreport.Renderer(tmp_path).html(analysis)
