"""A side view to scale: the antenna and its beam, the floors, the people and the barrier."""

import math
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from ...hazard.plan.results import lies_on_ground
from ..numbers import Format
from ..views.section import Floor, Person, Section
from .drawing import ACCENT, GRAY, INK, WIDTH, Drawing, Point, round_step, spread, width_of
from .side_antenna import LEFT, RIGHT, STYLES, TOP, Aimed, Frame

_TALLEST, _TALLEST_WITH_FLOORS, _SHORTEST = 136.0, 190.0, 64.0
_BELOW_GROUND, _MARK_HEIGHT = 38.0, 22.0
_SMALLEST_DISH_PT = 4.0  # any other place that would shrink the antenna below this is left out
_SMALLEST_SCALE = 0.5  # points to a meter; at less, even the tightest place shows nothing
_BUILDING = "#e6e1d8"
_FENCE_M, _ROPE_M = 1.8, 1.0  # as they are drawn
_LONGEST_NAME = 28


def section_figure(section: Section, words: Mapping[str, str], alt: str, fmt: Format) -> Markup:
    frame = _fit(section)
    marks = {key: x for key, x in section.marks.items() if x <= frame.right_m}
    drawing = Drawing(frame.bottom + _BELOW_GROUND + _MARK_HEIGHT * len(marks))
    aimed = Aimed(frame, section)
    keys = aimed.draw_beam(drawing) + aimed.draw_muted(drawing)
    people = [each for each in section.people if _is_shown(each, frame)]
    names = _floors(drawing, frame, section.floors)
    _ground(drawing, frame, people)
    center = section.antenna.radiator.mount.center_at(section.elevation_deg)
    under = (f.height_m for f in section.floors if f.from_m <= 0 <= f.to_m and f.height_m <= center)
    aimed.draw_antenna(drawing, max(under, default=0))
    for person in people:
        _person(drawing, frame, person)
    if "barrier" in marks:
        for x in (marks["barrier"], -marks["barrier"]):
            _post(drawing, frame, x, 0, _ROPE_M)
    _labels(drawing, frame, people, names)
    left_out = [str(p.place.number) for p in section.people if p.place and p not in people]
    if left_out:
        listed = ", ".join(left_out[:15]) + (" …" if left_out[15:] else "")
        drawing.text(RIGHT, 7, f"{words['beyond_picture']} {listed}", 1, GRAY)
    for number, (key, distance) in enumerate(marks.items()):
        figure = fmt.given_length(distance) if key == "barrier" else fmt.paced(distance)
        _dimension(drawing, frame, distance, number, f"{words[key]} {figure}")
    _legend(drawing, keys, words)
    return drawing.svg(alt)


def _is_shown(person: Person, frame: Frame) -> bool:
    return all(frame.shows(person.distance_m, height) for height in (person.feet_m, person.head_m))


def _is_fence(floor: Floor) -> bool:
    return floor.area.given.tier == "occupational" and lies_on_ground(floor.area.given)


