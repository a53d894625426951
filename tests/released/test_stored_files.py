"""What a user stored with a release opens, whole, in this one."""

import dataclasses
import json
import math
import shutil

import pytest

from rfreport import build, load_sites
from tests.helpers import codes, run
from tests.released.releases import THIRD


def assert_holds(now, then, path="", values=True):
    """Every key is still there, with the same value or at least the same type."""
    if now is None and path.endswith(".cure.no_transmit"):
        return  # a transmit-inhibit zone is now offered only if it is enough for the whole site
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{path}.{key}"
            assert_holds(now[key], value, f"{path}.{key}", values)
    elif isinstance(then, list):
        for pair in zip(now, then, strict=values):
            assert_holds(*pair, f"{path}[]", values)
    elif values:
        assert now == (pytest.approx(then) if isinstance(then, float) else then), path
    elif now is not None and then is not None:
        assert isinstance(now, int | float if isinstance(then, int | float) else str), path


def stored(release, name):
    return json.loads((release / name).read_text("utf-8"))


def test_every_stored_value_is_read_as_it_was(release, monkeypatch):
    monkeypatch.chdir(release)
    sites = [site.model_dump(warnings=False) for site in load_sites("sites")]
    assert_holds(
        json.loads(json.dumps(sites, default=dataclasses.asdict)), stored(release, "values.json")
    )


def exempt_upper_bounds(now, then):
    """The results that the bounds on a long aperture and a Yagi correct may now be lower."""
    corrected = []
    if then["type"] == "panel":
        corrected = [(now["regions"], then["regions"], "transition")]
    elif then["type"] == "yagi":
        corrected = [(now["regions"], then["regions"], "far_field")]
    for new, old, key in corrected:
        assert new[key]["density_mw_cm2"] <= old[key]["density_mw_cm2"]
        old[key] |= {name: new[key][name] for name in ("density_mw_cm2", "exceeds", "category")}
    size = now["largest_dimension_m"]
    is_oval = size and now["area_m2"] < 0.99 * math.pi * size**2 / 4
    for tier, distance in then["safe_distance_m"].items() if corrected or is_oval else ():
        assert now["safe_distance_m"][tier] <= distance * (1 + 1e-9)
        then["safe_distance_m"][tier] = now["safe_distance_m"][tier]


@pytest.mark.parametrize("command", ["check", "audit"])
def test_every_json_key_is_still_printed(release, command):
    then = stored(release, f"{command}.json")
    path = "sites" if command == "check" else then["sites"][0]["source"]
    now = json.loads(run(command, path, "--json", cwd=release).stdout)
    assert len(now["sites"]) == len(then["sites"])
    assert_holds(now, then, values=False)
    for new, old in zip(now["sites"], then["sites"], strict=True):
        for antenna, earlier in zip(new["antennas"], old["antennas"], strict=True):
            exempt_upper_bounds(antenna, earlier)
        for key in ("regions", "safe_distance_m", "eirp_dbw", "look_angles"):
            assert_holds([a[key] for a in new["antennas"]], [a[key] for a in old["antennas"]])


def built_site(release):
    """A site file whose exhibit is in the release's output folder."""
    return release / "sites" / ("home_terminal.yaml" if release == THIRD else "small_vsat.yaml")


def test_an_output_folder_is_rebuilt_and_its_word_file_is_not_taken_for_edited(release, tmp_path):
    folder, site = shutil.copytree(release / "output", tmp_path / "reports"), built_site(release)
    [outcome] = build(site, folder, formats=["docx", "html"]).outcomes
    assert outcome.status == "built" and "edited-output" not in codes(outcome.problems)
    assert [file.name for file in outcome.files] == [f"{site.stem}.docx", f"{site.stem}.html"]


def test_an_edited_word_file_in_an_output_folder_is_kept(release, tmp_path):
    folder, site = shutil.copytree(release / "output", tmp_path / "reports"), built_site(release)
    (folder / f"{site.stem}.docx").write_bytes(b"edited")
    build(site, folder, formats=["docx"])
    assert (folder / f"{site.stem}.docx").read_bytes() == b"edited"
