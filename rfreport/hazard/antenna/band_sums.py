"""The regions of an antenna whose bands transmit together, through one feed and one aperture."""

from collections.abc import Sequence
from dataclasses import replace

from .levels import Levels, Region

# These begin at a different distance in each band, so the overlap of the beams sums them instead.
_ALONG_THE_BEAM = ("transition", "far_field")


def is_common_region(levels: Levels, key: str) -> bool:
    """Whether the region is the same place in every band."""
    return not (levels.beam and key in _ALONG_THE_BEAM)


def with_other_bands(levels: Levels, others: Sequence[Levels]) -> list[Region]:
    """Each judged region, at the density in this band that equals the exposure from all of them."""

    def summed(region: Region) -> Region:
        added = sum(
            each.governing_mw_cm2 * region.limits_mw_cm2.general / each.limits_mw_cm2.general
            for band in others
            for each in band.judged_regions
            if each.key == region.key
        )
        return replace(region, density_mw_cm2=region.governing_mw_cm2 + added, bulletin_mw_cm2=None)

    return [
        summed(region) if others and is_common_region(levels, region.key) else region
        for region in levels.judged_regions
    ]
