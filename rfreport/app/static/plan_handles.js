// What can be moved on the plan. Each handle says which fields moving, adding to or deleting it sets.
import { fieldAt } from "./fields.js";
import { extentOf } from "./plan_view.js";

const MIN_CORNERS = 3;
const FINE_PARTS = 1000;
const textAt = (path) => fieldAt(path)?.value ?? "";
const pairsAt = (path) => textAt(path).split(/[\n;]|[\])]\s*,/).filter((line) => line.trim());
const isMovable = (path) => Boolean(fieldAt(path)) && !fieldAt(path).matches(":disabled");

/** The handles by id. `moved(point)` and `cut()` also change `data`, so that the drawing need not wait for the server. */
export function handlesOf(data, view, movesTracing) {
  const position = (path, [east, north]) => ({
    [`${path}.east`]: view.formatLength(east, textAt(`${path}.east`)),
    [`${path}.north`]: view.formatLength(north, textAt(`${path}.north`)),
  });
  const handles = [
    ...data.antennas.map((antenna) => antennaHandle(antenna, data.antennas, view, position)),
    ...data.areas.flatMap((area, n) => (area.outline ? outlineHandles(area, `areas[${n}]`, view) : circleHandles(area, `areas[${n}]`, view, position))),
    ...data.places.flatMap((place, n) => placeHandles(place, `places[${n}]`, position)),
    ...(data.backdrop ? [backdropHandle(data, view, movesTracing)] : []),
    ...data.areas.flatMap((area, n) => wholeAreaHandles(area, `areas[${n}]`, view)),
  ];
  const left = handles.filter(({ entry }) => !fieldAt(`${entry}.east`)?.closest("[inert]"));
  return new Map(left.map((handle) => [handle.id, { ...handle, isMovable: isMovable(`${handle.entry}.east`) }]));
}

function antennaHandle(antenna, antennas, view, position) {
  const { entry, line } = antenna;
  const path = `${entry}.positions`;
  function inList(point) {
    const lines = pairsAt(path);
    lines[line] = point.map((meters) => view.formatLength(meters, lines[line])).join(", ");
    return { [path]: lines.join("\n") };
  }
  function moved(point) {
    antenna.at = point;
    // Once one antenna has a position, all need one.
    const unplaced = antennas.filter((each) => !each.isPlaced).map((each) => position(each.entry, each.at));
    return Object.assign({}, ...unplaced, line === null ? position(entry, point) : inList(point));
  }
  return { id: line === null ? entry : `${path}[${line}]`, entry, name: antenna.name, at: antenna.at, shape: "antenna", moved };
}

function placeHandles(place, id, position) {
  if (!place.at && place.distance === null) return [];
  const others = ["distance", "bearing", "latitude", "longitude"].map((key) => `${id}.${key}`).filter(fieldAt);
  const moved = (point) => ({ ...Object.fromEntries(others.map((path) => [path, ""])), ...position(id, (place.at = point)) });
  return [{ id, entry: id, name: place.name, at: place.at ?? [0, -place.distance], shape: "place", excess: place.excess, moved, isRemovable: true }];
}

function outlineHandles(area, entry, view) {
  const path = `${entry}.outline`;
  const { outline } = area;
  /** The other corners keep their lines as they were typed. */
  function spliced(index, count, ...points) {
    const lines = pairsAt(path).slice(0, outline.length);
    const old = count ? lines[index] : lines[0];
    lines.splice(index, count, ...points.map((point) => point.map((meters) => view.formatLength(meters, old)).join(", ")));
    outline.splice(index, count, ...points);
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
      moved: (point) => spliced(index, 1, point),
      cut: outline.length > MIN_CORNERS ? () => spliced(index, 1) : null,
      side: { to: next, halfway, id: `${path}[${index + 1}]`, added: () => spliced(index + 1, 0, halfway) },
    };
  });
}

function circleHandles(area, entry, view, position) {
  if (!area.radius) return [];
  function resized(point) {
    area.radius = Math.max(0.5, Math.hypot(point[0] - area.at[0], point[1] - area.at[1]));
    return { [`${entry}.radius`]: view.formatLength(area.radius, textAt(`${entry}.radius`)) };
  }
  const both = { entry, shape: "corner", isRemovable: true };
  return [
    { ...both, id: `${entry}.center`, name: `${area.name}, center`, at: area.at, moved: (point) => position(entry, (area.at = point)) },
    { ...both, id: `${entry}.radius`, name: `${area.name}, edge`, at: [area.at[0] + area.radius, area.at[1]], moved: resized },
  ];
}

function wholeAreaHandles(area, entry, view) {
  if (!area.outline && !area.radius) return [];
  const anchor = () => area.outline?.[0] ?? area.at;
  const moved = (point) => new Shift(view, anchor(), point).area(area, entry);
  return [{ id: entry, entry, name: area.name, at: anchor(), shape: "whole", area, moved, isRemovable: true }];
}

function backdropHandle(data, view, movesTracing) {
  const { backdrop } = data;
  function moved(point) {
    const shift = new Shift(view, extentOf(backdrop).topLeft, point);
    return { ...shift.position(backdrop, "backdrop"), ...(movesTracing && shift.tracing(data)) };
  }
  return { id: "backdrop", entry: "backdrop", name: "Move the picture", at: extentOf(backdrop).topLeft, shape: "picture", moved, isRemovable: true };
}

/** Moves things by one amount, and writes them finely enough to keep the distances between them. */
class Shift {
  constructor(view, from, to) {
    Object.assign(this, { view, by: view.shift(from, to) });
  }

  #moved(point) {
    return point.map((meters, axis) => meters + this.by[axis]);
  }

  #lines(path, points) {
    const old = pairsAt(path);
    return { [path]: points.map((point, n) => point.map((meters) => this.view.formatLength(meters, old[n], FINE_PARTS)).join(", ")).join("\n") };
  }

  position(thing, entry) {
    thing.at = this.#moved(thing.at);
    return Object.fromEntries([`${entry}.east`, `${entry}.north`].map((path, axis) => [path, this.view.formatLength(thing.at[axis], textAt(path), FINE_PARTS)]));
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
