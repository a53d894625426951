"""Which steps the calculation sheet prints, in which groups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from ...aliases import with_earlier_names
from ...hazard import AntennaAnalysis
from ...hazard.people.contributions import Contribution, governing_contributions, total_percent
from ...hazard.people.places import Total, sum_of
from ...hazard.worksheet.steps import Step, Worksheet
from ..numbers import Format
from ..steps import PrintedStep, print_steps
from .designs import Numbers

_BRIEF_STEPS = 18  # as many as one page holds with stacked fractions


@with_earlier_names
@dataclass(frozen=True)
class ContributionRow:
    """One antenna, or identical antennas that give the same power density by the same rule."""

    contributions: tuple[Contribution, ...]
    is_alternative: bool = False  # a band that is not added, since another has the same power

    @property
    def contribution(self) -> Contribution:
        return self.contributions[0]

    @property
    def numbers(self) -> Numbers:
        return Numbers.of(contribution.antenna for contribution in self.contributions)

    @property
    def distances_m(self) -> list[float]:
        """The shortest and the longest distance, or one distance if they are equal."""
        distances = [contribution.point.distance_m for contribution in self.contributions]
        return sorted({min(distances), max(distances)})

    @property
    def percent_of_limit(self) -> float:
        return total_percent(self.contributions)


@with_earlier_names
@dataclass(frozen=True)
class Group:
    """A run of calculation steps. `kind` says what they are for, and selects their heading."""

    kind: str
    steps: Sequence[PrintedStep] = ()
    subject: Total | None = None
    contribution: Contribution | None = None
    rows: Sequence[ContributionRow] = ()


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
    antenna: AntennaAnalysis,
    full: bool,
    fmt: Format,
    seen: list[Markup] | None = None,
    more_steps: Iterable[Step] = (),
) -> list[Group]:
    """One antenna's steps. The formulas in `seen` were printed earlier, and take less room."""
    levels, geometry = antenna.levels, _geometry(antenna, full)
    # At its highest, the transition region only repeats the near field.
    own = [step for step in levels.steps if full or step.equation.key != "transition"]
    own += more_steps
    crowded = not full and len(own + geometry) + len(antenna.pointing.steps) > _BRIEF_STEPS
    flat = crowded or bool(seen)
    groups = (
        Group("antenna", print_steps(own, levels, seen, fmt=fmt, flat=flat)),
        Group("look_angles", print_steps(antenna.pointing.steps, None, seen, fmt=fmt)),
        Group("geometry", print_steps(geometry, levels, seen, fmt=fmt)),
    )
    return [group for group in groups if group.steps]


def total_groups(totals: Iterable[Total], full: bool, fmt: Format) -> list[Group]:
    """A location's steps: its largest contribution, the others as rows, the sum and remedies."""
    seen: list[Markup] = []

    def in_full(
        kind: str, total: Total, contribution: Contribution, more: Sequence[Step] = ()
    ) -> Group:
        known = _geometry(contribution.antenna, full)
        own = [
            step for step in contribution.steps if not any(_is_same(step, each) for each in known)
        ]
        steps = print_steps([*own, *more], contribution.antenna.levels, seen, fmt=fmt)
        return Group(kind, steps, total, contribution)

    groups = []
    for total in totals:
        largest = total.largest
        if len(total.contributions) == 1:
            groups.append(in_full("share", total, largest, total.steps))
        else:
            rows = contribution_rows(
                contribution for contribution in _listed(total) if contribution is not largest
            )
            rows += _other_bands(total)
            groups += [in_full("share", total, largest), Group("others", (), total, rows=rows)]
            groups.append(Group("total", print_steps(total.steps, fmt=fmt), total))
        remedy = total.remedy
        remedy_options = (
            {"raised": remedy.raised, "lowered": remedy.lowered, "muted": remedy.muted}
            if remedy
            else {}
        )
        for kind, changed in remedy_options.items():
            if changed:
                new, sheet = (
                    {contribution.antenna.number: contribution for contribution in changed},
                    Worksheet(),
                )
                sum_of(
                    [
                        new.get(contribution.antenna.number, contribution)
                        for contribution in total.contributions
                    ],
                    sheet,
                )
                worst = max(changed, key=lambda contribution: contribution.percent_of_limit)
                groups.append(in_full(kind, total, worst, sheet.steps))
    return groups


def brief_group(total: Total) -> Group:
    """One line for each antenna, for a layout that has no room for the steps."""
    return Group(
        "rows", (), total, total.largest, contribution_rows(_listed(total)) + _other_bands(total)
    )


def _listed(total: Total) -> list[Contribution]:
    """Each antenna in the bands that are summed. A blanket license lists every antenna model."""
    by_unit: dict[int, list[Contribution]] = {}
    for contribution in total.contributions:
        by_unit.setdefault(contribution.antenna.unit, []).append(contribution)
    return [
        contribution
        for bands in by_unit.values()
        for contribution in governing_contributions(bands)
    ]


def _other_bands(total: Total) -> list[ContributionRow]:
    """The bands that give less than the largest contribution, which show why its band governs."""
    largest = total.largest
    return [
        ContributionRow((contribution,), is_alternative=True)
        for contribution in total.contributions
        if contribution.antenna.unit == largest.antenna.unit
        and contribution.antenna.shares_power
        and contribution is not largest
    ]


def contribution_rows(contributions: Iterable[Contribution]) -> list[ContributionRow]:
    alike: dict[object, list[Contribution]] = {}
    for contribution in contributions:
        alike.setdefault(
            (
                contribution.antenna.design_id,
                contribution.point.rule,
                contribution.point.density_w_m2,
            ),
            [],
        ).append(contribution)
    return [ContributionRow(tuple(group)) for group in alike.values()]
