"""Everything that follows from one antenna alone."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from ...aliases import with_earlier_names
from ...sites import Antenna, Problem, Site
from ...sites.model import keys_of
from ...sites.problems import has_errors
from ...sites.values.coordinates import Sector
from ...sites.values.sectors import MutedSector
from ..people.clearance import Ground
from ..people.radiator import Radiator
from .arc import pointing_steps
from .bands import check_bands, single_band_antennas
from .crosschecks import check_inputs, check_levels, efficiency_disagrees, verdicts_in_doubt
from .levels import Levels, compute_levels, with_other_sources
from .mount import Mount, mount_of
from .pointing import Pointing, azimuths_of, check_azimuths, check_pointing, pointing_of
from .second_opinion import margin_advice
from .sweeps import Sweep, check_sectors, sweeps_of

# Antennas that differ in nothing else share their results.
_OWN_KEYS = frozenset({"name", "filed", "east_m", "north_m", "positions", "azimuth"})


@with_earlier_names
@dataclass(frozen=True)
class AntennaAnalysis:
    """One antenna in one band.

    An entry of the site file gives one of these for each of its positions and each of its bands.
    They do not always add: `groups.py` combines them.
    """

    number: int  # its place in `Analysis.antennas`, counted from 1
    inputs: Antenna  # with one frequency and one position
    levels: Levels
    pointing: Pointing
    ground: Ground | None  # None without a mounting height
    efficiency_disagrees: bool
    verdicts_in_doubt: list[tuple[str, str]]  # what differs by the gain and by the efficiency
    design_id: int  # the number of the first antenna that differs only in its name and position
    count: int  # how many stand together; in a blanket license, each stands alone
    unit: int  # the number that the exhibit gives the physical antenna; its bands have it in common
    entry: Antenna  # as the site file has it
    entry_index: int  # in the site's `antennas`
    band_index: int | None  # in the entry's `bands`, if it has any
    stands_alone: bool  # in a blanket license

    @property
    def name(self) -> str:
        """Of the physical antenna."""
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
        """With the antenna's other bands, which makes them alternatives."""
        return self.entry.bands_share_power

    @property
    def path(self) -> str:
        """Of its entry in the site file, or of its band there."""
        band = "" if self.band_index is None else f".bands[{self.band_index}]"
        return f"antennas[{self.entry_index}]{band}"

    def field(self, key: str = "") -> str:
        """Where the site file gives this key, or would: such as antennas[0].bands[1].gain."""
        return _field(self.entry, self.entry_index, self.band_index, key)

    @property
    def position_m(self) -> tuple[float, float]:
        """East and north. An antenna with no position stands at the origin."""
        return self.inputs.east_m or 0.0, self.inputs.north_m or 0.0

    @cached_property
    def azimuths(self) -> Sector:
        return azimuths_of(self.inputs, self.pointing)

    @cached_property
    def sweeps(self) -> tuple[Sweep, ...]:
        return sweeps_of(*_ranges(self.inputs, self.pointing))

    @property
    def edge_is_assumed(self) -> bool:
        """Its stated top is too low for its aperture, so it was stood on the ground instead."""
        top, aperture = self.inputs.top_height_m, self.levels.aperture
        return bool(aperture and top is not None and top < aperture.upright_m)

    @property
    def follows_arc(self) -> bool:
        """Whether its lowest elevation depends on the azimuth, as the satellite arc's does."""
        return len(pointing_steps(self.inputs, self.pointing)) > 1

    @property
    def lowest_elevation_deg(self) -> float:
        """At which it transmits."""
        return min(sweep.low_deg for sweep in self.sweeps)

    def on(self, mount: Mount) -> "AntennaAnalysis":
        low, high = self.lowest_elevation_deg, self.pointing.max_elevation_deg
        radiator = Radiator(self.levels.governing_field, mount, low, high)
        return replace(self, ground=Ground(self.levels, radiator, self.count))

    def on_lowest_mount(self) -> "AntennaAnalysis":
        """With no stated height, it stands where its beam is lowest: on the ground."""
        if self.ground:
            return self
        upright = self.levels.aperture.upright_m if self.levels.aperture else 0.0
        return self.on(Mount(0.0, None, upright, tilts=not self.inputs.max_scan_deg))

    def muted_in(self, sector: MutedSector) -> "AntennaAnalysis":
        """With one more sector. Its `ground` is left as it was, which errs high."""
        sectors = (*self.inputs.no_transmit, sector)
        return replace(self, inputs=self.inputs.model_copy(update={"no_transmit": sectors}))

    @property
    def radiator(self) -> Radiator:
        assert self.ground
        return self.ground.radiator


def analyze_antennas(site: Site) -> tuple[list[AntennaAnalysis], list[Problem]]:
    """An antenna with an error is left out."""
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
    """The values that make the entry into the single antenna at each of its `positions`."""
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
    # Which pointings a sector leaves depends on the azimuths.
    return (*shared, inputs.states_line_loss, inputs.no_transmit and inputs.azimuth)


def _ranges(
    inputs: Antenna, pointing: Pointing
) -> tuple[tuple[Sweep, ...], float, tuple[MutedSector, ...]]:
    muted = () if inputs.type == "compact" else inputs.no_transmit
    return pointing_steps(inputs, pointing), pointing.max_elevation_deg, muted


def _analyze(
    site: Site, antenna: Antenna, number: int, other_bands: list[Antenna]
) -> tuple[AntennaAnalysis | None, list[Problem]]:
    """The caller says which entry, band and physical antenna it is."""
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
        verdicts_in_doubt=verdicts_in_doubt(antenna, levels),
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
