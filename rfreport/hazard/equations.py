"""Every equation of the model. Each definition both computes a value and prints its formula.

Units are W, m, MHz, W/m² and degrees. An equation's `source` is its number in OET Bulletin 65
(Edition 97-01); "text" is that bulletin's text, "practice" is filing practice, "envelope" is 47 CFR
25.209(a), and "F.699" is ITU-R F.699. docs/method.md explains each equation.

For the antenna, P is the power, G the gain as a ratio, η the aperture efficiency, λ the wavelength,
A the aperture's area, and D and v its largest and smallest dimensions. R_nf is the end of the near
field, R_ff the start of the far field, α the elevation angle, and H_b and H_c the heights of the
aperture's lower edge and center.

For a point, S is the power density, L the MPE limit, and p the exposure as a percentage of L. x is
the horizontal distance, h the height, R the slant range, θ the angle off the axis, r the range
along the axis, ρ the distance from the axis, and δ the azimuth offset, which is the angle from the
point's bearing to the nearest azimuth of the antenna.
"""

import math
from dataclasses import replace
from functools import cache

from .rules.limits import MINOR_PERCENT, OCCUPATIONAL_FACTOR
from .worksheet.expression import Constant, Symbol, call
from .worksheet.steps import Equation

PI = Constant(math.pi, "π")
LIGHT_SPEED = Constant(299.792458, "299.792458")  # meters per microsecond, to suit MHz
GROUND_REFLECTION = Constant(2.56, "2.56")
EARTH_TO_ORBIT = Constant(0.15127, "0.15127")  # 6,378.137 km over 42,164.17 km
HALF_TURN = Constant(180, "180°")
AVERAGING_TIME = Constant(360, "360")  # seconds; the occupational averaging time, the shorter one
DENSITY = "W/m²"

A, D, G, L, P, R, S = (Symbol(name, name) for name in "ADGLPRS")
f, g, h, n, r, x = (Symbol(name, name) for name in "fghnrx")
f_1, f_2, G_dBi, H_b, H_c = (Symbol(name, name) for name in ("f_1", "f_2", "G_dBi", "H_b", "H_c"))
P_amp, R_nf, R_ff, S_nf = (Symbol(name, name) for name in ("P_amp", "R_nf", "R_ff", "S_nf"))
eta, lam = Symbol("eta", "η"), Symbol("lam", "λ")
alpha, theta = Symbol("alpha", "α", is_angle=True), Symbol("theta", "θ")
off_axis, az_offset = Symbol("theta", "θ", is_angle=True), Symbol("az_offset", "δ", is_angle=True)
narrow, longest = Symbol("narrow", "v"), Symbol("longest", "t")
phi, delta = Symbol("phi", "φ", is_angle=True), Symbol("delta", "Δ", is_angle=True)
gamma = Symbol("gamma", "γ", is_angle=True)
width, height = Symbol("width", "w"), Symbol("height", "v")
major, minor = Symbol("major", "D"), Symbol("minor", "v")
part, part_area = Symbol("part", "d"), Symbol("part_area", "a")
line_loss, radome_loss = Symbol("line_loss", "L_line"), Symbol("radome_loss", "L_rad")
amplifiers, duty, eirp = Symbol("amplifiers", "N"), Symbol("duty", "k"), Symbol("eirp", "EIRP")
upright = Symbol("upright", "D")  # the aperture's size from its bottom edge to its top
percent, others = Symbol("percent", "p"), Symbol("others", "p_other")
licensees, allowed = Symbol("licensees", "p_ext"), Symbol("allowed", "p_max")
sin_alpha, cos_alpha = call("sin", alpha), call("cos", alpha)

# The antenna
CENTER_FREQUENCY = Equation("center_frequency", "f", (f_1 + f_2) / 2, "MHz")
WAVELENGTH = Equation("wavelength", "λ", LIGHT_SPEED / f, "m")
CIRCLE_AREA = Equation("area", "A", PI * D**2 / 4, "m²")
ELLIPSE_AREA = Equation("area", "A", PI * major * minor / 4, "m²")
RECTANGLE_AREA = Equation("area", "A", width * height, "m²")
DIAGONAL = Equation("diagonal", "D", call("sqrt", width**2 + height**2), "m")
SUBREFLECTOR_AREA = Equation("subreflector_area", "a", PI * part**2 / 4, "m²")
FEED_AREA = replace(SUBREFLECTOR_AREA, key="feed_area")
GAIN_RATIO = Equation("gain_ratio", "G", 10 ** (G_dBi / 10))
GAIN_DBI = Equation("gain_dbi", "G_dBi", 10 * call("log", G), "dBi")
EFFICIENCY = Equation("efficiency", "η", (G * lam**2).over(4 * PI * A), source="14")
IMPLIED_EFFICIENCY = replace(EFFICIENCY, key="implied_efficiency", symbol="η_G")
GAIN = Equation("gain", "G", (4 * PI * eta * A).over(lam**2), source="15")

