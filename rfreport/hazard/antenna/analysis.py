"""The results for each antenna on its own, before any exposures are summed."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from ...aliases import with_earlier_names
from ...sites import Antenna, Problem, Site
from ...sites.model import keys_of
from ...sites.problems import has_errors
from ...sites.values.coordinates import Sector
from ...sites.values.sectors import InhibitZone
from ..people.clearance import Ground
from ..people.radiator import Radiator
from .arc import pointing_steps
from .bands import check_bands, single_band_antennas
from .crosschecks import check_inputs, check_levels, efficiency_disagrees, uncertain_findings
from .levels import Levels, compute_levels, with_other_sources
from .mount import Mount, mount_of
from .near_field_peak import margin_advice
from .pointing import Pointing, azimuths_of, check_azimuths, check_pointing, pointing_of
from .sweeps import Sweep, check_sectors, sweeps_of

# Antennas that differ only in these keys are identical, and are calculated once.
_OWN_KEYS = frozenset({"name", "filed", "east_m", "north_m", "positions", "azimuth"})


@with_earlier_names
@dataclass(frozen=True)
class AntennaAnalysis:
    """The results for one physical antenna in one band.

    An entry under `antennas` gives one of these for each of its positions and each of its bands.
    Use `groups.py` to sum them, because bands that share one power must not be added.

    Attributes
    ----------
    number : int
        Its position in `Analysis.antennas`, counted from 1.
    inputs : Antenna
        Its inputs, with one frequency and one position.
    levels : Levels
        Its power, power density by region, and compliance distances on the main beam axis.
    pointing : Pointing
        Its range of elevation and its look angles.
    ground : Ground or None
        Its clearances and compliance distance at ground level. None without a mounting height.
    efficiency_disagrees : bool
        Whether the stated gain implies an efficiency that is over 10% from the stated one.
    uncertain_findings : list of (str, str)
        The subject and tier of each finding that depends on which of those two is right.
    design_id : int
        The `number` of the first antenna that is identical apart from its name and position.
    count : int
        How many identical antennas stand at this position. It is 1 in a blanket license.
    unit : int
        The exhibit's number for the physical antenna, which is the same for all its bands.
    entry : Antenna
        The entry as the site file has it, with all its positions and bands.
    entry_index, band_index : int
        Its indexes in the site's `antennas` and the entry's `bands` (None without `bands`).
    stands_alone : bool
        True in a blanket license, where antennas are not summed.
    """

    number: int
    inputs: Antenna
    levels: Levels
    pointing: Pointing
    ground: Ground | None
    efficiency_disagrees: bool
    uncertain_findings: list[tuple[str, str]]
    design_id: int
    count: int
    unit: int
    entry: Antenna
    entry_index: int
    band_index: int | None
    stands_alone: bool

    @property
    def name(self) -> str:
        """The name of the physical antenna."""
        return self.inputs.name or f"Antenna {self.unit}"

    @property
    def name_with_band(self) -> str:
        if not self.entry.bands[1:]:
            return self.name
        return (
            f"{self.name} ({self.inputs.frequency.typed or f'{self.levels.frequency_mhz:g} MHz'})"
        )

    @cached_property
    def shares_power(self) -> bool:
        """Whether the antenna's bands share one power, so that only the worst band counts."""
        return self.entry.bands_share_power

    @property
    def path(self) -> str:
        """The path of its entry or band in the site file, such as antennas[0].bands[1]."""
        band = "" if self.band_index is None else f".bands[{self.band_index}]"
        return f"antennas[{self.entry_index}]{band}"

    def field(self, key: str = "") -> str:
        """The path of one of its keys in the site file, such as antennas[0].bands[1].gain."""
        return _field(self.entry, self.entry_index, self.band_index, key)

    @property
    def position_m(self) -> tuple[float, float]:
        """Meters east and north of the origin, where an antenna with no position is placed."""
        return self.inputs.east_m or 0.0, self.inputs.north_m or 0.0

    @cached_property
    def azimuths(self) -> Sector:
        return azimuths_of(self.inputs, self.pointing)

    @cached_property
    def sweeps(self) -> tuple[Sweep, ...]:
        return sweeps_of(*_ranges(self.inputs, self.pointing))

    @property
    def edge_is_assumed(self) -> bool:
        """Whether `top_height` is too low for the aperture, so its edge was put on the ground."""
        top, aperture = self.inputs.top_height_m, self.levels.aperture
        return bool(aperture and top is not None and top < aperture.upright_m)

    @property
    def follows_arc(self) -> bool:
        """Whether its minimum elevation angle varies with azimuth along the satellite arc."""
        return len(pointing_steps(self.inputs, self.pointing)) > 1

    @property
    def lowest_elevation_deg(self) -> float:
        """The lowest elevation angle at which it transmits, allowing for transmit-inhibit zones."""
        return min(sweep.low_deg for sweep in self.sweeps)

    def on(self, mount: Mount) -> "AntennaAnalysis":
        low, high = self.lowest_elevation_deg, self.pointing.max_elevation_deg
        radiator = Radiator(self.levels.governing_field, mount, low, high)
        return replace(self, ground=Ground(self.levels, radiator, self.count))

    def on_lowest_mount(self) -> "AntennaAnalysis":
        """This antenna with its lower edge on the ground, unless it has a stated height."""
        if self.ground:
            return self
        upright = self.levels.aperture.upright_m if self.levels.aperture else 0.0
        return self.on(Mount(0.0, None, upright, tilts=not self.inputs.max_scan_deg))

    def muted_in(self, sector: InhibitZone) -> "AntennaAnalysis":
        """A copy with one more transmit-inhibit zone. Keeping its `ground` is conservative."""
        sectors = (*self.inputs.no_transmit, sector)
        return replace(self, inputs=self.inputs.model_copy(update={"no_transmit": sectors}))

    @property
    def radiator(self) -> Radiator:
        assert self.ground
        return self.ground.radiator


