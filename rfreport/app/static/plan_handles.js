// What can be moved on the plan. Each handle says which fields moving, adding to or deleting it sets.
import { fieldAt } from "./fields.js";
import { extentOf } from "./plan_view.js";

const FEWEST_CORNERS = 3;
const FINE_PARTS = 1000;
const textAt = (path) => fieldAt(path)?.value ?? "";
const pairsAt = (path) => textAt(path).split(/[\n;]|[\])]\s*,/).filter((line) => line.trim());
const isFree = (path) => Boolean(fieldAt(path)) && !fieldAt(path).matches(":disabled");

/** By id. `moved(spot)` and `cut()` also change `data`, so that the drawing need not wait for the server. */
export function handlesOf(data, view, movesTracing) {
  const position = (path, [east, north]) => ({
    [`${path}.east`]: view.typed(east, textAt(`${path}.east`)),
    [`${path}.north`]: view.typed(north, textAt(`${path}.north`)),
  });
  const handles = [
    ...data.antennas.map((antenna) => ofAntenna(antenna, data.antennas, view, position)),
    ...data.areas.flatMap((area, n) => (area.outline ? ofOutline(area, `areas[${n}]`, view) : ofCircle(area, `areas[${n}]`, view, position))),
    ...data.places.flatMap((place, n) => ofPlace(place, `places[${n}]`, position)),
    ...(data.backdrop ? [ofBackdrop(data, view, movesTracing)] : []),
    ...data.areas.flatMap((area, n) => ofWholeArea(area, `areas[${n}]`, view)),
  ];
  const left = handles.filter(({ entry }) => !fieldAt(`${entry}.east`)?.closest("[inert]"));
  return new Map(left.map((handle) => [handle.id, { ...handle, isFree: isFree(`${handle.entry}.east`) }]));
}

function ofAntenna(antenna, antennas, view, position) {
  const { entry, line } = antenna;
  const path = `${entry}.positions`;
  function inList(spot) {
    const lines = pairsAt(path);
    lines[line] = spot.map((meters) => view.typed(meters, lines[line])).join(", ");
    return { [path]: lines.join("\n") };
  }
  function moved(spot) {
    antenna.at = spot;
    // Once one antenna has a position, all need one.
    const unplaced = antennas.filter((each) => !each.isPlaced).map((each) => position(each.entry, each.at));
    return Object.assign({}, ...unplaced, line === null ? position(entry, spot) : inList(spot));
  }
  return { id: line === null ? entry : `${path}[${line}]`, entry, name: antenna.name, at: antenna.at, shape: "antenna", moved };
}

function ofPlace(place, id, position) {
  if (!place.at && place.distance === null) return [];
  const others = ["distance", "bearing", "latitude", "longitude"].map((key) => `${id}.${key}`).filter(fieldAt);
  const moved = (spot) => ({ ...Object.fromEntries(others.map((path) => [path, ""])), ...position(id, (place.at = spot)) });
  return [{ id, entry: id, name: place.name, at: place.at ?? [0, -place.distance], shape: "place", excess: place.excess, moved, isRemovable: true }];
}

function ofOutline(area, entry, view) {
  const path = `${entry}.outline`;
  const { outline } = area;
  /** The other corners keep their lines as they were typed. */
  function spliced(index, count, ...spots) {
    const lines = pairsAt(path).slice(0, outline.length);
    const old = count ? lines[index] : lines[0];
    lines.splice(index, count, ...spots.map((spot) => spot.map((meters) => view.typed(meters, old)).join(", ")));
    outline.splice(index, count, ...spots);
    return { [path]: lines.join("\n") };
  }
  return outline.map((at, index) => {
    const next = outline[(index + 1) % outline.length];
    const halfway = at.map((meters, axis) => (meters + next[axis]) / 2);
    return {
      id: `${path}[${index}]`,
      entry,
      name: `${area.name}, corner ${index + 1}`,
      at,
      shape: "corner",
      isRemovable: true,
      moved: (spot) => spliced(index, 1, spot),
      cut: outline.length > FEWEST_CORNERS ? () => spliced(index, 1) : null,
      side: { to: next, halfway, id: `${path}[${index + 1}]`, added: () => spliced(index + 1, 0, halfway) },
    };
  });
}

