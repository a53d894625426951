"""Which steps the calculation sheet prints, in which groups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard import AntennaAnalysis
from ...hazard.people.places import Total, sum_of
from ...hazard.people.shares import Share, governing_shares, total_percent
from ...hazard.worksheet.steps import Step, Worksheet
from ..numbers import Format
from ..steps import PrintedStep, print_steps
from .designs import Numbers

_BRIEF_STEPS = 18  # as many as one page holds with stacked fractions


@dataclass(frozen=True)
class ShareRow:
    """Like antennas that each give the same level by the same rule, or else one antenna."""

    shares: tuple[Share, ...]
    is_alternative: bool = False  # a band that is not added, since another has the same power

    @property
    def share(self) -> Share:
        return self.shares[0]

    @property
    def numbers(self) -> Numbers:
        return Numbers.of(share.antenna for share in self.shares)

    @property
    def distances_m(self) -> list[float]:
        """The least and the greatest, or one if they are the same."""
        distances = [share.point.distance_m for share in self.shares]
        return sorted({min(distances), max(distances)})

    @property
    def percent_of_limit(self) -> float:
        return total_percent(self.shares)


@dataclass(frozen=True)
class Group:
    """`kind` says what the steps are for, and so which heading they get."""

    kind: str
    steps: Sequence[PrintedStep] = ()
    subject: Total | None = None
    share: Share | None = None
    rows: Sequence[ShareRow] = ()


def _geometry(antenna: AntennaAnalysis, full: bool) -> list[Step]:
    if not (ground := antenna.ground):
        return []
    steps = list(ground.steps) if full or not antenna.levels.beam else []
    # The other columns of the clearance table follow from the same two formulas.
    for row in ground.governing or ground.clearances[: int(full)]:
        steps += row.steps if row.distance_m else ()
    return steps


def _is_same(step: Step, other: Step) -> bool:
    return step.equation is other.equation and step.values == other.values


def antenna_groups(
    antenna: AntennaAnalysis, full: bool, fmt: Format, seen: list[Markup] | None = None
) -> list[Group]:
    """`seen` holds the formulas of earlier antennas, so that a later one can take less room."""
    levels, geometry = antenna.levels, _geometry(antenna, full)
    # At its highest, the transition region only repeats the near field.
    own = [step for step in levels.steps if full or step.equation.key != "transition"]
    crowded = not full and len(own + geometry) + len(antenna.pointing.steps) > _BRIEF_STEPS
    flat = crowded or bool(seen)
    groups = (
        Group("antenna", print_steps(own, levels, seen, fmt=fmt, flat=flat)),
        Group("look_angles", print_steps(antenna.pointing.steps, None, seen, fmt=fmt)),
        Group("geometry", print_steps(geometry, levels, seen, fmt=fmt)),
    )
    return [group for group in groups if group.steps]


def total_groups(totals: Iterable[Total], full: bool, fmt: Format) -> list[Group]:
    """A place's largest share in full, the rest as rows, the sum, and then each cure."""
    seen: list[Markup] = []

    def in_full(kind: str, total: Total, share: Share, more: Sequence[Step] = ()) -> Group:
        known = _geometry(share.antenna, full)
        own = [step for step in share.steps if not any(_is_same(step, each) for each in known)]
        steps = print_steps([*own, *more], share.antenna.levels, seen, fmt=fmt)
        return Group(kind, steps, total, share)

    groups = []
    for total in totals:
        largest = total.largest
        if len(total.shares) == 1:
            groups.append(in_full("share", total, largest, total.steps))
        else:
            rows = share_rows(share for share in _listed(total) if share is not largest)
            rows += _other_bands(total)
            groups += [in_full("share", total, largest), Group("others", (), total, rows=rows)]
            groups.append(Group("total", print_steps(total.steps, fmt=fmt), total))
        cure = total.cure
        cures = (
            {"raised": cure.raised, "lowered": cure.lowered, "muted": cure.muted} if cure else {}
        )
        for kind, changed in cures.items():
            if changed:
                new, sheet = {share.antenna.number: share for share in changed}, Worksheet()
                sum_of([new.get(share.antenna.number, share) for share in total.shares], sheet)
                worst = max(changed, key=lambda share: share.percent_of_limit)
                groups.append(in_full(kind, total, worst, sheet.steps))
    return groups


def brief_group(total: Total) -> Group:
    """A line for each antenna, where there is no room for the steps."""
    return Group("rows", (), total, total.largest, share_rows(_listed(total)) + _other_bands(total))


def _listed(total: Total) -> list[Share]:
    """Each antenna in the bands that count. Under a blanket license, each is listed too."""
    by_unit: dict[int, list[Share]] = {}
    for share in total.shares:
        by_unit.setdefault(share.antenna.unit, []).append(share)
    return [share for bands in by_unit.values() for share in governing_shares(bands)]


def _other_bands(total: Total) -> list[ShareRow]:
    """The lower alternatives to the largest contribution, which show why its band was chosen."""
    largest = total.largest
    return [
        ShareRow((share,), is_alternative=True)
        for share in total.shares
        if share.antenna.unit == largest.antenna.unit
        and share.antenna.shares_power
        and share is not largest
    ]


def share_rows(shares: Iterable[Share]) -> list[ShareRow]:
    alike: dict[object, list[Share]] = {}
    for share in shares:
        alike.setdefault((share.antenna.like, share.point.rule, share.point.level_w_m2), []).append(
            share
        )
    return [ShareRow(tuple(group)) for group in alike.values()]
