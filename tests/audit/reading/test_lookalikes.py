"""Values that only look like an input or a result. The lines are model-written."""

import pytest

from rfreport.audit.auditor import audit_paths
from tests.audit.reading.test_uncertain_values import from_text, inputs_of
from tests.helpers import codes, write

DISH = {"diameter": "2.4 m", "frequency": "14250 MHz", "gain": "49.2 dBi"}
OPENING = "Antenna diameter: 2.4 m\nTransmit frequency: 14250 MHz\nAntenna gain: 49.2 dBi\n"
WHOLE = f"{OPENING}Power at the feed: 40 W\n\n"


def power_of(imported):
    [inputs] = inputs_of(imported)
    assert {key: inputs.pop(key) for key in DISH} == DISH
    return inputs


def messages(imported):
    return " ".join(p.message for p in imported.problems if p.severity == "warning")


def audited(folder, text):
    [audit] = audit_paths([write(folder, "old.txt", text)])
    return audit


@pytest.mark.parametrize(
    ("line", "dbi"),
    [
        ("Antenna gain (numeric, not dBi): 31.6", 15),
        ("Antenna gain: 31.6 (numeric)", 15),
        ("Antenna gain: 31.6 (ratio, not in dB)", 15),
        ("Antenna gain    G    31.6    dimensionless", 15),
        ("Antenna gain (unitless) = 31.6", 15),
        ("Gain: 31.6 times isotropic", 15),
        ("Antenna gain: 31.6:1", 15),
        ("Antenna gain (not in dB): 31.6", 15),
        ("Antenna gain: 31,6 (numeric)", 15),
        ("Gain (W/W): 31.6", 15),
        ("Gain (abs): 31.6", 15),
        ("Gain, linear    31.6", 15),
        ("Antenna gain: 12.85 dBd", 15),
        ("Antenna gain (dBd): 12.85", 15),
        ("Antenna gain: 15.0 dBi (31.6 numeric)", 15),
        ("Antenna gain: 31.6 numeric (15.0 dBi)", 15),
        ("Antenna gain (dBi): 15.0    numeric: 31.6", 15),
        ("Absolute gain (dBi): 15.0", 15),
        ("Antenna gain: 15.0", 15),
    ],
)
def test_a_gain_in_another_measure(tmp_path, line, dbi):
    text = f"Transmit frequency: 1640 MHz\nPower at the feed: 5 W\nDiameter: 0.45 m\n{line}"
    gain = from_text(tmp_path, text).load_result.site.antennas[0].gain_dbi
    assert gain == pytest.approx(dbi, abs=0.01)


def test_a_bare_gain_that_may_be_a_ratio_draws_a_warning(tmp_path):
    text = "Transmit frequency: 1640 MHz\nPower at the feed: 5 W\nDiameter: 0.3 m\nGain: 12.6"
    assert "could also be a numeric ratio" in messages(from_text(tmp_path, text))


@pytest.mark.parametrize(
    "line",
    [
        "Effective radiated power (ERP): 48.6 kW",
        "Effective radiated power    48600 W",
        "ERP: 46.87 dBW",
        "Maximum E.R.P. (kW)    48.6",
        "Transmit power (ERP): 48.6 kW",
        "Output power: 48.6 kW ERP",
        "Transmit power: 48.6 kW, ERP",
        "Transmit power: 48.6 kW (main beam ERP)",
        "Authorized power: 48.6 kW (ERP)",
        "The station will transmit with an effective radiated power of 48.6 kW.",
        "The station will transmit with a power of 48.6 kW ERP toward the satellite.",
        "Transmit power: 49.02 dBW EIRP",
        "Effective isotropic radiated power: 49.02 dBW",
    ],
)
def test_a_radiated_power_is_not_the_power_at_the_feed(tmp_path, line):
    assert power_of(from_text(tmp_path, OPENING + line)) == {"eirp": "49.02 dBW"}