function ofCircle(area, entry, view, position) {
  if (!area.radius) return [];
  function resized(spot) {
    area.radius = Math.max(0.5, Math.hypot(spot[0] - area.at[0], spot[1] - area.at[1]));
    return { [`${entry}.radius`]: view.typed(area.radius, textAt(`${entry}.radius`)) };
  }
  const both = { entry, shape: "corner", isRemovable: true };
  return [
    { ...both, id: `${entry}.center`, name: `${area.name}, center`, at: area.at, moved: (spot) => position(entry, (area.at = spot)) },
    { ...both, id: `${entry}.radius`, name: `${area.name}, edge`, at: [area.at[0] + area.radius, area.at[1]], moved: resized },
  ];
}

function ofWholeArea(area, entry, view) {
  if (!area.outline && !area.radius) return [];
  const anchor = () => area.outline?.[0] ?? area.at;
  const moved = (spot) => new Shift(view, anchor(), spot).area(area, entry);
  return [{ id: entry, entry, name: area.name, at: anchor(), shape: "whole", area, moved, isRemovable: true }];
}

function ofBackdrop(data, view, movesTracing) {
  const { backdrop } = data;
  function moved(spot) {
    const shift = new Shift(view, extentOf(backdrop).topLeft, spot);
    return { ...shift.position(backdrop, "backdrop"), ...(movesTracing && shift.tracing(data)) };
  }
  return { id: "backdrop", entry: "backdrop", name: "Move the picture", at: extentOf(backdrop).topLeft, shape: "picture", moved, isRemovable: true };
}

/** Moves things by one amount, and writes them finely enough to keep the distances between them. */
class Shift {
  constructor(view, from, to) {
    Object.assign(this, { view, by: view.shift(from, to) });
  }

  #moved(spot) {
    return spot.map((meters, axis) => meters + this.by[axis]);
  }

  #lines(path, spots) {
    const old = pairsAt(path);
    return { [path]: spots.map((spot, n) => spot.map((meters) => this.view.typed(meters, old[n], FINE_PARTS)).join(", ")).join("\n") };
  }

  position(thing, entry) {
    thing.at = this.#moved(thing.at);
    return Object.fromEntries([`${entry}.east`, `${entry}.north`].map((path, axis) => [path, this.view.typed(thing.at[axis], textAt(path), FINE_PARTS)]));
  }

  area(area, entry) {
    if (!area.outline) return area.radius ? this.position(area, entry) : {};
    area.outline = area.outline.map((corner) => this.#moved(corner));
    return this.#lines(`${entry}.outline`, area.outline);
  }

  /** A point that is given by its bearing or its coordinates was not traced, and stays. */
  tracing({ antennas, areas, places }) {
    const isTraced = (place, n) => place.at && (textAt(`places[${n}].east`) || textAt(`places[${n}].north`));
    // Until something is traced, the picture slides under the antenna at the origin.
    if (!areas.length && !places.some(isTraced) && !antennas.some(({ isPlaced }) => isPlaced)) return {};
    const listed = antennas.filter(({ line }) => line !== null);
    for (const antenna of listed) antenna.at = this.#moved(antenna.at);
    return Object.assign(
      {},
      ...antennas.filter(({ line }) => line === null).map((antenna) => this.position(antenna, antenna.entry)),
      ...listed.filter(({ line }) => line === 0).map(({ entry }) => this.#lines(`${entry}.positions`, listed.filter((each) => each.entry === entry).map(({ at }) => at))),
      ...areas.map((area, n) => this.area(area, `areas[${n}]`)),
      ...places.map((place, n) => isTraced(place, n) && this.position(place, `places[${n}]`)),
    );
  }
}
