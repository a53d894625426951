// Which piece of ground the plan shows, and in what unit. A point is [east, north] in meters.

export const METERS = { m: 1, ft: 0.3048 };
const [MIN_SCALE, MAX_SCALE] = [0.005, 400]; // pixels per meter
const FILLED = 0.8;

export class View {
  width = 640;
  height = 400;
  middle = [0, 0];
  scale = 10;
  unit = "m";

  pixel([east, north]) {
    return [this.width / 2 + (east - this.middle[0]) * this.scale, this.height / 2 - (north - this.middle[1]) * this.scale];
  }

  pointAt([x, y]) {
    return [this.middle[0] + (x - this.width / 2) / this.scale, this.middle[1] - (y - this.height / 2) / this.scale];
  }

  shows(point, margin = 8) {
    const [x, y] = this.pixel(point);
    return x > margin && x < this.width - margin && y > margin && y < this.height - margin;
  }

  /** Put that point under that pixel. */
  pin(point, pixel) {
    const now = this.pointAt(pixel);
    this.middle = this.middle.map((meters, axis) => meters + point[axis] - now[axis]);
  }

  zoom(factor, pixel = [this.width / 2, this.height / 2]) {
    const point = this.pointAt(pixel);
    this.scale = Math.min(Math.max(this.scale * factor, MIN_SCALE), MAX_SCALE);
    this.pin(point, pixel);
  }

  fit(points) {
    const ends = (axis) => points.reduce(([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [0, 0]);
    const [[west, east], [south, north]] = [ends(0), ends(1)];
    this.middle = [(west + east) / 2, (south + north) / 2];
    this.scale = Math.min(FILLED * this.width / (east - west), FILLED * this.height / (north - south), MAX_SCALE);
  }

  /** A length for a field, in the unit of its `old` text or else the plan's, rounded to 1/`parts` of that unit. */
  formatLength(meters, old = "", parts = 10) {
    const unit = /ft|feet|'/i.test(old) ? "ft" : /\dm|\d m/i.test(old) ? "m" : this.unit;
    return `${Math.round(meters / METERS[unit] * parts) / parts + 0} ${unit}`;
  }

  /** The offset from one point to another, in whole tenths of the plan's unit. */
  shift(from, to) {
    const step = METERS[this.unit] / 10;
    return to.map((meters, axis) => Math.round((meters - from[axis]) / step) * step);
  }
}

const UNSCALED_WIDTH_M = 100; // for showing only, until the picture is scaled

export function extentOf({ at: [east, north], width, aspect }) {
  const across = width ?? UNSCALED_WIDTH_M;
  return { across, topLeft: [east - across / 2, north + across * aspect / 2], bottomRight: [east + across / 2, north - across * aspect / 2] };
}

const sidesOf = (outline) => outline.map((corner, n) => [corner, outline[(n + 1) % outline.length]]);

function holds({ outline, at, radius }, [x, y]) {
  if (!outline) return Math.hypot(x - at[0], y - at[1]) <= radius;
  const toTheEast = sidesOf(outline).filter(([[x1, y1], [x2, y2]]) => y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1));
  return toTheEast.length % 2 === 1;
}

function sizeOf({ outline, radius }) {
  return outline ? Math.abs(sidesOf(outline).reduce((sum, [[x1, y1], [x2, y2]]) => sum + x1 * y2 - x2 * y1, 0)) / 2 : Math.PI * radius ** 2;
}

/** The smallest area that contains the point, so that a roof inside a fence can be reached. */
export const areaAt = (point, areas) => areas.filter((area) => holds(area, point)).sort((a, b) => sizeOf(a) - sizeOf(b))[0];

/** Everything that the plan should show at once. */
export function pointsOf({ antennas, places, areas, zones, backdrop }) {
  const round = ({ at: [x, y], radius }) => [[x - radius, y - radius], [x + radius, y + radius]];
  return [
    ...antennas.flatMap(({ at }) => round({ at, radius: 12 })),
    ...places.map((place) => place.at ?? [0, -(place.distance ?? 0)]),
    ...areas.flatMap((area) => area.outline ?? round(area)),
    ...zones.flatMap((zone) => zone.polygons.flatMap((rings) => rings[0])),
    ...(backdrop ? [extentOf(backdrop).topLeft, extentOf(backdrop).bottomRight] : []),
  ];
}
