"""Warnings and advice about a site as a whole."""

from . import Audience, message


@message("unsigned-longitude")
def unsigned_longitude(to: Audience) -> str:
    return (
        "The longitude has no W and no minus sign, which puts the station in the eastern "
        "hemisphere. Add W for a station in the Americas, or E if east is correct."
    )


@message("large-count")
def large_count(to: Audience, count: int) -> str:
    action = to.either(terminal="add blanket: true", app=f"select {to.key('blanket')}")
    return (
        f"All {count} antennas are assumed to be at one site, so their contributions are summed. "
        f"If each is installed at a separate site, {action}."
    )