@pytest.mark.parametrize(
    "lines",
    [
        "Power handling\n  Transmit power per port   2 kW CW",
        "Power handling\nTransmit power   2 kW",
        "POWER HANDLING CAPABILITY:\n  Receive port   10 W\n  Input power   2 kW",
        "Absolute maximum ratings\nTemperature   85 °C\nRF input power   2 kW",
        "Power supply\n  Voltage   230 VAC\n  Input power   2 kW",
        "Power rating\n  Transmit power   2 kW",
        "Power handling (CW, 25 °C)\n  Transmit power   2 kW",
        "Feed ratings\n  Power at the flange   2 kW",
        "Transmit power per port: 2 kW",
        "Input power (damage threshold): 2 kW",
        "Transmit power    2 kW    maximum handling",
        "Radiated power: 2 kW",
        "Maximum allowable input power: 2 kW",
        "Max. permissible power at the flange    2 kW",
        "Input power: 2 kW (maximum allowed)",
        "Input power limit: 2 kW",
        "The maximum safe input power of the feed is 2 kW.",
        "Power handling\nThe input power at the feed flange is 2 kW.",
        "3.2 Power Handling\nThe feed is made of brass.\nThe maximum input power is 2 kW CW.",
        "Power handling:\n  The input power at the feed flange is 2 kW.",
        "Power handling. The input power at the feed flange is 2 kW.",
        "The feed can survive an input power of 2 kW for one minute.",
    ],
)
def test_a_rating_is_only_a_comment(tmp_path, lines):
    imported = from_text(tmp_path, OPENING + lines)
    assert power_of(imported) == {}
    assert "#feed_power: 2 kW" in imported.yaml


@pytest.mark.parametrize(
    "lines",
    [
        "Power handling\n  Per port   2 kW\nPower at the feed   40 W",
        "Power handling\nTransmit port   2 kW\nOperation\nPower at the feed   40 W",
        "Power handling   2 kW\nPower at the feed   40 W",
        "Power at the feed: 40 W\nERP: 2000 kW",
        "Power at the feed: 40 W\nEIRP density: 38.9 dBW per 4 kHz",
        "Power at the feed: 40 W (EIRP 65.2 dBW)",
        "It is true that the power at the feed is 40 W, an EIRP of 65.2 dBW.",
        "Power consumption: N/A\nPower at the feed: 40 W",
        "Power at the feed: 40 W (14250 MHz)",
        "Maximum allowable input power: 500 W\nPower at the feed: 40 W",
        "Power handling\nThe input power of the feed is 2 kW.\nOperation\nPower at the feed: 40 W",
        "Maximum permissible exposure\nThe power at the feed is 40 W at all times.",
        "The power at the feed is 40 W, well within the permissible exposure.",
        "The power at the feed will not exceed 40 W.",
        "Power at the feed: 40 W for each antenna",
        "The power at the feed is 40 W, and the density is -14 dBW/4 kHz.",
    ],
)
def test_the_power_beside_its_lookalikes_is_still_read(tmp_path, lines):
    imported = from_text(tmp_path, OPENING + lines)
    assert (power_of(imported), codes(imported.problems)) == ({"feed_power": "40 W"}, [])


@pytest.mark.parametrize(
    "line",
    [
        "Maximum EIRP: 38.9 dBW per 4 kHz",
        "Maximum EIRP: 38.9 dBW/4kHz",
        "Maximum EIRP: 38.9 dBW in any 4 kHz band",
        "Maximum EIRP: 38.9 dBW (4 kHz)",
        "Maximum EIRP: 62.9 dBW per MHz",
        "Maximum EIRP: 62.9 dBW per 1 MHz",
        "Maximum EIRP    38.9 dBW    per 40 kHz",
        "EIRP per 4 kHz: 38.9 dBW",
        "EIRP in 1 MHz: 62.9 dBW",
        "EIRP (dBW/MHz)    62.9",
        "EIRP spectral density: 38.9 dBW",
        "EIRP density: 38.9 dBW",
        "Input power: 0.5 W/MHz",
        "Input power: -14 dBW per 4 kHz",
        "The station will radiate an EIRP of at most 38.9 dBW in the worst 4 kHz.",
    ],
)
def test_a_spectral_density_is_named_and_not_taken(tmp_path, line):
    imported = from_text(tmp_path, OPENING + line)
    assert power_of(imported) == {}
    assert codes(imported.problems) == ["not-read", "missing-key"]
    assert "spectral density" in messages(imported)


