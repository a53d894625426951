from pathlib import Path

import yaml

from rfreport import Site, analyze

_TEXT = Path(__file__).with_name("beams.yaml").read_text("utf-8")
_CASES = {each["name"]: each for each in yaml.safe_load_all(_TEXT)}


def case(name, site=None, **antenna):
    """The analysis of a station of beams.yaml with these changes. None removes a key."""
    given = _CASES[name]
    keys = {k: value for k, value in (given["antennas"][0] | antenna).items() if value is not None}
    return analyze(Site.model_validate(given | {"antennas": [keys]} | (site or {})))


def analysis_of(keys, **site):
    return analyze(Site.model_validate({"name": "Test", "antennas": [keys]} | site))