def _fit(section: Section) -> Frame:
    radiator = section.antenna.radiator
    size = max(radiator.field.edges_m) / 2
    is_raised = any(person.feet_m for person in section.people) or any(
        not lies_on_ground(floor.area.given) for floor in section.floors
    )

    def frame_of(points: list[Point]) -> Frame:
        xs, heights = zip(*points, strict=True)
        left, lowest = 1.08 * min(xs), min(0, *heights)
        width, height = 1.08 * max(xs) - left, 1.08 * (max(heights) - lowest)
        tallest = _TALLEST_WITH_FLOORS if is_raised else _TALLEST
        scale = min((RIGHT - LEFT) / width, tallest / height)
        spare = (RIGHT - LEFT) / scale - width
        left -= spare * (0.6 if section.faces_away else 0.3)
        return Frame(left, lowest, scale, TOP + max(_SHORTEST, height * scale))

    def ends(person: Person) -> list[Point]:
        return [(person.distance_m, person.feet_m), (person.distance_m, person.head_m)]

    top = radiator.mount.center_at(section.elevation_deg) + 1.3 * size
    points = [(-(3 if section.faces_away else 1.3) * size, 0.0), (3 * size, max(top, 2))]
    first, *others = section.people
    if frame_of([*points, *ends(first)]).scale >= _SMALLEST_SCALE:
        points += ends(first)
    smallest = min(_SMALLEST_DISH_PT / size, frame_of(points).scale)
    fences = (floor.to_m for floor in section.floors if _is_fence(floor) and floor.to_m > 0)
    wanted = [[(x, 0.0)] for x in (*section.marks.values(), *fences)] + sorted(map(ends, others))
    for more in wanted:
        points += more if frame_of([*points, *more]).scale >= smallest else []
    # A floor is taken in whole if that costs little of the scale.
    smallest = 0.75 * frame_of(points).scale
    for floor in section.floors:
        for x in (floor.from_m, floor.to_m):
            fits = frame_of([*points, (x, floor.height_m)]).scale >= smallest
            points += [(x, floor.height_m)] * fits
    return frame_of(points)


def _floors(drawing: Drawing, frame: Frame, floors: Sequence[Floor]) -> list[tuple[str, Point]]:
    """Returns each area's name, with the point that it belongs to."""
    names: dict[str, Point] = {}
    for floor in floors:
        least = 3 / frame.scale  # a corner that the cut only touches still shows
        start = max(floor.from_m, frame.left_m)
        end = min(max(floor.to_m, floor.from_m + least), frame.right_m)
        if start >= end or not frame.shows(start, floor.height_m):
            continue
        top = [frame(start, floor.height_m), frame(end, floor.height_m)]
        if floor.height_m > 0:
            drawing.polygon([*top, frame(end, 0), frame(start, 0)], _BUILDING, opacity=0.75)
        drawing.line(top, INK, 2.0)
        given = floor.area.given
        if _is_fence(floor):
            for x in (floor.from_m, floor.to_m):
                _post(drawing, frame, x, floor.height_m, _FENCE_M)
                if frame.shows(x, _FENCE_M):  # the one ahead, if it shows
                    names[given.name] = frame(x, floor.height_m + _FENCE_M)
            continue
        # The antenna stands at 0, so its floor is named from behind.
        at = start / 2 if start < 0 < end else (start + end) / 2
        names.setdefault(given.name, frame(at, floor.height_m))
    return list(names.items())


def _post(drawing: Drawing, frame: Frame, x: float, floor_m: float, tall_m: float) -> None:
    if frame.shows(x, floor_m):
        at, foot = frame(x, floor_m)
        top = foot - max(tall_m * frame.scale, 5)
        drawing.strokes([[(at, foot), (at, top)], [(at - 2.5, top), (at + 2.5, top)]], ACCENT, 1.4)


def _ground(drawing: Drawing, frame: Frame, people: Sequence[Person]) -> None:
    """With its scales. The ground ends short of anyone who stands below it."""
    below = [person.distance_m for person in people if person.feet_m < 0]
    start = max([frame.left_m, *(0.6 * x for x in below if x < 0)])
    end = min([frame.right_m, *(0.6 * x for x in below if x >= 0)])
    drawing.line([frame(start, 0), frame(end, 0)], INK, 1.0)
    ticks = [[(LEFT, TOP), (LEFT, frame.bottom), (RIGHT, frame.bottom)]]
    edge = 16 / frame.scale
    for meters in _round_marks(frame.left_m + edge, frame.right_m - edge, 44 / frame.scale):
        x = frame(meters, 0)[0]
        ticks.append([(x, frame.bottom), (x, frame.bottom + 3)])
        drawing.text(x, frame.bottom + 12, f"{abs(meters):g} m", 0.5, GRAY)
    for meters in _round_marks(frame.lowest_m + edge / 4, frame.top_m, 18 / frame.scale):
        y = frame(0, meters)[1]
        ticks.append([(LEFT - 3, y), (LEFT, y)])
        label = f"{meters:g} m".replace("-", "−")
        drawing.text(max(LEFT - 5, width_of(label)), y + 2.8, label, 1, GRAY)
    drawing.strokes(ticks, GRAY, 0.5)