# Power
FEED_POWER = Equation("feed_power", "P", P_amp / 10 ** (line_loss / 10), "W")
COMBINED_FEED_POWER = replace(FEED_POWER, expression=amplifiers * FEED_POWER.expression)
IMPLIED_LOSS = Equation("implied_loss", "L_line", 10 * call("log", P_amp / P), "dB")
COMBINED_IMPLIED_LOSS = replace(IMPLIED_LOSS, expression=10 * call("log", amplifiers * P_amp / P))
HIGHEST_OF_POWERS = Equation(
    "highest_of_powers", "P", call("max", Symbol("P_1", "P_1"), Symbol("P_2", "P_2")), "W"
)
POWER_FROM_EIRP = Equation("feed_power", "P", 10 ** (eirp / 10) / G, "W")
POWER_FROM_EIRP_IN_RADOME = Equation("feed_power", "P", 10 ** ((eirp + radome_loss) / 10) / G, "W")
EIRP = Equation("eirp", "EIRP", 10 * call("log", P * G), "dBW")
EIRP_IN_RADOME = replace(EIRP, expression=EIRP.expression - radome_loss)
WINDOW_DUTY = Equation(
    "window_duty", "k_6", call("min", 1, call("max", duty, longest / AVERAGING_TIME))
)
AVERAGE_POWER = Equation("average_power", "P_avg", duty * P, "W")
POWER_OUTSIDE_RADOME = Equation("radiated_power", "P_out", P / 10 ** (radome_loss / 10), "W")

# Power density by region
SURFACE = Equation("surface", "S_s", (4 * P).over(A), DENSITY, "11")
SURFACE_2P = Equation("surface_2p", "S_s", (2 * P).over(A), DENSITY, "practice")
NEAR_FIELD_EXTENT = Equation("near_field_extent", "R_nf", (D**2).over(4 * lam), "m", "12")
NEAR_FIELD = Equation("near_field", "S_nf", (16 * eta * P).over(PI * D**2), DENSITY, "13")
NEAR_FIELD_BY_AREA = replace(NEAR_FIELD, expression=(4 * eta * P).over(A))
FAR_FIELD_DISTANCE = Equation("far_field_distance", "R_ff", (0.6 * D**2).over(lam), "m", "16")
TRANSITION = Equation("transition", "S_t", (S_nf * R_nf).over(R), DENSITY, "17")
FAR_FIELD = Equation("far_field", "S_ff", (P * G).over(4 * PI * R**2), DENSITY, "18")
SUBREFLECTOR = Equation("subreflector", "S_sub", (4 * P).over(part_area), DENSITY, "practice")
SUBREFLECTOR_2P = replace(SUBREFLECTOR, key="subreflector_2p", expression=(2 * P).over(part_area))
FEED = replace(SUBREFLECTOR, key="feed", symbol="S_feed")
SMALLEST_FEED = Equation("smallest_feed", "S_feed", (16 * P).over(PI * lam**2), DENSITY, "practice")
GROUND = Equation("ground", "S_g", P / A, DENSITY, "practice")
OFF_AXIS = Equation("near_field_off_axis", "S_off", S / 100, DENSITY, "text")
COMPACT = Equation("compact", "S", (GROUND_REFLECTION * P * G).over(4 * PI * R**2), DENSITY, "7")
RADOME = Equation("radome", "S_rad", (4 * P).over(A), DENSITY, "11")

# Upper bounds. Each keeps the key of the equation whose result it replaces.
NEAR_FIELD_BOUND = replace(FAR_FIELD, key="near_field", symbol="S")
TRANSITION_BOUND = replace(FAR_FIELD, key="transition", symbol="S_t")
YAGI_BOUND = Equation("compact", "S", (GROUND_REFLECTION * P).over(PI * R**2), DENSITY)
# This is 4P/Ae, with the effective area Ae = Gλ²/(4π).
YAGI_APERTURE_BOUND = replace(
    YAGI_BOUND, expression=(GROUND_REFLECTION * 16 * PI * P).over(G * lam**2)
)

