import re
from pathlib import Path

import pytest

from rfreport import Renderer, Site, analyze, load_sites
from rfreport.hazard.remedies.suggestions import power_keys
from rfreport.hazard.sentences import denies
from tests.hazard.reference import Station
from tests.helpers import (
    ALL_MEASURES,
    MEASURES,
    RELEASES,
    RENDERER,
    claims_compliance,
    codes,
    exhibit_text,
    html_text,
    station,
    table_rows,
)

SITES = {site.name: site for site in load_sites(Path(__file__).with_name("stations.yaml"))}
FOUR = ("signs", "restricted_access", "training", "power_off_for_maintenance")


def reasons(analysis):
    return [reason.code for reason in analysis.verdict.reasons]


@pytest.mark.parametrize(
    ("name", "percent"),
    [
        ("tripod-yagi", "1068"),
        ("flyaway", "5734"),
        ("small-s-band", "486"),
        ("under-the-dish", "718"),
        ("far-house", "0.0007"),
        ("street-below", "0.038"),
        ("gain-or-efficiency", "116"),
    ],
)
def test_the_level_on_a_person(name, percent):
    analysis = analyze(SITES[name])
    assert f"{analysis.places[0].percent_of_limit:.{len(percent.partition('.')[2])}f}" == percent
    assert analysis.ready_to_file == (float(percent) <= 100)


@pytest.mark.parametrize(
    ("name", "missing"),
    [
        ("dual-band", ("beam_path_kept_clear",)),
        ("feed-left-out", FOUR),
        ("x-band-horn", ("restricted_access",)),
    ],
)
def test_measures_that_the_region_table_does_not_call_for(name, missing):
    assert analyze(SITES[name]).missing_measures == missing


def test_two_beams_add_up():
    assert round(analyze(SITES["dual-band"]).overlap.percent_of_limit.general) == 195
    assert "beam_path_kept_clear" in station(feed_power="10 W", count=2).missing_measures


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("efficiency-typo", "implausible-efficiency"),
        ("receive-column", "receive-band"),
        ("no-fence", "measure-not-in-place"),
    ],
)
def test_a_review_item_withholds_the_claim_until_it_is_confirmed(name, code):
    doubted = analyze(SITES[name])
    assert reasons(doubted) == codes(doubted.problems) == [code]
    confirmed = analyze(SITES[name].model_copy(update={"confirmed": (code,)}))
    assert (confirmed.ready_to_file, confirmed.problems) == (True, ())
    assert "has confirmed" in exhibit_text(confirmed)
    assert "has confirmed" not in exhibit_text(doubted)


def test_a_confirmation_answers_only_its_own_review_item():
    analysis = analyze(SITES["no-fence"].model_copy(update={"confirmed": ("receive-band",)}))
    assert (reasons(analysis), codes(analysis.advice)) == (
        ["measure-not-in-place"],
        ["unused-confirmation"],
    )


@pytest.mark.parametrize(
    ("frequency", "doubted"),
    [
        ("3.7-4.2 GHz", True),
        ("12.7 GHz", True),
        ("11.7-14.5 GHz", True),
        ("19.7 GHz", True),
        ("12.7-13.25 GHz", False),
        ("17.3-18.4 GHz", False),
    ],
)
def test_an_uplink_band_that_touches_a_receive_band_is_not_in_it(frequency, doubted):
    assert ("receive-band" in reasons(station(frequency=frequency))) == doubted


DENIALS = """No - fence not built yet|not yet built|TBD|planned|A fence is planned for the spring
Fence to be installed|The gate will be added in June|There is no fence|The site isn't fenced
Signs are on order|Fence under construction|The roof is open to the public|Gate (TBC)
We plan to fence it|Lock is broken|none at present|Fence pending permit|Anyone can walk up to it"""
MEASURES_IN_PLACE = """No one can climb up|No public access|Not accessible to the public
The public is not allowed inside the fence|The roof cannot be reached without a key
The roof is not open to the public|The hatch is never unlocked while it transmits
The gate will be locked during transmission|Power is cut for planned maintenance
None but staff have keys|It stops as soon as the door opens|No trespassing signs are posted"""


def test_sentences_that_deny_or_defer_a_measure():
    assert [text for text in re.split("[|\n]", DENIALS) if not denies(text)] == []
    assert [text for text in re.split("[|\n]", MEASURES_IN_PLACE) if denies(text)] == []
    assert reasons(station({"mitigation": ALL_MEASURES | {"other": "Alarm TBD"}})) == [
        "measure-not-in-place"
    ]


def test_a_duty_cycle_must_hold_in_every_six_minutes():
    site = SITES["once-a-day"]
    assert reasons(analyze(site)) == ["duty-cycle-window"]
    duty = {
        "diameter": "1.2 m",
        "feed_power": "50 W",
        "duty_cycle": "4%",
        "duty_cycle_basis": "A timer",
    }
    for longest, level in (("57 min", 11.5), ("3 min", 5.75), ("40 ms", 0.46)):
        analysis = station({"mitigation": ALL_MEASURES}, longest_transmission=longest, **duty)
        assert analysis.antennas[0].levels.regions["near_field"].density_mw_cm2 == pytest.approx(
            level, rel=1e-3
        )
        assert analysis.problems == ()
    assert "duty-cycle-window" not in codes(
        station(**duty | {"feed_power": "0.5 W", "duty_cycle": "90%"}).problems
    )


@pytest.mark.parametrize(("watts", "category"), [(0.0008, 1), (0.004, 2), (0.04, 3), (0.044, 4)])
def test_a_feed_of_unknown_size_is_at_worst_one_wavelength_across(watts, category):
    # A mouth of 2.104 cm has 3.476 cm², so 4P/a reaches 1 mW/cm² at 0.869 mW.
    assert station(feed_power=f"{watts} W").category == category