@pytest.mark.parametrize(
    ("lines", "eirp"),
    [
        ("EIRP: 61.5 dBW each, for six carriers", "61.5 dBW per carrier"),
        ("EIRP: 61.5 dBW (each)", "61.5 dBW per carrier"),
        ("EIRP per channel: 61.5 dBW", "61.5 dBW per carrier"),
        ("Carrier EIRP: 61.5 dBW", "61.5 dBW per carrier"),
        ("EIRP    61.5 dBW    per carrier", "61.5 dBW per carrier"),
        ("EIRP of each of the six carriers: 61.5 dBW", "61.5 dBW per carrier"),
        ("EIRP: 61.5 dBW (6 carriers)", None),
        ("EIRP: 61.5 dBW x 6 carriers", None),
        ("EIRP per beam: 61.5 dBW", None),
        ("EIRP: 61.5 dBW\nNumber of carriers: 6", None),
        ("Each of the six carriers has an EIRP of 60 dBW at the most.", "6e+06 W"),
        ("The station sends six carriers with an EIRP of 60 dBW each.", "6e+06 W"),
        ("Total EIRP: 69.3 dBW (six carriers)", "69.3 dBW"),
        ("Total EIRP: 69.3 dBW\nNumber of carriers: 6", "69.3 dBW"),
        ("EIRP per carrier: 61.5 dBW\nEIRP for all carriers: 69.3 dBW", "69.3 dBW"),
        ("EIRP: 55.0 dBW\nEIRP: 61.5 dBW\nEIRP: 58.0 dBW", "61.5 dBW"),
        ("Nominal EIRP: 61.4 dBW\nPeak EIRP: 61.5 dBW", "61.5 dBW"),
        ("EIRP: 55.0 dBW\nDuring rain the station will raise its EIRP to 61.5 dBW.", "61.5 dBW"),
        ("The EIRP is 55.0 dBW in clear weather and will be 61.5 dBW in rain.", None),
        ("EIRP: 55.0 dBW (idle), 61.5 dBW (busy)", None),
        ("EIRP: 55.0 dBW normally and 61.5 dBW during fades", None),
        ("EIRP (dBW)    55.0    61.5", "61.5 dBW"),
        ("EIRP: 55.0 to 61.5 dBW", "61.5 dBW"),
        ("EIRP: 55.0 / 61.5 dBW", "61.5 dBW"),
        ("EIRP: 61.5 / 55.0 dBW", "61.5 dBW"),
        ("EIRP: 61.5, 58.0, 55.0 dBW", "61.5 dBW"),
        ("EIRP: 55.0 dBW\nEIRP per carrier: 61.5 dBW", "61.5 dBW per carrier"),
        ("EIRP: 55.0 dBW\nEIRP: 61.5 dB", None),
        ("Mode    EIRP\nLow    55.0 dBW\nHigh    72.0 dBW", None),
        ("Per carrier\n  EIRP: 61.5 dBW", None),
        ("EIRP density\n  Maximum EIRP: 38.9 dBW", None),
        ("EIRP: 61.5 dBW\nNote: per carrier", None),
        ("Carrier 1 EIRP: 55 dBW\nCarrier 2 EIRP: 58 dBW", "58 dBW per carrier"),
        ("Minimum EIRP: 55.0 dBW", None),
        ("EIRP: 65 dBW\nEIRP density: 38.9 dBW\nReference bandwidth: 4 kHz", "65 dBW"),
        ("EIRP: 65 dBW\nBandwidth: 36 MHz", "65 dBW"),
        ("EIRP: 65 dBW\nData rate per carrier: 2 Mbps", "65 dBW"),
        ("EIRP: 65 dBW\nThe off-axis EIRP density per 4 kHz is within the rules.", "65 dBW"),
        ("Total EIRP: 69.3 dBW\nPer carrier\n  EIRP: 61.5 dBW", "69.3 dBW"),
        ("Maximum allowable EIRP: 65 dBW", "65 dBW"),
        ("EIRP: 61.5 dBW\n(per carrier)", "61.5 dBW per carrier"),
        ("EIRP: 1.4 MW", "1.4 MW"),
        ("EIRP: 55 dBW\nPeak EIRP: 1.4 MW", "1.4 MW"),
        ("EIRP: 55 dBW\nEIRP (MW)    1.4", "1.4 MW"),
        ("EIRP: 55 dBW\nPeak EIRP: 1400 kW", "1400 kW"),
        ("EIRP: 55 dBW\nIn rain the EIRP will be 1.4 megawatts.", "1.4 MW"),
        ("EIRP: 61.7 dBW (1.5 MW)", "61.7 dBW"),
        ("EIRP: 55 dBW\nPeak: 1400 kW", None),
        ("EIRP: 55 dBW\nPeak EIRP: 1.4 Mw", None),
        ("EIRP: 55 dBW\nPeak EIRP: 1.4 GW", None),
        ("EIRP: 55 dBW\nERP: 1400 kW", None),
        ("EIRP: 55 dBW\nMaximum radiated power: 1.4 MW", None),
        ("EIRP: 55 dBW\nIn rain the station will radiate as much as 1400 kW.", None),
        ("EIRP: 35 dBW\nGenerator: 20 kW", "35 dBW"),
        ("Power at the feed: 500 MW", None),
    ],
)
def test_an_eirp_is_the_highest_total_or_is_not_usable(tmp_path, lines, eirp):
    imported = from_text(tmp_path, OPENING + lines)
    assert power_of(imported) == ({"eirp": eirp} if eirp else {})
    assert imported.is_complete == bool(eirp and "carrier" not in eirp)