SIDELOBE = replace(
    FAR_FIELD, key="sidelobe", symbol="S", expression=(P * Symbol("G", "G_θ")).over(4 * PI * R**2)
)
MAIN_LOBE = Equation("main_lobe", "θ_lobe", 100 * lam / narrow, "°")
PANEL_GAIN = Equation(
    "panel_gain", "G_θ", G * call("min", 1, (lam / (PI * narrow * call("sin", off_axis))) ** 2)
)
scan = Symbol("scan", "s", is_angle=True)
SCANNED_SIZE = Equation("scanned_size", "v_s", narrow * call("cos", scan), "m")
SCANNED_NEAR_FIELD = Equation("scanned_near_field", "S_nf", 0.5 * S_nf / call("cos", scan), DENSITY)
# The gain of a steered panel takes two steps, since one would not fit on a printed line.
SCANNED_SINE = Equation("scanned_sine", "u", call("sin", off_axis) * call("cos", scan))
STEERED_GAIN = replace(
    PANEL_GAIN, expression=G * call("min", 1, (lam / (PI * narrow * Symbol("u", "u"))) ** 2)
)
boom, wavelengths = Symbol("boom", "b"), Symbol("wavelengths", "n_e")
BOOM = Equation("boom", "b", lam * (G / 10 + 0.5), "m")
YAGI_SIZE = Equation("yagi_size", "n_e", 10 ** ((G_dBi - 7.7) / 20))
YAGI_LOBE = replace(MAIN_LOBE, expression=Constant(100, "100") / wavelengths)
YAGI_PATTERN = Equation(
    "yagi_pattern", "G_dBi", 52 - 10 * call("log", wavelengths) - 25 * call("log", theta), "dBi"
)
YAGI_FLOOR = replace(YAGI_PATTERN, key="yagi_floor", expression=call("max", 6, G_dBi))
FROM_BOOM = Equation("from_boom", "r", call("max", R - boom / 2, 0.2), "m")
SPILLOVER = Equation("spillover", "S", P.over(PI * R**2), DENSITY)
SPILLOVER_AT_RIM = replace(SPILLOVER, expression=P.over(PI * (D / 2) ** 2))
FEED_REACH = Equation("feed_reach", "R_feed", 0.9 * D, "m")
SHIELDED = Equation("shielded", "S", S / 10 ** (Symbol("shielding", "L_sh") / 10), DENSITY)

# Compliance distances: the equations for power density, solved for the range
SAFE_IN_FAR_FIELD = Equation(
    "safe_distance", "R", call("sqrt", (P * G).over(4 * PI * L)), "m", "18", "up"
)
SAFE_IN_TRANSITION = Equation("safe_distance", "R", S_nf * R_nf / L, "m", "17", "up")
SAFE_AT_FAR_FIELD = Equation("safe_distance", "R", R_ff, "m", "16", "up")
SAFE_FROM_COMPACT = Equation(
    "safe_distance", "R", call("sqrt", (GROUND_REFLECTION * P * G).over(4 * PI * L)), "m", "7", "up"
)
SAFE_FROM_YAGI = replace(SAFE_FROM_COMPACT, expression=SAFE_FROM_COMPACT.expression + boom / 2)
SAFE_BY_YAGI_BOUND = replace(
    SAFE_FROM_YAGI,
    expression=call("sqrt", (GROUND_REFLECTION * P).over(PI * L)) + boom / 2,
    source="",
)

# Look angles, on a spherical Earth
CENTRAL_ANGLE = Equation(
    "central_angle", "γ", call("arccos", call("cos", phi) * call("cos", delta)), "°"
)
ELEVATION = Equation(
    "elevation", "α", call("atan2", call("cos", gamma) - EARTH_TO_ORBIT, call("sin", gamma)), "°"
)
AZIMUTH = Equation(
    "azimuth", "Az", HALF_TURN - call("atan2", call("tan", delta), call("sin", phi)), "°"
)

