"""What `--signs` prints: signs, a terminal's labels, and a transportable station's card."""

from collections.abc import Iterator
from dataclasses import dataclass

from markupsafe import Markup

from ...hazard.people.approach import Approach
from ...hazard.rules.limits import CATEGORY_FOUR_FACTOR
from ..figures.label import label_figure
from ..views import cards as card_data
from ..views import controls
from ..views.designs import Design
from ..views.labels import Label, label_of
from .blocks import joined
from .device import labeled_distance
from .writer import Writer, plain_text

LINE_TO_FILL_IN = "_" * 36  # for a contact that is not given
_STYLES = {1: "information", 2: "notice", 3: "caution", 4: "warning"}


@dataclass(frozen=True)
class Sign:
    style: str
    signal_word: Markup
    hazard: Markup
    distances: list[Markup]  # that keep anyone safe, for the largest type
    instructions: Markup
    source: Markup
    details: list[Markup]
    note: Markup


@dataclass(frozen=True)
class TerminalLabel:
    title: Markup
    image: Markup
    caption: Markup
    signal_word: Markup
    lines: list[Markup]
    note: Markup | None


@dataclass(frozen=True)
class Card:
    subtitle: Markup
    rows: list[tuple[Markup, str]]  # an elevation angle and its distance
    instructions: list[Markup]


def signs(w: Writer) -> list[Sign]:
    approaches = {category: w.approaches(category) for category in (2, 3, 4)}
    return [_sign(w, each) for each in controls.signs_of(w.controls, w.designs, approaches)]


def _sign(w: Writer, sign: controls.Sign) -> Sign:
    category, design = sign.control.category, sign.extent.design if sign.extent else None
    public = sign.approaches[2]
    is_harmless = w.analysis.ready_to_file and not (public.closest_m or public.along_beam_m)
    variant = "harmless" if is_harmless and w.analysis.category == 1 else str(category)
    hazard = variant
    if variant == "harmless" and any(a.levels.exceeds_inside_radome for a in w.analysis.antennas):
        hazard = "sealed"
    return Sign(
        style=_STYLES[category],
        signal_word=w.say(f"signal_word_{category}"),
        hazard=w.say(f"sign_hazard_{hazard}", factor=CATEGORY_FOUR_FACTOR),
        distances=list(_keep_away(w, "sign", public)),
        instructions=w.say(f"sign_instructions_{variant}"),
        source=_source(w, design),
        details=list(_details(w, sign)),
        note=joined(_note(w, sign, design)),
    )


def _keep_away(w: Writer, prefix: str, approach: Approach) -> Iterator[Markup]:
    if approach.along_beam_m:
        yield w.say(f"{prefix}_beam", distance=w.distance(approach.along_beam_m))
    if approach.closest_m:
        name = "elsewhere" if approach.along_beam_m else "all_directions"
        yield w.say(f"{prefix}_{name}", distance=w.distance(approach.closest_m))
    if approach.beneath_m:
        yield w.say("sign_beneath")


def _source(w: Writer, design: Design | None) -> Markup:
    if design is None:
        return w.say("sign_source_all")
    name = "sign_source_named" if w.units[1:] else "sign_source"
    bands = w.units[design.antenna.unit - 1]
    frequency = ", ".join(w.fmt.specified_band(band.inputs.frequency) for band in bands)
    return w.say(name, antennas=w.model(design), frequency=frequency)


def _details(w: Writer, sign: controls.Sign) -> Iterator[Markup]:
    for category in range(3, sign.control.category + 1):
        approach = sign.approaches[category]
        beam, elsewhere = w.distance(approach.along_beam_m), w.distance(approach.closest_m)
        extents = [w.say("sign_extent_beam", distance=beam)] * bool(approach.along_beam_m)
        extents += [w.say("sign_extent_around", distance=elsewhere)] * bool(approach.closest_m)
        extents += [w.say("sign_extent_beneath")] * bool(approach.beneath_m)
        if extents:
            yield w.say(f"sign_zone_{category}", extents=extents, factor=CATEGORY_FOUR_FACTOR)
    if sign.extent and sign.extent.design.antenna.levels.exceeds_inside_radome:
        yield w.say("sign_radome")
    on_ground = not w.analysis.perimeter.is_drawn and w.analysis.ground_safe_distance_m
    if on_ground and sign.level == 2:
        yield w.say("sign_ground_distance", distance=w.distance(on_ground))


