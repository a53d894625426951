"""What surrounds the antenna in a side view: the ground, buildings, barriers and people."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ...views.section import Person, Section
from ..drawing import GRAY, INK, WHITE, Box, Drawing, Point, Style, multiples
from ..labels import Labels, short_name
from .antenna import size_of
from .frame import Extent, Frame

HATCH_DEPTH = 3.5
FENCE_M = 1.8  # as it is drawn, like the rope
_ROPE_M = 1.0
_WALLS, _PERSON, _POST = Style("#e6e1d8", opacity=0.8), Style("#333"), Style(WHITE, INK, 0.7)
_SMALLEST_PERSON, _NARROWEST_BUILDING = 7.0, 10.0
# The right half of a body, from the neck down, and its head. The unit is the person's height.
_HALF_BODY = (
    *((0.025, 0.88), (0.025, 0.845), (0.115, 0.815), (0.15, 0.47), (0.11, 0.47), (0.085, 0.71)),
    *((0.085, 0), (0.025, 0), (0, 0.45)),
)
_HEAD = [
    (-0.062 * math.cos(n * math.pi / 5), 0.935 + 0.065 * math.sin(n * math.pi / 5))
    for n in range(10)
]
_BODY = [*_HALF_BODY, *((-x, y) for x, y in _HALF_BODY[-2::-1])]
_HALF_WIDTH = 0.15


class _Block(NamedTuple):
    """A building or platform that a person can stand on, in meters."""

    from_m: float
    to_m: float
    height_m: float
    name: str = ""


def extent_of_person(person: Person) -> Extent:
    return Extent((person.distance_m, person.distance_m), (person.feet_m, person.head_m))


class Scene:
    def __init__(self, drawing: Drawing, labels: Labels, section: Section, frame: Frame) -> None:
        self._drawing, self._labels, self._section, self._frame = drawing, labels, section, frame
        self._people = [each for each in section.people if frame.shows(extent_of_person(each))]
        self._blocks = [*self._raised_ground(), *self._floors()]
        self._posts = list(self._visible_posts())

    def draw_ground_and_buildings(self) -> None:
        drawing, (left, _, right, bottom) = self._drawing, self._frame.box
        faces, outlines = [], []
        for block in self._blocks:
            face = self._face(block)
            top_left, top_right, bottom_right, bottom_left = face.corners
            if face.top < face.bottom:
                faces.append(face.corners)
            # Where a building runs out of the picture, it is left open.
            edges = {
                (bottom_left, top_left): face.left > left + 0.01,
                (top_left, top_right): block.height_m <= self._frame.up.end_m,
                (top_right, bottom_right): face.right < right - 0.01,
            }
            outlines += [edge for edge, is_shown in edges.items() if is_shown]
        drawing.polygons(faces, _WALLS, "building")
        drawing.lines(outlines, INK, 0.8)
        self._labels.avoid(outlines)
        platforms = list(filter(None, map(self._platform, self._people)))
        drawing.lines(chain.from_iterable(platforms), INK, 0.6, part="platform")
        for platform in platforms:
            self._labels.reserve(Box.enclosing(chain.from_iterable(platform)))
        starts = multiples(8, left + HATCH_DEPTH, right)
        hatching = [[(x, bottom), (x - HATCH_DEPTH, bottom + HATCH_DEPTH)] for x in starts]
        drawing.lines(hatching, GRAY, 0.4)
        drawing.lines([[(left, bottom), (right, bottom)]], INK, 1, part="ground")

    def draw_people_and_barriers(self) -> None:
        posts = [post for post, _ in self._posts]
        caps = [Box(post.left - 1, post.top, post.right + 1, post.top + 1.4) for post in posts]
        self._drawing.polygons([box.corners for box in posts + caps], _POST, "barrier")
        bodies = [self._body(person) for person in self._people]
        outlines = [
            [((left + right) / 2 + x * (feet - head), feet - y * (feet - head)) for x, y in shape]
            for left, head, right, feet in bodies
            for shape in (_BODY, _HEAD)
        ]
        self._drawing.polygons(outlines, _PERSON, "person")
        for box in (*posts, *bodies):
            self._labels.reserve(box)

    def name_people(self) -> None:
        """Label the people by number and name, or by number alone if there are many."""
        listed = [(person, person.place) for person in self._people if person.place]
        for order, (person, place) in enumerate(listed):
            left, top, right, feet = self._body(person)
            chest, number = top + 0.3 * (feet - top), str(place.number)
            anchors = [((left + right) / 2, top), (left, chest), (right, chest)]
            named = f"{number}: {short_name(place.inputs.name)}"
            if not ((order == 0 or len(listed) <= 5) and self._labels.place(anchors, named)):
                self._labels.place(anchors, number)

    def name_areas(self) -> None:
        """A building is named on its face if there is room, and a fenced area at a post."""
        named = {""}
        for block in sorted(self._blocks, key=lambda block: -block.height_m):
            face, name = self._face(block), short_name(block.name)
            if block.name not in named:
                posts = [post for post, fenced in reversed(self._posts) if fenced == block.name]
                on_posts = [((post.left + post.right) / 2, post.top) for post in posts]
                xs = (face.left + part * (face.right - face.left) for part in (0.5, 0.15, 0.85))
                under_roof = face._replace(bottom=min(face.bottom, face.top + 13))
                # Beside a person indoors, the roof's name would seem to name that person's floor.
                if self._has_person_inside(face):
                    self._labels.reserve(face._replace(bottom=face.bottom - 2))
                if not self._labels.place_within(under_roof, name):
                    self._labels.place(on_posts or [(x, face.top) for x in xs], name)
                named.add(block.name)
            if face.top < face.bottom:  # no other name belongs on it
                self._labels.reserve(face._replace(bottom=face.bottom - 2))

    def _has_person_inside(self, face: Box) -> bool:
        return any(
            face.left <= (body.left + body.right) / 2 <= face.right and body.bottom > face.top + 1
            for body in map(self._body, self._people)
        )

    def _raised_ground(self) -> Iterator[_Block]:
        """The antenna's ground ends short of anything that lies lower."""
        across, section = self._frame.across, self._section
        if self._frame.up.start_m < 0:
            lower = [person.distance_m for person in self._people if person.feet_m < 0]
            for floor in section.floors:
                lower += [floor.from_m, floor.to_m] if floor.height_m < 0 else []
            least = max(size_of(section), 1.2 + 6 / across.scale, 13 / across.scale)  # for its feet
            behind = max([across.start_m, *(min(x / 2, -least) for x in lower if x <= 0)])
            ahead = min([across.end_m, *(max(x / 2, least) for x in lower if x >= 0)])
            yield _Block(behind, ahead, 0)

    def _floors(self) -> Iterator[_Block]:
        frame = self._frame
        for floor in self._section.floors:
            # A corner that the cut only touches still shows, away from the antenna.
            start, end, least = floor.from_m, floor.to_m, _NARROWEST_BUILDING / frame.scale
            if end - start < least:
                more = least - (end - start)
                behind = more if end < 0 else 0 if start > 0 else more / 2
                start, end = start - behind, end + more - behind
            is_seen = any(start < high and low < end for low, high in frame.across.spans)
            if is_seen and floor.height_m >= frame.up.start_m:
                yield _Block(start, end, floor.height_m, floor.area.inputs.name)

    def _surface_under(self, from_m: float, to_m: float, height_m: float) -> float:
        """The highest top that spans these distances, and is no higher than this."""
        tops = (b.height_m for b in self._blocks if b.from_m <= from_m and to_m <= b.to_m)
        return max((top for top in tops if top <= height_m), default=self._frame.up.start_m)

    def _face(self, block: _Block) -> Box:
        frame = self._frame
        start, end = frame.across.clamped(block.from_m), frame.across.clamped(block.to_m)
        base = self._surface_under(start, end, block.height_m - 0.01)
        top, base = frame.up.clamped(block.height_m), frame.up.clamped(base)
        return Box(*frame(start, top), *frame(end, base))

    def _visible_posts(self) -> Iterator[tuple[Box, str]]:
        """Each with the name of the area that it fences."""
        section, frame = self._section, self._frame
        posts = [
            (x, floor.height_m, FENCE_M, floor.area.inputs.name)
            for floor in section.floors
            if floor.is_fenced_ground
            for x in (floor.from_m, floor.to_m)
        ]
        if barrier := section.marks.get("barrier"):
            posts += [(x, 0, _ROPE_M, "") for x in (-barrier, barrier)]
        for distance, height, tall, name in posts:
            if frame.shows(Extent((distance, distance), (height, height))):
                x, foot = frame(distance, height)
                top = max(foot - max(tall * frame.scale, 6), frame.top)
                if frame.box.left + 2 < x < frame.box.right - 2:
                    yield Box(x - 0.9, top, x + 0.9, foot), name

    def _body(self, person: Person) -> Box:
        """Someone at a barrier stands just outside it, and someone at a roof's edge just inside."""
        x, feet = self._frame(person.distance_m, person.feet_m)
        tall = max((person.head_m - person.feet_m) * self._frame.scale, _SMALLEST_PERSON)
        half = _HALF_WIDTH * tall
        for post, _ in self._posts:
            middle = (post.left + post.right) / 2
            if abs(x - middle) < half + 1 and abs(feet - post.bottom) < tall / 2:
                outward = x - middle if abs(x - middle) > 0.5 else person.distance_m
                x = middle + math.copysign(half + 2, outward)
        if roof := self._building_of(person):
            face = self._face(roof)
            x = max(min(x, face.right - half), face.left + half)
        return Box(x - half, feet - tall, x + half, feet)

    def _building_of(self, person: Person) -> _Block | None:
        """The building that the person stands on, or inside."""
        for block in self._blocks:
            is_over = block.from_m - 0.1 <= person.distance_m <= block.to_m + 0.1
            if is_over and person.is_indoors and person.head_m < block.height_m + 0.05:
                return block
            if is_over and person.feet_m and abs(block.height_m - person.feet_m) < 0.05:
                return block
        return None

    def _platform(self, person: Person) -> Sequence[Sequence[Point]]:
        """A deck on braced legs, for someone above the ground where no floor is given."""
        if person.is_indoors and person.feet_m and (building := self._building_of(person)):
            face, story = self._face(building), self._body(person).bottom
            return [[(face.left, story), (face.right, story)]]
        base_m = self._surface_under(person.distance_m, person.distance_m, person.feet_m)
        if person.feet_m - base_m < 0.05 or self._building_of(person):
            return []
        left, head, right, deck = self._body(person)
        x, half = (left + right) / 2, min(max(0.3 * (deck - head), 3.5), 12)
        base = self._frame(0, base_m)[1]
        bays = max(1, round((base - deck) / (2 * half)))
        bracing = [(x + half * (-1) ** n, deck + (base - deck) * n / bays) for n in range(bays + 1)]
        legs = [[(at, deck), (at, base)] for at in (x - half, x + half)]
        slab = Box(x - half - 2, deck, x + half + 2, deck + 0.6).corners
        return [[*slab, slab[0]], *legs, bracing]