# People in front of the antenna
CENTER_HEIGHT = Equation("center_height", "H_c", H_b + upright / 2 * cos_alpha, "m")
LOWER_CENTER = Equation("lower_center", "H_c", call("min", H_c, Symbol("stated", "H_stated")), "m")
EDGE_FROM_TOP = Equation("edge_height", "H_b", Symbol("H_top", "H_top") - upright, "m")
TOP_FROM_EDGE = Equation("top_height", "H_top", H_b + upright, "m")
TOP_FROM_CENTER = Equation("top_height", "H_top", H_c + upright / 2, "m")
# D/sin α + (h − Hc)/tan α over one denominator, which keeps it defined at 90°.
CLEARANCE = Equation(
    "clearance", "x", (D + (h - H_c) * cos_alpha) / sin_alpha, "m", "", "up", at_least_zero=True
)
COMPACT_CLEARANCE = Equation(
    "compact_clearance", "x", call("sqrt", R**2 - (H_c - h) ** 2), "m", "", "up"
)
eastward, northward = Symbol("eastward", "Δ_E"), Symbol("northward", "Δ_N")
HORIZONTAL = Equation("horizontal", "x", call("sqrt", eastward**2 + northward**2), "m")
BEARING = Equation("bearing", "β", call("atan2", eastward, northward), "°")
BEARING_WESTWARD = replace(BEARING, expression=BEARING.expression + Constant(360, "360°"))
AZIMUTH_OFFSET = Equation(
    "aside", "δ", call("abs", Symbol("bearing", "β", True) - Symbol("azimuth", "Az", True)), "°"
)
SLANT_RANGE = Equation("slant_range", "R", call("sqrt", x**2 + (h - H_c) ** 2), "m")
# Simpler forms for a point at the height of the center, or directly above or below it.
SLANT_HORIZONTAL = replace(SLANT_RANGE, expression=x)
SLANT_VERTICAL = replace(SLANT_RANGE, expression=call("abs", h - H_c))
# ANGLE_IN_PLANE is ANGLE_OUT_OF_PLANE with δ = 0, in a form that stays precise near the axis.
ANGLE_IN_PLANE = Equation(
    "off_axis_angle", "θ", call("abs", alpha - call("atan2", h - H_c, x)), "°"
)
ANGLE_AT_CENTER_HEIGHT = replace(ANGLE_IN_PLANE, expression=call("abs", alpha))
ANGLE_OUT_OF_PLANE = replace(
    ANGLE_IN_PLANE,
    expression=call("arccos", (x * call("cos", az_offset) * cos_alpha + (h - H_c) * sin_alpha) / R),
)
ANGLE_OUT_OF_PLANE_AT_CENTER_HEIGHT = replace(
    ANGLE_OUT_OF_PLANE, expression=call("arccos", call("cos", az_offset) * cos_alpha)
)
RANGE_ON_AXIS = Equation("range", "r", R * call("cos", off_axis), "m", at_least_zero=True)
DISTANCE_FROM_AXIS = Equation("offset", "ρ", R * call("sin", off_axis), "m")
ENVELOPE_SLOPE = Equation("envelope", "G_dBi", g - 25 * call("log", theta), "dBi", "envelope")
SMALL_DISH_SLOPE = Equation(
    "small_dish",
    "G_dBi",
    52 - 10 * call("log", narrow / lam) - 25 * call("log", theta),
    "dBi",
    "F.699",
)
SMALL_DISH_FLOOR = replace(SMALL_DISH_SLOPE, expression=10 - 10 * call("log", narrow / lam))
ENVELOPE_RATIO = replace(GAIN_RATIO, key="envelope_ratio", symbol="G_θ")
CONTRIBUTION = Equation("share", "p", 100 * n * S / L, "%")
CONTRIBUTION_OF_ONE = replace(CONTRIBUTION, expression=100 * S / L)
BEAM_CONTRIBUTION = replace(CONTRIBUTION, key="beam_share")
LICENSEES_OCCUPATIONAL = Equation("licensees", "p_ext", percent / OCCUPATIONAL_FACTOR, "%")
WITH_LICENSEES = Equation("with_licensees", "p_all", percent + licensees, "%")
ALLOWED = Equation("allowed", "p_max", call("max", 100 - licensees, MINOR_PERCENT), "%")
ALLOWED_DENSITY = Equation("allowed_level", "L", L * allowed / 100, DENSITY)
HIGHEST_POWER = Equation(
    "highest_power", "P_max", P * (allowed - others) / percent, "W", "", "down"
)
HIGHEST_POWER_ALONE = replace(HIGHEST_POWER, expression=P * allowed / percent)
POWER_FRACTION = Equation("power_fraction", "q", 100 * allowed / percent, "%", "", "down")

# Conditions for installing a terminal
LOWEST_CENTER = Equation("lowest_center", "H_c", h + Symbol("depth", "z"), "m", "", "up")
LOWEST_EDGE = Equation("lowest_edge", "H_b", h + Symbol("depth", "z_b"), "m", "", "up")
SEPARATION_FROM_FEED = Equation("keep_away", "R", 0.9 * D, "m", "", "up")
SEPARATION_FROM_APERTURE = replace(SEPARATION_FROM_FEED, expression=D / 2)
SEPARATION_UNDER_DISH = replace(SEPARATION_FROM_FEED, expression=2 * D)
SEPARATION_FROM_RADOME = replace(SEPARATION_FROM_FEED, expression=Symbol("radome", "D_rad") / 2)
SEPARATION_FOR_SPILLOVER = replace(SEPARATION_FROM_FEED, expression=call("sqrt", P.over(PI * L)))
POWER_WITHOUT_MITIGATION = Equation("harmless_power", "P_max", P * L / S, "W", "", "down")
DUTY_WITHOUT_MITIGATION = Equation("harmless_duty", "k_max", 100 * duty * L / S, "%", "", "down")
LIMIT_OF_EACH = Equation("limit_of_each", "L", L / n, DENSITY)


@cache
def total_of_contributions(count: int) -> Equation:
    """The equation for the sum of `count` contributions, which are named p1, p2 and so on."""
    terms = [Symbol(f"p{number}", f"p_{number}") for number in range(1, count + 1)]
    return Equation("total", "p", call("sum", *terms), "%")