def _note(w: Writer, sign: controls.Sign, design: Design | None) -> Iterator[Markup]:
    yield w.say("sign_category", category=w.say(f"category_{sign.control.category}"))
    public = sign.approaches[2]
    if public.closest_m or public.along_beam_m:
        yield w.say("note_sign_distances_summed" if w.analysis.overlap else "note_sign_distances")
    if radius_m := max(each.beneath_m for each in sign.approaches.values()):
        yield w.say("sign_beneath_width", distance=w.distance(radius_m))
    if design and sign.half_angle_deg and public.along_beam_m:
        beam, inputs = design.antenna.levels.beam, design.antenna.inputs
        angle = w.fmt.angle(round(sign.half_angle_deg + 0.05, 1))
        width = beam and w.distance(beam.diameter_m)
        yield w.say("sign_beam_width" if beam else "sign_beam_angle", width=width, angle=angle)
        if inputs.max_scan_deg:
            yield w.say("sign_beam_steered", angle=w.fmt.angle(inputs.max_scan_deg))


def labels(w: Writer) -> list[TerminalLabel]:
    return [_label(w, label_of(w.analysis, bands[0])) for bands in w.models]


def _label(w: Writer, label: Label) -> TerminalLabel:
    lines, signal_word = list(_label_lines(w, label)), w.say(f"signal_word_{label.category}")
    words = w.figure_labels("label_diagram_")
    image = label_figure(label, plain_text(signal_word), [*map(plain_text, lines)], words, w.fmt)
    title = "label_title_named" if w.units[1:] else "label_title"
    note = "label_note_summed" if w.analysis.overlap else "label_note"
    caption = "label_caption_in_motion" if w.kind.is_in_motion else "label_caption"
    if w.kind.is_carried:
        title, caption = f"device_{title}", "device_label_caption"
    return TerminalLabel(
        w.say(title, antennas=w.model(label.design)),
        image,
        w.say(caption, width=label.size_in[0], height=label.size_in[1]),
        signal_word,
        lines,
        w.say(note) if label.category > 1 and not w.kind.is_carried else None,
    )


def _label_lines(w: Writer, label: Label) -> Iterator[Markup]:
    has_radome = label.design.antenna.levels.exceeds_inside_radome
    if separation := w.analysis.separation:
        yield w.say("device_label_distance", distance=labeled_distance(w, separation))
        yield w.say("device_label_hazard")
    elif label.category == 1:
        yield w.say("sign_hazard_sealed" if has_radome else "sign_hazard_harmless")
        yield w.say("sign_instructions_harmless")
    else:
        yield w.say("label_hazard")
        if label.approach.along_beam_m and label.design.antenna.inputs.max_scan_deg:
            yield w.say("label_steered_beam")
        elif label.approach.along_beam_m and w.kind.is_in_motion:
            yield w.say("label_moving_beam")
        yield from _keep_away(w, "label", label.approach)
        if not has_radome:
            yield w.say("label_power_off")
    if has_radome:
        yield w.say("label_radome")
    yield w.say("label_contact", contact=w.site.contact or LINE_TO_FILL_IN)


def cards(w: Writer) -> list[Card]:
    return [_card(w, each) for each in card_data.cards_of(w.analysis, w.designs)]


def _card(w: Writer, card: card_data.Card) -> Card:
    distances = {
        angle: w.distance(meters) if meters else w.say("no_distance_required")
        for angle, meters in card.rope_m.items()
    }
    rows: list[tuple[Markup, str]] = []
    for angle, distance in distances.items():
        if not rows or distance != rows[-1][1]:
            name = "card_angle_or_higher" if angle < card.highest_deg else "card_angle"
            rows.append((w.say(name, angle=w.fmt.angle(angle)), distance))
    antennas = w.model(card.design) if card.design and w.units[1:] else None
    instructions = list(_card_instructions(w, card, len(rows)))
    return Card(joined([w.site.name, antennas], ", "), rows, instructions)


def _card_instructions(w: Writer, card: card_data.Card, rows: int) -> Iterator[Markup]:
    analysis, low = w.analysis, min(card.rope_m)
    yield joined([w.say("card_how_to_measure"), w.say("card_between_rows") if rows > 1 else None])
    name = "card_elevations" if low < card.highest_deg else "card_one_elevation"
    yield w.say(name, angles=w.angles(low, card.highest_deg))
    for antenna in card.design.members if card.design else (bands[0] for bands in w.units):
        subject = w.unit(antenna) if w.units[1:] else w.say("the_antenna")
        if analysis.plan and antenna.azimuths.width_deg < 360:
            yield w.say("card_azimuths", antenna=subject, azimuths=w.azimuths(antenna.azimuths))
        for zone in antenna.inputs.no_transmit if antenna.levels.field.is_directional else ():
            yield w.say("card_inhibit_zone", antenna=subject, zone=w.inhibit_zone(zone))
    if card.approach.along_beam_m:
        yield w.say("card_beam", distance=w.distance(card.approach.along_beam_m))
    if card.approach.closest_m:
        yield w.say("card_platform")
    if w.site.barrier_m:
        yield w.say("card_barrier", distance=w.fmt.specified_length(w.site.barrier_m))
    if analysis.perimeter.is_drawn:
        yield w.say("card_site_plan")
    yield w.say("card_height_assumed" if card.assumes_height else "card_height")
    if analysis.category > 1:
        yield w.say("card_signs")
