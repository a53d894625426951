"""The reference pages against the product: site-file keys, commands, JSON keys and the API."""

import inspect
import json
import re
from collections import defaultdict
from operator import attrgetter
from typing import get_args

import pytest
import typer
import yaml
from pydantic import BaseModel, TypeAdapter, ValidationError

import rfreport
from rfreport.cli.app import app
from tests.helpers import EXAMPLES, ROOT, fleet, run, station, write

# It has nearly every kind of result, and exceeds its limits so that it has remedies too.
BUSY_SITE = """\
name: Busy site
kind: terminal
latitude: 38.9 N
longitude: 95.3 W
previous: _filed.yaml
antennas:
  - diameter: 0.6 m
    feed_diameter: 20 cm
    center_height: 2 m
    satellite_arc: 101W
    positions: [[0 m, 0 m]]
    no_transmit: 0 to 10
    bands:
      - {frequency: 14 GHz, gain: 37 dBi, feed_power: 1 W, filed: {near_field: 9 mW/cm2}}
      - {frequency: 30 GHz, gain: 43 dBi, feed_power: 1 W}
barrier: 5 m
places: [{name: Gate, distance: 0.3 m}]
areas:
  - {name: Roof, height: 3 m, radius: 0.2 m, east: 0 m, north: 50 m}
  - {name: Pad, tier: occupational, radius: 0.3 m}
mitigation: {training: true}
"""
FILED_SITE = """\
name: Busy site
antennas:
  - {diameter: 0.6 m, frequency: 14 GHz, gain: 37 dBi, feed_power: 1 W, filed: {surface: 9 mW/cm2}}
"""


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def sections(text, level):
    """The text under each heading of this level, by its title."""
    parts = re.split(rf"(?m)^{'#' * level} (.*)\n", text)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def tables(text, first_heading):
    """The rows of cells of each table whose first heading starts so, by that heading."""
    found = {}
    for table in re.findall(r"(?m)(?:^\|.*\n)+", text):
        headings, _, *rows = (line[1:-1].split("|") for line in table.splitlines())
        if (title := headings[0].strip()).startswith(first_heading):
            found[title] = [[cell.strip() for cell in row] for row in rows]
    return found


def quoted(text):
    return re.findall("`(.*?)`", text)


def first_column(rows):
    return [name for row in rows for name in quoted(row[0])]


# The site file

SITE_FILE = sections(page("site-file.md"), 2)
SECTION_PATHS = {
    "Site": (),
    "Antenna": ("antennas",),
    "Band": ("antennas", "bands"),
    "Filed figures": ("antennas", "filed"),
    "Evaluation point": ("places",),
    "Area": ("areas",),
    "Mitigation": ("mitigation",),
    "Photo": ("photos",),
    "Backdrop": ("backdrop",),
}
# The model leaves these empty, and the analysis supplies the default.
APPLIED_LATER = {"min_elevation": "min_elevation_deg", "max_elevation": "max_elevation_deg"}


@pytest.fixture(scope="module")
def schema():
    return json.loads(run("schema").stdout)


def fields_of(model):
    return {field.alias or name: field for name, field in model.model_fields.items()}


def model_of(title):
    model = rfreport.Site
    for key in SECTION_PATHS[title]:
        annotation = fields_of(model)[key].annotation
        model = (*get_args(annotation), annotation)[0]
    assert issubclass(model, BaseModel)
    return model


def properties_of(title, schema):
    return schema["$defs"].get(model_of(title).__name__, schema)["properties"]


def key_rows(title):
    return tables(SITE_FILE[title], "Key")["Key"]


def reader_of(field):
    adapter = TypeAdapter(field.rebuild_annotation())
    return lambda text: adapter.validate_python(yaml.load(text, yaml.BaseLoader))


def test_every_section_of_the_site_file_has_a_table(schema):
    assert {model_of(title).__name__ for title in SECTION_PATHS} == {"Site", *schema["$defs"]}
    zone = schema["$defs"]["Antenna"]["properties"]["no_transmit"]["anyOf"][-1]
    assert first_column(key_rows("Transmit-inhibit zone")) == list(zone["properties"])


@pytest.mark.parametrize("title", SECTION_PATHS)
def test_a_section_lists_each_of_its_keys_once(schema, title):
    assert sorted(first_column(key_rows(title))) == sorted(properties_of(title, schema))


@pytest.mark.parametrize("title", SECTION_PATHS)
def test_the_listed_defaults_choices_ranges_and_examples_are_the_models(schema, title):
    fields = fields_of(model_of(title))
    for name, _, value, default in key_rows(title):
        if (key := name.strip("`")) == "extends":  # the loader reads it, and the model does not
            continue
        field = fields[key]
        read = reader_of(field)
        if field.is_required():
            assert default == "Required", key
        elif key in APPLIED_LATER:
            applied = getattr(station().antennas[0].pointing, APPLIED_LATER[key])
            assert read(default.strip("`")) == applied, key
        elif field.default_factory or field.default in (None, ()):
            assert default == "–", key
        else:
            assert read(default.strip("`")) == field.default, key

        for example in quoted(value):
            read(example)
        described = properties_of(title, schema)[key]
        if choices := described.get("anyOf", [described])[0].get("enum"):
            assert sorted(quoted(value)) == sorted(choices), key
        if ends := re.search(r"from `(-?[\d.]+)(.*?)` to `([\d.]+)(.*?)`", value):
            low, high = float(ends[1]), float(ends[3])
            step = 1 if "whole number" in value else 0.001
            for outside in (f"{low - step:f}{ends[2]}", f"{high + step:f}{ends[4]}"):
                with pytest.raises(ValidationError):
                    read(re.sub(r"\.0+$", "", outside))