def analyze_antennas(site: Site) -> tuple[list[AntennaAnalysis], list[Problem]]:
    """Analyze each position and band of each entry, leaving out any antenna with an error."""
    known: dict[Hashable, tuple[AntennaAnalysis | None, list[Problem]]] = {}
    antennas: list[AntennaAnalysis] = []
    problems: list[Problem] = []
    unit = 0
    for index, entry in enumerate(site.antennas):
        bands = single_band_antennas(entry)
        problems += [each.under(f"antennas[{index}]") for each in check_bands(entry, bands)]
        for own_keys in _each_position(entry):
            unit += 1
            for band, in_band in enumerate(bands):
                inputs = in_band.model_copy(update=own_keys) if own_keys else in_band
                number, band_index = len(antennas) + 1, band if entry.bands else None
                if (design := (_design(entry), band)) not in known:
                    others = [] if entry.bands_share_power else bands[:band] + bands[band + 1 :]
                    known[design] = _analyze(site, inputs, number, others)
                first, found = known[design]
                if first:
                    found = found + check_azimuths(inputs, first.pointing)
                    own = replace(first, number=number, inputs=inputs, unit=unit, entry=entry)
                    antennas.append(replace(own, entry_index=index, band_index=band_index))
                problems += [
                    replace(each, field=_field(entry, index, band_index, each.field or ""))
                    for each in found
                ]
    return antennas, list(dict.fromkeys(problems))


def _each_position(entry: Antenna) -> list[dict[str, object]]:
    """For each of an entry's `positions`, the values that turn it into a single antenna."""
    is_numbered = entry.name and entry.positions[1:]
    return [
        {
            "name": f"{entry.name} {number}" if is_numbered else entry.name,
            "east_m": east,
            "north_m": north,
            "positions": (),
            "count": 1,
        }
        for number, (east, north) in enumerate(entry.positions, 1)
    ] or [{}]


def _field(entry: Antenna, entry_index: int, band_index: int | None, key: str) -> str:
    path = f"antennas[{entry_index}]"
    if band_index is not None:
        band = entry.bands[band_index]
        attribute = keys_of(type(band)).get(key)
        is_common = key in ("", *keys_of(Antenna)) and key not in ("gain", "efficiency")
        if attribute in band.model_fields_set or not is_common:
            path += f".bands[{band_index}]"
    return f"{path}.{key}" if key else path


def _design(inputs: Antenna) -> Hashable:
    values = vars(inputs) | ({"count": 1} if inputs.positions else {})
    shared = (value for key, value in values.items() if key not in _OWN_KEYS)
    # The effect of a transmit-inhibit zone depends on the azimuth range.
    return (*shared, inputs.states_line_loss, inputs.no_transmit and inputs.azimuth)


def _ranges(
    inputs: Antenna, pointing: Pointing
) -> tuple[tuple[Sweep, ...], float, tuple[InhibitZone, ...]]:
    inhibit_zones = () if inputs.type == "compact" else inputs.no_transmit
    return pointing_steps(inputs, pointing), pointing.max_elevation_deg, inhibit_zones


def _analyze(
    site: Site, antenna: Antenna, number: int, other_bands: list[Antenna]
) -> tuple[AntennaAnalysis | None, list[Problem]]:
    """Analyze one design. The caller fills in the entry, the band and the unit."""
    pointing = pointing_of(antenna, site)
    problems = [*check_inputs(antenna), *check_pointing(antenna, pointing, site.station_kind)]
    if antenna.no_transmit and not has_errors(problems):
        problems += check_sectors(*_ranges(antenna, pointing))
    if has_errors(problems):
        return None, problems
    levels = with_other_sources(compute_levels(antenna), site.other_sources_percent)
    if other_bands:
        levels = replace(levels, other_bands=tuple(map(compute_levels, other_bands)))
    problems += [*check_levels(levels), *margin_advice(levels, site.tiers)]
    analysis = AntennaAnalysis(
        number=number,
        inputs=antenna,
        levels=levels,
        pointing=pointing,
        ground=None,
        efficiency_disagrees=efficiency_disagrees(levels),
        uncertain_findings=uncertain_findings(antenna, levels),
        design_id=number,
        count=1 if site.blanket else antenna.count,
        unit=number,
        entry=antenna,
        entry_index=0,
        band_index=None,
        stands_alone=site.blanket,
    )
    mount = mount_of(antenna, levels.aperture)
    return analysis.on(mount) if mount else analysis, problems
