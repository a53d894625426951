import pytest

from rfreport.messages import input_values as messages
from rfreport.sites.values import coordinates, units
from rfreport.sites.values.units import BadValueError
from tests.helpers import station


@pytest.mark.parametrize(
    ("parse", "text", "expected"),
    [
        (units.length_m, "5.5 m", 5.5),
        (units.length_m, "5,5 m", 5.5),
        (units.length_m, "18 ft", 5.4864),
        (units.length_m, "7'", 2.1336),
        (units.length_m, "7’ 6”", 2.286),
        (units.length_m, "22 cm", 0.22),
        (units.length_m, "48 in", 1.2192),
        (units.length_m, "1,200\u00a0mm", 1.2),
        (units.length_m, "2.4M", 2.4),
        (units.power_w, "750 watts", 750),
        (units.power_w, "1.5 kW", 1500),
        (units.power_w, "20 dBW", 100),
        (units.power_w, "50 dBm", 100),
        (units.power_w, "−10 dBW", 0.1),
        (units.power_w, "500 mW", 0.5),
        (units.power_w, "2 MW", 2e6),
        (units.loss_db, ".7 dB", 0.7),
        (units.loss_db, "3", 3),
        (units.gain_dbi, "45.9", 45.9),
        (units.gain_dbi, "10 dBd", 12.15),
        (units.fraction, "60%", 0.6),
        (units.fraction, ".60", 0.6),
        (units.fraction, "60", 0.6),
        (units.angle_deg, "12°30'", 12.5),
        (units.angle_deg, "12º 30′ 36″", 12.51),
        (units.angle_deg, "-0°7.5'", -0.125),
        (units.area_m2, "2 sq meters", 2),
        (units.density_mw_cm2, "19.2 W/m²", 1.92),
        (units.density_mw_cm2, "3 mW/cm sq", 3),
        (coordinates.latitude_deg, "33°34'52\" N", 33.581111),
        (coordinates.latitude_deg, "S 14.3", -14.3),
        (coordinates.latitude_deg, "38:53:23", 38.889722),
        (coordinates.longitude_deg, "101-52-30 W", -101.875),
        (coordinates.longitude_deg, "-0 30", -0.5),
        (coordinates.longitude_deg, "144.8 East", 144.8),
    ],
)
def test_values_read_as_on_a_data_sheet(parse, text, expected):
    assert parse(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [
        ("14.25 Ghz", 14250, 14250),
        ("5,925 – 6,425 MHz", 5925, 6425),
        ("14 to 14.5 GHz", 14000, 14500),
        ("950 MHz-1.5 GHz", 950, 1500),
        ("14 250 MHz", 14250, 14250),
    ],
)
def test_frequencies_are_exact(text, low, high):
    assert units.band(text) == units.Band(low, high)


@pytest.mark.parametrize(
    ("text", "east", "west"),
    [
        ("60W to 143W", -60, -143),
        ("143-60 W", -60, -143),
        ("101° W.L.", -101, -101),
        ("170E to 170W", -170, 170),
    ],
)
def test_an_arc_is_the_shorter_way_round(text, east, west):
    assert coordinates.arc(text) == coordinates.Arc(east, west)


BAD_LATITUDE = messages.bad_coordinate("latitude", "33°34'52\" N or 33.581")
BAD_LONGITUDE = messages.bad_coordinate("longitude", "101°52'30\" W or -101.875")


@pytest.mark.parametrize(
    ("parse", "text", "expected"),
    [
        (units.length_m, "5.5", messages.missing_unit("5.5", ["m", "ft"])),
        (units.band, "14250", messages.missing_unit("14250", ["MHz", "GHz"])),
        (units.power_w, "20 dB", messages.dbw_or_dbm("20")),
        (units.power_w, "5 mw", messages.milliwatts_or_megawatts()),
        (units.length_m, "5 GHz", messages.wrong_unit(["m", "ft"])),
        (units.power_w, "nan W", messages.not_a_number("750 W")),
        (units.power_w, "1e999 W", messages.extreme_exponent()),
        (units.power_w, "9999 dBW", messages.extreme_decibels()),
        (units.power_w, "10² W", messages.wrong_unit(["W", "dBW"])),
        (units.length_m, "1.2.3 m", messages.not_a_number("2.4 m")),
        (units.band, "14.5-14 GHz", messages.reversed_band()),
        (coordinates.latitude_deg, "101 W", BAD_LATITUDE),
        (coordinates.latitude_deg, "33 61 N", BAD_LATITUDE),
        (coordinates.longitude_deg, "-101 W", BAD_LONGITUDE),
        (coordinates.arc, "101", messages.arc_without_hemisphere()),
    ],
)
def test_an_unclear_value_is_refused_with_its_fix(parse, text, expected):
    with pytest.raises(BadValueError) as refusal:
        parse(text)
    assert refusal.value.content == expected


def test_a_count_may_group_its_thousands():
    assert station(count="2,500").antennas[0].count == 2500