def test_a_category_that_lies_only_along_the_beam_has_its_row_and_its_sign():
    analysis = analyze(SITES["truck-signs"])
    rows = {
        name.split()[1]: row for name, row in table_rows(analysis).items() if "Category" in name
    }
    assert rows["Two"][0].startswith("464.0 m") and rows["Two"][2].startswith("NOTICE")
    assert rows["Three"][0].startswith("207.5 m")
    html = RENDERER.html(analysis, signs=True)
    assert re.findall(r'class="sign-(?!lead|text)(\w+)"', html) == [
        "warning",
        "caution",
        "notice",
        "information",
    ]
    assert "Untrained visitors must be supervised" in html_text(html)
    assert "Obey all posted signs" in html_text(html)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("feed-left-out", "at the feed aperture is assumed to exceed"),
        ("x-band-horn", "within 20 cm of the antenna was not evaluated"),
        ("dual-band", "195.4% of the general"),
        ("gain-or-efficiency", "General population: 156.8 m"),
        ("efficiency-typo", "6.5% is unusually low"),
        ("receive-column", "normally use for receiving"),
        ("no-fence", "is not yet in effect"),
        ("once-a-day", "shown to hold in every period of 6 minutes"),
    ],
)
def test_the_exhibit_says_it_too(name, said):
    text = exhibit_text(analyze(SITES[name]))
    assert said in text
    assert "Not ready to file" in text and not claims_compliance(text)


def test_a_restriction_that_is_not_in_effect_is_not_promised():
    assert "will be limited to authorized" in exhibit_text(analyze(SITES["truck-signs"]))
    assert "will be limited to authorized" not in exhibit_text(analyze(SITES["no-fence"]))


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("feed-left-out", "level at the feed was not calculated", "Every level is within"),
        (
            "x-band-horn",
            "first 20 cm from the antenna were not",
            "do not apply|Every level is within",
        ),
        ("dual-band", "195.4% of the general", "sum of their levels was not evaluated"),
        ("gain-or-efficiency", "then met beyond 156.8 m", "No verdict depends"),
        ("efficiency-typo", "6.5%, is unusually low", "station complies"),
        ("receive-column", "in which earth stations receive", "station complies"),
        ("no-fence", "Put the measure in place", "Access is limited"),
        ("once-a-day", "holds in every 6 minutes", "station complies"),
    ],
)
def test_released_templates_say_it_too(release, name, said, unsaid, copied_templates):
    templates = copied_templates[release]
    text = html_text(Renderer(templates).html(analyze(SITES[name])))
    assert text.count(said) == 1
    assert not re.search(unsaid, text)
    if release != RELEASES[1]:  # its templates had a sentence of their own for most of these
        assert "Further Findings" in text


def random_site(seed):
    model = Station(seed, heat=(-2, 2))
    chance = model.chance
    x = chance.choice([chance.uniform(0, 2 * model.d), chance.uniform(0, 2 * model.rff)])
    head = min(600, chance.choice([2, model.height + x * chance.uniform(0, 0.6)]))
    place = {
        "name": "P",
        "distance": f"{x} m",
        "height": f"{head} m",
        "tier": chance.choice(["general", "occupational"]),
    }
    measures = {key: chance.random() < 0.9 for key in MEASURES}
    return model, {"name": "S", "antennas": [model.keys], "places": [place], "mitigation": measures}


def changed(site, **keys):
    antenna = {
        key: value for key, value in (site["antennas"][0] | keys).items() if value is not None
    }
    return analyze(Site.model_validate(site | {"antennas": [antenna]}))


@pytest.mark.parametrize("seed", range(100))
def test_nothing_that_adds_to_the_hazard_or_hides_it_improves_the_verdict(seed):
    model, site = random_site(seed)
    before = changed(site)
    afters = [
        changed(site, feed_power=f"{1.3 * model.watts} W"),
        changed(site, count=2),
        analyze(
            Site.model_validate(
                site | {"antennas": [model.keys, Station(seed + 1, heat=(-2, 0)).keys]}
            )
        ),
        changed(site, min_elevation=model.low / 2, max_elevation=(model.high + 90) / 2),
        changed(site, max_elevation=None),
        changed(site, min_elevation=None if model.low >= 5 else model.low),
        changed(
            site | {"places": [{key: v for key, v in site["places"][0].items() if key != "tier"}]}
        ),
    ]
    for after in afters:
        assert after.places[0].percent_of_limit >= before.places[0].percent_of_limit * (1 - 1e-4)
    # A mouth narrower than a wavelength is no feed, so only a wider one can be left out.
    afters += [changed(site, feed_diameter=None)] if model.d / 8 >= model.lam else []
    for after in afters:
        assert after.category >= before.category
        assert set(after.required_measures) >= set(before.required_measures)
        assert before.ready_to_file or not after.ready_to_file


def test_every_remedy_complies_once_it_is_applied():
    applied = []
    for _, site in map(random_site, range(200)):
        analysis = changed(site)
        if remedy := analysis.places[0].remedy:
            fraction = remedy.feed_power_w / remedy.antenna.levels.feed_power_w
            changes = power_keys(remedy.antenna, fraction)
            changes |= {
                "min_elevation": remedy.min_elevation_deg,
                "max_elevation": remedy.max_elevation_deg,
            }
            for key, value in changes.items():
                if value is not None:
                    applied.append(key)
                    assert not changed(site, **{key: value}).places[0].exceeds
    assert set(applied) == {"feed_power", "min_elevation", "max_elevation"}