def test_each_example_of_a_unit_is_read():
    keys = {
        "Length": "diameter",
        "Frequency": "frequency",
        "Power": "feed_power",
        "Gain": "gain",
        "Loss": "line_loss",
        "Efficiency or duty cycle": "efficiency",
        "Angle": "min_elevation",
        "Time": "longest_transmission",
        "Coordinate": "latitude",
        "Yes or no": "blanket",
    }
    fields = fields_of(rfreport.Site) | fields_of(rfreport.Antenna)
    for kind, examples in tables(SITE_FILE["Values"], "Kind of value")["Kind of value"]:
        assert None not in map(reader_of(fields[keys[kind]]), quoted(examples))


# Commands and their JSON

COMMANDS = page("commands.md")


def test_every_command_and_option_is_listed():
    program = typer.main.get_command(app)
    assert sorted(first_column(tables(COMMANDS, "Command")["Command"])) == sorted(program.commands)
    assert all(f"`rfreport {option.opts[0]}`" in COMMANDS for option in program.params)
    for name, command in program.commands.items():
        rows = tables(sections(COMMANDS, 2)[f"`{name}`"], "Option").get("Option", [])
        flags = {flag for option in command.params for flag in option.opts if flag.startswith("-")}
        assert {usage.split()[0] for usage in first_column(rows)} == flags, name


@pytest.fixture(scope="module")
def busy_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("busy")
    write(folder, "_filed.yaml", FILED_SITE)
    return write(folder, "busy.yaml", BUSY_SITE)


def collect_keys(value, parent, found):
    """The keys of every object, by the key that holds the object."""
    if isinstance(value, list):
        for item in value:
            collect_keys(item, parent, found)
    elif isinstance(value, dict) and value.keys() != {"general", "occupational"}:
        found[parent] |= value.keys()
        for key, item in value.items():
            if key not in ("before", "after"):  # these can hold the keys of a site file
                collect_keys(item, "each region" if parent == "regions" else key, found)


def test_every_json_key_is_listed(busy_site):
    printed = defaultdict(set)
    for command in (("audit", busy_site), ("check", fleet(busy_site.parent, 1))):
        collect_keys(json.loads(run(*command, "--json").stdout), "the top level", printed)

    # A large object has a table, and a small one is described in the row of its own key.
    in_table, in_row = defaultdict(set), defaultdict(set)
    added = tables(COMMANDS, "Added key")["Added key"]
    for title, rows in tables(COMMANDS, "Key ").items():
        parents = quoted(title) or [title.split(" ", 2)[2]]
        keys = set(first_column(rows))
        assert keys <= set().union(*(printed[parent] for parent in parents)), title
        for parent in parents:
            in_table[parent] |= keys
        for row in rows:
            for key in quoted(row[0]):
                in_row[key] |= set(quoted(row[1]))
    for parent, keys in printed.items():
        listed = in_table[parent] or in_row[parent]
        assert keys - {*listed, *first_column(added)} == set(), parent


def test_check_and_audit_print_the_same_keys_for_a_station(tmp_path):
    path, printed = write(tmp_path, "a.yaml", FILED_SITE), {}
    for command in ("check", "audit"):
        collect_keys(
            json.loads(run(command, path, "--json").stdout)["sites"], "", found := defaultdict(set)
        )
        printed[command] = found[""] | found["antennas"]
    added = first_column(tables(COMMANDS, "Added key")["Added key"])
    assert printed["check"] ^ printed["audit"] == set(added)


# The Python API

API = page("api.md")
CALLS = {
    match[1]: (match[2], text)
    for title, text in sections(API, 3).items()
    if (match := re.fullmatch(r"`([\w.]+)(\(.*\))`", title))
}


def test_every_exported_function_has_a_section():
    exported = {name for name in rfreport.__all__ if inspect.isfunction(getattr(rfreport, name))}
    assert exported <= CALLS.keys()


@pytest.mark.parametrize("name", CALLS)
def test_the_documented_parameters_are_the_functions(name):
    heading, text = CALLS[name]
    parameters = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(attrgetter(name)(rfreport)).parameters.values()
        if each.name != "self"
    ]
    signature = str(inspect.Signature(parameters)).replace("'", '"')
    assert heading == re.sub(r"\*, .*", "*, ...)", signature)
    [rows] = tables(text.partition("\n## ")[0], "Parameter").values()
    listed = [(row[0].strip("`"), "".join(row[2:]).strip("`")) for row in rows]
    assert listed == [
        (each.name, "" if each.default is each.empty else repr(each.default).replace("'", '"'))
        for each in parameters
    ]


@pytest.fixture(scope="module")
def results(busy_site):
    """The variables in the headings of the page's tables."""
    analysis = rfreport.analyze(*rfreport.load_sites(busy_site))
    folder = busy_site.parent
    result = rfreport.build(EXAMPLES / "small_vsat.yaml", folder, formats=["html"])
    old = write(folder, "old.txt", "Antenna diameter: 2.4 m\nFrequency: 14250 MHz\n")
    imported = rfreport.import_exhibit(old)
    antenna = analysis.antennas[0]
    return {
        "analysis": analysis,
        "antenna": antenna,
        "result": result,
        "imported": imported,
        "i": 0,
    }


def test_every_documented_attribute_exists(results):
    found = tables(API, "Attribute of")
    assert found
    for title, rows in found.items():
        for attribute in first_column(rows):
            eval(f"{quoted(title)[0]}.{attribute}", dict(results))


def test_each_earlier_name_gives_the_current_attribute(results):
    for earlier, current, owners in tables(API, "Earlier name")["Earlier name"]:
        for owner in quoted(owners):
            value = eval(owner, dict(results))
            assert getattr(value, earlier.strip("`")) == getattr(value, current.strip("`")), earlier