@pytest.mark.parametrize(
    ("lines", "power"),
    [
        ("The reports are short, and the power at the feed is -\n3.0 dBW always.", "-3.0 dBW"),
        ("The reports are short, and the power at the feed is-\n3.0 dBW always.", "-3.0 dBW"),
        ("The reports are short, and the power at the feed is minus 3.0 dBW.", "-3.0 dBW"),
        ("Power at the feed: –\n3.0 dBW", "-3.0 dBW"),
        ("Power at the feed = - 3.0 dBW", "-3.0 dBW"),
        ("Power at the feed    − 3.0 dBW", "-3.0 dBW"),
        ("Power at the feed    \u20113.0 dBW", "-3.0 dBW"),
        ("Power at the feed    -\n3.0 dBW", None),
        ("Power at the feed    - 3.0 dBW", None),
        ("It is true that the power at the feed never exceeds -\n3.0 dBW in use.", None),
        ("Power at the feed - 16 dBW", "16 dBW"),
        ("Power at the feed    - 40 W", "40 W"),
    ],
)
def test_a_minus_sign_that_stands_apart(tmp_path, lines, power):
    imported = from_text(tmp_path, OPENING + lines)
    assert power_of(imported) == ({"feed_power": power} if power else {})
    assert power or "3.0 dBW" in messages(imported)


@pytest.mark.parametrize(
    "lines",
    [
        "Symbol   Meaning                    Unit     Equation\n"
        "Rnf      Extent of the near field   m        12\n"
        "Snf      Near field power density   mW/cm2   13",
        "Eq. no.\tQuantity\tUnit\n12\tNear field extent\tm\n13\tNear field power density\tmW/cm2",
        "Quantity | OET-65 Eq. | Unit\nNear field extent | 12 | m\nFar field distance | 16 | m",
        "Quantity\tPage\nNear field extent (m)\t2\nFar field power density (mW/cm2)\t3",
        "Quantity\tUnit\tFormula\nNear field extent\tm\t12\nFar field distance\tm\t16",
        "Quantity\tUnit\tOET 65 equation\nNear field extent\tm\t12\nFar field distance\tm\t16",
        "Nomenclature\nRnf   Near field extent   m   12\nSnf   Near field density   mW/cm2   13",
        "Near field extent (m): Eqn 12\nFar field distance (m): formula 16",
        "Near field extent (m): equations 12 and 14",
    ],
)
def test_the_number_of_an_equation_is_no_result(tmp_path, lines):
    assert audited(tmp_path, WHOLE + lines).figures == []


