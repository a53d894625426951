// Which piece of ground the plan shows, and in what unit. A spot is [east, north] in meters.

export const METERS = { m: 1, ft: 0.3048 };
const [LEAST_SCALE, MOST_SCALE] = [0.005, 400]; // pixels to a meter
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

  spot([x, y]) {
    return [this.middle[0] + (x - this.width / 2) / this.scale, this.middle[1] - (y - this.height / 2) / this.scale];
  }

  shows(spot, margin = 8) {
    const [x, y] = this.pixel(spot);
    return x > margin && x < this.width - margin && y > margin && y < this.height - margin;
  }

  /** Put that spot under that pixel. */
  pin(spot, pixel) {
    const now = this.spot(pixel);
    this.middle = this.middle.map((meters, axis) => meters + spot[axis] - now[axis]);
  }

  zoom(factor, pixel = [this.width / 2, this.height / 2]) {
    const spot = this.spot(pixel);
    this.scale = Math.min(Math.max(this.scale * factor, LEAST_SCALE), MOST_SCALE);
    this.pin(spot, pixel);
  }

  fit(spots) {
    const ends = (axis) => spots.reduce(([low, high], spot) => [Math.min(low, spot[axis]), Math.max(high, spot[axis])], [0, 0]);
    const [[west, east], [south, north]] = [ends(0), ends(1)];
    this.middle = [(west + east) / 2, (south + north) / 2];
    this.scale = Math.min(FILLED * this.width / (east - west), FILLED * this.height / (north - south), MOST_SCALE);
  }

  /** In the unit that the field already uses, or else in the plan's. `parts` of that unit are told apart. */
  typed(meters, old = "", parts = 10) {
    const unit = /ft|feet|'/i.test(old) ? "ft" : /\dm|\d m/i.test(old) ? "m" : this.unit;
    return `${Math.round(meters / METERS[unit] * parts) / parts + 0} ${unit}`;
  }

  /** From one spot to another, in whole tenths of the plan's unit. */
  shift(from, to) {
    const step = METERS[this.unit] / 10;
    return to.map((meters, axis) => Math.round((meters - from[axis]) / step) * step);
  }
}

const UNSCALED_WIDTH_M = 100; // for showing only, until the picture is scaled

export function extentOf({ at: [east, north], width, shape }) {
  const across = width ?? UNSCALED_WIDTH_M;
  return { across, topLeft: [east - across / 2, north + across * shape / 2], bottomRight: [east + across / 2, north - across * shape / 2] };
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

/** The smallest that holds the spot, so that a roof inside a fence can be reached. */
export const areaAt = (spot, areas) => areas.filter((area) => holds(area, spot)).sort((a, b) => sizeOf(a) - sizeOf(b))[0];

/** Everything that the plan should show at once. */
export function spotsOf({ antennas, places, areas, zones, backdrop }) {
  const round = ({ at: [x, y], radius }) => [[x - radius, y - radius], [x + radius, y + radius]];
  return [
    ...antennas.flatMap(({ at }) => round({ at, radius: 12 })),
    ...places.map((place) => place.at ?? [0, -(place.distance ?? 0)]),
    ...areas.flatMap((area) => area.outline ?? round(area)),
    ...zones.flatMap((zone) => zone.polygons.flatMap((rings) => rings[0])),
    ...(backdrop ? [extentOf(backdrop).topLeft, extentOf(backdrop).bottomRight] : []),
  ];
}
