"""Warnings about a station's previous version. They need no analysis of either version."""

from collections.abc import Iterator

from ...messages import previous as messages
from ...previous import previous_version
from ...sites import Problem, Site
from ...sites.problems import advice, warning
from .matching import matched

_NOT_TECHNICAL = {"name", "status", "filed"}


def check_previous(site: Site) -> Iterator[Problem]:
    """Raises SiteError if the version is unreadable, which a loaded site's cannot be."""
    if not (previous := previous_version(site)):
        return
    yield from previous.warnings
    if site.date and site.date == previous.site.date:
        yield advice(messages.same_date(), "date")
    is_any_proposed = any(each.status == "proposed" for each in site.antennas)
    for old, new in matched(previous.site.antennas, site.antennas):
        if new is None:
            continue
        antenna, field = site.antennas[new], f"antennas[{new}].status"
        if old is None:
            if antenna.status == "existing" or (is_any_proposed and not antenna.status):
                yield warning(messages.existing_but_added(), field)
        elif antenna.status == "proposed":
            before, after = (
                each.model_dump(exclude=_NOT_TECHNICAL, warnings=False)
                for each in (previous.site.antennas[old], antenna)
            )
            # In an amendment, an antenna of the pending application is still only proposed.
            if before == after and not site.revision:
                yield warning(messages.proposed_but_unchanged(), field)