# By Bulletin 65, the near field has 2.29 mW/cm² out to 68.4 m. The far field starts at 164 m.
@pytest.mark.parametrize(
    ("lines", "filed"),
    [
        ("Quantity\tEquation\tValue\tUnit\nNear field extent\t12\t68\tm", [68]),
        ("Quantity\tValue\tUnit\tEq.\nNear field extent\t34\tm\t12", [34]),
        ("Quantity\tValue\tNote\nNear field extent (m)\t34", [34]),
        ("Quantity\tUnit\tEq.\nWavelength\tm\t3\nResults\nNear field extent\tm\t34", [34]),
        ("Quantity\tUnit\tEq.\nWavelength\tm\t3\nNear field extent\tm\t34.2", [34.2]),
        ("Quantity\tUnit\tEq.\nWavelength\tm\t3\nItem\tUnit\tSize\nNear field\tm\t34", [34]),
        ("Near field extent (2.4 m)    68.4 m", [68.4]),
        ("Near field extent (2.4 m)    34.2 m", [34.2]),
        ("Near field extent (2.4 m antenna): 68.4 m", [68.4]),
        ("Near field extent of the 2.4 m dish    34.2 m", [34.2]),
        ("Far field distance (2.4 m diameter)    164 m", [164]),
        ("Far field distance (D = 2.4 m)    164 m", [164]),
        ("Near field extent, 2.4m Ku    68.4 m", [68.4]),
        ("Far field distance for the 8 ft unit: 164 m", [164]),
        ("2.4 m far field distance    164 m", [164]),
        ("Near field power density (2.4 m)    2.29 mW/cm2", [2.29]),
        ("2.4-meter near field power density: 2.29 mW/cm2", [2.29]),
        ("Near field, 8 ft    2.29 mW/cm2", [2.29]),
        ("Near field (68.4 m)    2.29 mW/cm2", [68.4, 2.29]),
        ("Near field (34.2 m)    2.29 mW/cm2", [34.2, 2.29]),
        ("Near field extent: 2.4 m", [2.4]),
    ],
)
def test_a_result_beside_an_equation_number_or_an_antenna_size(tmp_path, lines, filed):
    audit = audited(tmp_path, WHOLE + lines)
    assert [each.filed for each in audit.figures] == filed
    assert audit.passed == (filed[0] not in (34, 34.2, 2.4))


def test_an_antenna_size_in_the_label_of_another_size(tmp_path):
    [inputs] = inputs_of(from_text(tmp_path, WHOLE + "Feed diameter (2.4 m antenna): 12 cm"))
    assert inputs["feed_diameter"] == "12 cm"


@pytest.mark.parametrize(
    "text",
    [
        "Antenna diameter: 2,4 m\nTransmit frequency: 14,25 GHz\nAntenna gain: 49,2 dBi\n"
        "Power at the feed: 40,0 W\nNear field extent: 68,4 m\n"
        "Near field power density: 2,29 mW/cm2\nFar field power density: 0,98 mW/cm2",
        "Diameter (m)\t2,400\nFrequency (MHz)\t14.250\nGain (dBi)\t49,2\nPower at feed (W)\t40\n"
        "Near field extent (m)\t68,4\nNear field (mW/cm2)\t2,290\nFar field (mW/cm2)\t0,981",
        "It is a 2,4 m dish with a gain of 49,2 dBi. It transmits at 14 250 MHz, and the power at "
        "the feed is 16,02 dBW.\nNear field    68,4 m    2,290 mW/cm2\nFar field    0,981 mW/cm2",
        "Diameter: 2.4 m\nFrequency: 14,250 MHz\nGain: 49,2 dBi\nPower at feed: 40.0 W\n"
        "Near field extent: 68.4 m\nNear field: 2.290 mW/cm2\nFar field: 0,981 mW/cm2",
        "Diameter: 2,4 m\nFrequency: 14.000,0 - 14.500,0 MHz\nGain: 49,2 dBi\nPower at feed: 40 W\n"
        "Near field extent: 68,4 m\nNear field: 2,29 mW/cm2\nFar field: 9,81E-1 mW/cm2",
    ],
)
def test_decimal_commas(tmp_path, text):
    audit = audited(tmp_path, text)
    assert [each.filed for each in audit.figures] == pytest.approx([68.4, 2.29, 0.98], abs=0.002)
    assert (audit.passed, audit.review.problems) == (True, ())


@pytest.mark.parametrize("power", ["Power at feed: 1,500 W", "Power at feed (W): 1.500"])
def test_a_separator_that_may_be_for_thousands_is_not_guessed(tmp_path, power):
    imported = from_text(tmp_path, OPENING.replace(".", ",") + power)
    assert power_of(imported) == {}
    assert "decimals or thousands" in messages(imported)


def test_a_comma_marks_thousands_among_decimal_points(tmp_path):
    imported = from_text(tmp_path, OPENING + "Power at feed: 1,500 W")
    assert power_of(imported) == {"feed_power": "1500 W"}