def _round_marks(start: float, end: float, least_step: float) -> list[float]:
    step = round_step(least_step)
    return [step * n for n in range(math.ceil(start / step), math.floor(end / step) + 1)]


def _person(drawing: Drawing, frame: Frame, person: Person) -> None:
    tall = person.head_m - person.feet_m

    def at(across: float, up: float) -> Point:
        return frame(person.distance_m + across * tall, person.feet_m + up * tall)

    stroke = round(min(2.2, max(0.5, 0.04 * tall * frame.scale)), 2)
    legs, arms = (
        [at(-0.09, 0), at(0, 0.46), at(0.09, 0)],
        [at(-0.13, 0.48), at(0, 0.8), at(0.13, 0.48)],
    )
    drawing.strokes([legs, arms, [at(0, 0.46), at(0, 0.88)]], INK, stroke)
    if person.feet_m:
        drawing.line([at(-0.4, 0), at(0.4, 0)], INK, 1.2)
    drawing.dot(at(0, 0.93), max(0.065 * tall * frame.scale, 1), "#fff" if person.place else INK)


def _labels(
    drawing: Drawing, frame: Frame, people: Sequence[Person], floors: list[tuple[str, Point]]
) -> None:
    """They stand in a row above the picture: the places' names if they fit, else their numbers."""

    def short(name: str) -> str:
        return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"

    def fits(labels: Sequence[tuple[str, Point]]) -> bool:
        return sum(width_of(text) + 10 for text, _ in labels) <= RIGHT - LEFT

    heads = [(each.place, frame(each.distance_m, each.head_m)) for each in people if each.place]
    floors = [(short(name), at) for name, at in floors]
    labels = [(f"{place.number}: {short(place.given.name)}", at) for place, at in heads] + floors
    if not fits(labels):
        labels = [(str(place.number), at) for place, at in heads] + floors
    while not fits(labels):
        labels.pop()
    widths = [width_of(text) + 10 for text, _ in labels]
    centers = spread([at[0] for _, at in labels], widths, LEFT, RIGHT)
    leaders = []
    for (text, at), center in zip(labels, centers, strict=True):
        drawing.text(center, TOP - 10, text, 0.5)
        leaders.append([(center, TOP - 7), (at[0], TOP), at])
    drawing.strokes(leaders, GRAY, 0.4)


def _dimension(drawing: Drawing, frame: Frame, distance_m: float, row: int, label: str) -> None:
    start, end = frame(0, 0)[0], frame(distance_m, 0)[0]
    level = frame.bottom + 20 + _MARK_HEIGHT * row
    ends = [[(at, level - 3), (at, level + 3)] for at in (start, end)]
    drawing.strokes([[(start, level), (end, level)], *ends], INK, 0.8)
    [center] = spread([(start + end) / 2], [width_of(label)], 0, WIDTH)
    drawing.text(center, level + 13, label, 0.5)


def _legend(drawing: Drawing, keys: Sequence[str], words: Mapping[str, str]) -> None:
    x, y = LEFT, drawing.height - 9
    for key in keys:
        fill, dash = STYLES[key]
        if fill:
            drawing.polygon([(x, y - 4), (x + 18, y - 4), (x + 18, y + 4), (x, y + 4)], fill)
        if dash:
            level = y + 4 if fill else y
            drawing.line([(x, level), (x + 18, level)], ACCENT, 0.6, dash)
        drawing.text(x + 22, y + 2.8, words[key])
        x += 34 + width_of(words[key])