POSITION = """Latitude (NAD 83)     38° 30' 10.0" N\nLongitude (NAD 83)    98° 20' 40.0" W\n"""
COORDINATION = {
    "arc": "Satellite Arc    62° W to 135° West Longitude",
    "elevations": "Corresponding Elevation Angles    31.6° / 31.4°",
    "height": "Antenna Centerline (AGL)    2.74 m / 9.0 ft",
    "sides": "Antenna Information    Receive    Transmit",
    "antenna": "Gain / Diameter    51.3 dBi / 3.7 m    52.9 dBi / 3.7 m",
    "band": "Frequency Range (MHz)    11700.0 - 12200.0    14000.0 - 14500.0",
}
SHEET = """Ground Elevation (AMSL)    540.0 m / 1771.7 ft
{arc}
Azimuth Range    130.2° to 230.1°
{elevations}
{height}
{sides}
{antenna}
3-dB / 15-dB Beamwidth    0.50° / 1.00°    0.40° / 0.80°
{band}
Max Available RF Power   (dBW/4 kHz)    -14.0
                         (dBW/MHz)      10.0
Maximum EIRP             (dBW/4 kHz)    38.9
                         (dBW/MHz)      62.9
Interference Objectives: Long Term    -156.0 dBW/MHz    20%    -151.0 dBW/4 kHz    20%
Max Great Circle Coordination Distance    310.2 km / 192.7 mi    150.0 km / 93.2 mi
"""


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"arc": "Satellite arc: 62W-135W"},
        {"arc": "Orbital arc (deg W)    62 to 135"},
        {"arc": "Range of satellite arc: 62 W.L. to 135 W.L."},
        {"arc": "The station will use the geostationary arc between 62 and 135 degrees West."},
        {"elevations": "Elevation angles (east/west limit)    31.6 deg    31.4 deg"},
        {"elevations": "Elevation angles    31.4°    31.6°"},
        {"elevations": "Elevation angle (deg)    31.6 / 31.4"},
        {"elevations": "Elevation angle, east: 31.6°\nElevation angle, west: 31.4°"},
        {"height": "Antenna centerline    2.74 m"},
        {"height": "Centerline (AGL)    2.74 m (9.0 ft)\nCenterline (MSL)    542.7 m"},
        {"height": "Antenna centre line above ground: 2.74 m"},
        {"sides": "Antenna Information    Receive - A40351    Transmit - A60351"},
        {"sides": "Antenna    Downlink    Uplink"},
        {"antenna": "Diameter    3.7 m    3.7 m\nGain    51.3 dBi    52.9 dBi"},
        {"band": "Emission / Frequency (MHz)\t36M0G7W / 11700-12200\t36M0G7W / 14000.0-14500.0"},
    ],
    ids=str,
)
def test_a_frequency_coordination_sheet(tmp_path, change):
    imported = from_text(tmp_path, POSITION + SHEET.format(**COORDINATION | change))
    assert inputs_of(imported) == [
        {
            "diameter": "3.7 m",
            "frequency": "14000.0-14500.0 MHz",
            "gain": "52.9 dBi",
            "center_height": "2.74 m",
            "min_elevation": "31.4 deg",
            "satellite_arc": "62W to 135W",
        }
    ]
    assert "longitude" in imported.draft.site
    named = messages(imported)
    assert all(text in named for text in ("130.2°", "-14.0", "10.0", "38.9", "62.9"))


def test_an_arc_without_coordinates_is_named_and_stops_nothing(tmp_path):
    imported = from_text(tmp_path, WHOLE + "Satellite arc: 62 W to 135 W")
    assert (power_of(imported), imported.is_complete) == ({"feed_power": "40 W"}, True)
    assert "62W to 135W" in messages(imported)


@pytest.mark.parametrize(
    "lines",
    [
        "EIRP: 38.9 dBW\nReference bandwidth: 4 kHz",
        "Total EIRP: 38.9 dBW\nReference bandwidth: 4 kHz",
        "Measurement bandwidth    1 MHz\nPolarization: linear\nEIRP: 38.9 dBW",
        "EIRP: 38.9 dBW\nin any 4 kHz band",
        "EIRP: 38.9 dBW\nBandwidth: 4 kHz",
        "EIRP: 38.9 dBW\nUnits: dBW/4kHz",
        "EIRP: 38.9 dBW\nper carrier",
        "EIRP: 38.9 dBW*\nPolarization: linear\n* Per carrier",
        "All of the EIRP values are given for each carrier.\nEIRP: 38.9 dBW",
        "The station will radiate an EIRP of 38.9 dBW.\nThis is the value per carrier.",
        "Power at the feed: 20 W\nper carrier",
    ],
)
def test_a_qualifier_on_another_line_leaves_the_power_blank(tmp_path, lines):
    imported = from_text(tmp_path, OPENING + lines)
    assert power_of(imported) == {}
    assert "is not the total" in messages(imported)


SYMBOLS = [
    "Rnf   Extent of the near field   m   12\nSnf   Near field power density   mW/cm2   13\n",
    "Rnf\tNear field extent (m)\t12\nD\tAntenna diameter (m)\nRff\tFar field distance (m)\t16\n",
    "D | Antenna diameter | m | 1\nP | Power at the feed | W | 2\n"
    "Rnf | Near field extent | m | 3\nSnf | Near field power density | mW/cm2 | 4\n",
]
RESULTS = "Near field extent: 68.4 m\nFar field distance: 164 m\nNear field: 2.29 mW/cm2\n"


@pytest.mark.parametrize("symbols", SYMBOLS)
def test_a_list_of_symbols_needs_no_title(tmp_path, symbols):
    for text in (WHOLE + symbols + RESULTS, symbols + WHOLE + RESULTS):
        audit = audited(tmp_path, text)
        assert ([each.filed for each in audit.figures], audit.passed) == ([68.4, 164, 2.29], True)


@pytest.mark.parametrize("symbols", SYMBOLS)
def test_a_number_that_may_be_a_wrong_result_keeps_an_audit_from_passing(tmp_path, symbols):
    audit = audited(tmp_path, f"{WHOLE}Wavelength: 0.021 m\n{symbols}")
    assert ([each.filed for each in audit.figures], audit.passed) == ([0.021], False)
    assert "number of an equation" in messages(audit.review)


def test_small_whole_results_that_follow_from_the_inputs_are_audited(tmp_path):
    inputs = "Diameter: 1 m\nFrequency: 14250 MHz\nGain: 41.6 dBi\nPower at the feed   W   4\n"
    audit = audited(tmp_path, f"{inputs}Near field extent   m   12\nFar field distance   m   29")
    assert ([each.filed for each in audit.figures], audit.passed) == ([12, 29], True)


DOTTED = [
    "Near field power density (mW/cm2) = 16ηP/πD²      4.1\n",
    "Near field extent (m)\tRnf = D²/4λ\t4.1\nFar field distance (m)\tRff = 0.6D²/λ\t(4.5)\n",
    "Symbol   Meaning   Equation\nRnf   Near field extent (m)   4.9\n"
    "Rff   Far field distance (m)   4.10\n",
    "Near field extent (m) ..... 4.1\nNear field power density (mW/cm2) ..... 4.2\n",
]


@pytest.mark.parametrize("equations", DOTTED)
def test_a_dotted_equation_number_is_no_result(tmp_path, equations):
    audit = audited(tmp_path, WHOLE + equations + RESULTS)
    assert ([each.filed for each in audit.figures], audit.passed) == ([68.4, 164, 2.29], True)
    audit = audited(tmp_path, f"{WHOLE}Wavelength: 0.021 m\n{equations}")
    assert ([each.filed for each in audit.figures], audit.passed) == ([0.021], False)
    assert "number of an equation" in messages(audit.review)


def test_a_dotted_equation_number_is_no_input(tmp_path):
    imported = from_text(tmp_path, WHOLE + "Subreflector diameter (cm)   Ds = 2r   4.1")
    assert "subreflector_diameter" not in inputs_of(imported)[0]
    assert "may be 4.1 cm" in messages(imported)


def test_values_that_only_look_like_dotted_equation_numbers_are_read(tmp_path):
    text = WHOLE + "Near field power density (mW/cm2)   Snf = 16ηP/πD²   2.3\n\n"
    text += "Subreflector diameter (in)   14.4\nCenter height above ground (ft)   14.5\n"
    imported = from_text(tmp_path, text)
    assert imported.draft.antennas[0].filed["near_field"].text == "2.3 mW/cm2"
    assert inputs_of(imported)[0].keys() >= {"subreflector_diameter", "center_height"}
