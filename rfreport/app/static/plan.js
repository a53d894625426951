// The plan. Dragging only types into the form; the zones come back from the server.
import { $ } from "./common.js";
import { fieldAt } from "./fields.js";

const [WIDTH, HEIGHT, FOOT] = [640, 400, 0.3048];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const HELP = "Drag an antenna, a place or a corner, or select it and use the arrow keys.";

/** In the unit that the field already uses. */
function typed(meters, old) {
  const [value, unit] = /ft|feet|'/i.test(old) ? [meters / FOOT, "ft"] : [meters, "m"];
  return `${Math.round(value * 10) / 10 + 0} ${unit}`;
}

const position = (path, [east, north]) => ({
  [`${path}.east`]: typed(east, fieldAt(`${path}.east`).value),
  [`${path}.north`]: typed(north, fieldAt(`${path}.north`).value),
});

export class PlanEditor {
  /** `form` sets values and adds an area; it is false for a plan that is only shown. */
  constructor(form) {
    Object.assign(this, { form, svg: $("#plan"), data: null, dragged: null, corners: null });
    if (!form) return;
    this.svg.addEventListener("pointerdown", (event) => this.press(event));
    this.svg.addEventListener("pointermove", (event) => this.dragged && this.move(this.dragged, this.spotOf(event)));
    this.svg.addEventListener("lostpointercapture", () => (this.dragged = null));
    this.svg.addEventListener("keydown", (event) => this.nudge(event));
    $("#draw").addEventListener("click", () => (this.corners ? this.finishFence() : this.setCorners([])));
    addEventListener("keydown", (event) => event.key === "Escape" && this.corners && this.setCorners(null));
  }

  show(data) {
    if (data?.isUsed && !this.data?.isUsed) $("#plan-card").open = true;
    // While a value is at fault the plan stays, without zones, so that a drag can be taken back.
    if (this.dragged) Object.assign(this.data, { zones: data?.zones ?? [], hasZones: data?.hasZones });
    else this.data = data ?? (this.data && { ...this.data, zones: [], hasZones: false });
    $("#plan-card").hidden = !this.data;
    if (!this.data) return;
    if (!this.dragged && !this.corners) this.fit();
    this.draw();
  }

  fit() {
    const { antennas, places, areas, zones } = this.data;
    const round = ({ at: [x, y], radius }) => [[x - radius, y - radius], [x + radius, y + radius]];
    const spots = [
      ...antennas.flatMap(({ at }) => round({ at, radius: 12 })),
      ...places.map((place) => place.at ?? [0, -place.distance]),
      ...areas.flatMap((area) => area.outline ?? round(area)),
      ...zones.flatMap((zone) => zone.polygons.flatMap((rings) => rings[0])),
    ];
    const ends = (axis) => spots.reduce(([low, high], spot) => [Math.min(low, spot[axis]), Math.max(high, spot[axis])], [Infinity, -Infinity]);
    const [[west, east], [south, north]] = [ends(0), ends(1)];
    const scale = 0.78 * Math.min(WIDTH / (east - west), HEIGHT / (north - south));
    const inView = ([x, y]) => x > 15 && x < WIDTH - 15 && y > 15 && y < HEIGHT - 15;
    if (this.scale && scale < 1.6 * this.scale && [[west, south], [east, north]].every((spot) => inView(this.pixel(spot)))) return;
    Object.assign(this, { scale, middle: [(west + east) / 2, (south + north) / 2] });
  }

  pixel([east, north]) {
    return [WIDTH / 2 + (east - this.middle[0]) * this.scale, HEIGHT / 2 - (north - this.middle[1]) * this.scale];
  }

  spotAt(x, y) {
    return [this.middle[0] + (x - WIDTH / 2) / this.scale, this.middle[1] - (y - HEIGHT / 2) / this.scale];
  }

  spotOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return this.spotAt(x, y);
  }

  add(tag, attributes, text) {
    const element = this.svg.appendChild(document.createElementNS(this.svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text ?? "";
    return element;
  }

  draw() {
    const focused = document.activeElement.dataset?.handle;
    const path = (ring) => `M${ring.map((spot) => this.pixel(spot)).join("L")}`;
    const circle = (at, radius, style) => {
      const [cx, cy] = this.pixel(at);
      this.add("circle", { cx, cy, r: radius * this.scale, class: style });
    };
    this.svg.replaceChildren();
    this.drawGrid();
    for (const tier of ["general", "occupational"]) {
      for (const zone of this.data.zones.filter((each) => each.tier === tier)) {
        this.add("path", { d: zone.polygons.flat().map(path).join(""), class: `zone ${tier}` });
      }
    }
    for (const area of this.data.areas) {
      if (area.outline) this.add("path", { d: `${path(area.outline)}Z`, class: `area ${area.tier}` });
      else circle(area.at, area.radius, `area ${area.tier}`);
    }
    for (const place of this.data.places) if (!place.at) circle([0, 0], place.distance, "ring");
    for (const { at, azimuth } of this.data.antennas) {
      for (const degrees of azimuth ? [azimuth[0], azimuth[0] + azimuth[1]] : []) {
        const turn = (degrees * Math.PI) / 180;
        this.add("path", { d: `${path([at])}l${22 * Math.sin(turn)},${-22 * Math.cos(turn)}`, class: "sector" });
      }
    }
    if (this.corners?.length) this.add("path", { d: `${path(this.corners)}l0,0`, class: "area", "stroke-linecap": "square" });
    this.handles = this.listHandles();
    for (const [id, handle] of this.handles) this.drawHandle(id, handle);
    if (focused) this.svg.querySelector(`[data-handle="${focused}"]`)?.focus({ preventScroll: true });
    if (!this.form) return;
    const zoneless = this.data.hasZones ? "" : " Zones appear once each antenna has a height and something has a position.";
    $("#plan-help").textContent = this.corners ? "Click each corner in turn, then finish. Escape cancels." : HELP + zoneless;
  }

  drawGrid() {
    const power = 10 ** Math.floor(Math.log10(110 / this.scale));
    const step = [5, 2, 1].map((each) => each * power).find((each) => each * this.scale <= 110);
    const [[west, north], [east, south]] = [this.spotAt(0, 0), this.spotAt(WIDTH, HEIGHT)];
    for (let n = Math.ceil(west / step); n * step < east; n++) {
      const [x] = this.pixel([n * step, 0]);
      this.add("path", { d: `M${x},0V${HEIGHT}`, class: "grid" });
      if (x > 30 && x < WIDTH - 30) this.add("text", { x, y: HEIGHT - 3, "text-anchor": "middle" }, `${n * step} m`);
    }
    for (let n = Math.ceil(south / step); n * step < north; n++) {
      const [, y] = this.pixel([0, n * step]);
      this.add("path", { d: `M0,${y}H${WIDTH}`, class: "grid" });
      if (y > 14 && y < HEIGHT - 14) this.add("text", { x: 2, y: y + 4 }, `${n * step} m`);
    }
    this.add("text", { x: WIDTH - 6, y: 14, "text-anchor": "end" }, "North ↑");
  }

  drawHandle(id, { at, name, shape }) {
    const [x, y] = this.pixel(at);
    const outlines = { antenna: "m-6,0a6,6 0 1 0 12,0a6,6 0 1 0 -12,0", place: "m0,-8l8,8l-8,8l-8,-8z", corner: "m-5,-5h10v10h-10z" };
    const label = `${name}, east ${typed(at[0])}, north ${typed(at[1])}`;
    const movable = this.form ? { tabindex: 0, role: "button", "data-handle": id } : { role: "img" };
    this.add("path", { d: `M${x},${y}${outlines[shape]}`, class: `handle ${shape}`, "aria-label": label, ...movable });
    if (shape !== "corner") this.add("text", { x: x + 9, y: y - 7 }, name.slice(0, 30));
  }

  /** Each thing that can be moved, with the values that moving it sets. */
  listHandles() {
    const { antennas, places, areas } = this.data;
    const handles = new Map();
    areas.forEach((area, n) => {
      const corner = (id, name, at, moved) => handles.set(`areas[${n}].${id}`, { name: `${area.name}, ${name}`, at, shape: "corner", moved });
      area.outline?.forEach((at, index) => corner(`outline[${index}]`, `corner ${index + 1}`, at, (spot) => {
        area.outline[index] = spot;
        const lines = fieldAt(`areas[${n}].outline`).value.split(/[\n;]|[\])]\s*,/).filter((line) => line.trim());
        lines[index] = spot.map((meters) => typed(meters, lines[index])).join(", ");
        return { [`areas[${n}].outline`]: lines.join("\n") };
      }));
      if (area.outline) return;
      corner("center", "center", area.at, (spot) => position(`areas[${n}]`, (area.at = spot)));
      corner("radius", "edge", [area.at[0] + area.radius, area.at[1]], (spot) => {
        area.radius = Math.max(0.5, Math.hypot(spot[0] - area.at[0], spot[1] - area.at[1]));
        return { [`areas[${n}].radius`]: typed(area.radius, fieldAt(`areas[${n}].radius`).value) };
      });
    });
    places.forEach((place, n) => {
      const cleared = Object.fromEntries(["distance", "bearing", "latitude", "longitude"].map((key) => [`places[${n}].${key}`, ""]));
      const moved = (spot) => ({ ...cleared, ...position(`places[${n}]`, (place.at = spot)) });
      handles.set(`places[${n}]`, { name: place.name, at: place.at ?? [0, -place.distance], shape: "place", moved });
    });
    antennas.forEach((antenna, n) => {
      // Once one antenna has a position, all need one.
      const moved = (spot) => {
        antenna.at = spot;
        return Object.assign({}, ...antennas.map((each, m) => (m === n || !each.isPlaced) && position(`antennas[${m}]`, each.at)));
      };
      handles.set(`antennas[${n}]`, { name: antenna.name, at: antenna.at, shape: "antenna", moved });
    });
    return handles;
  }

  press(event) {
    if (this.corners) return this.setCorners([...this.corners, this.spotOf(event)]);
    this.dragged = event.target.dataset.handle;
    if (!this.dragged) return;
    event.preventDefault();
    event.target.focus({ preventScroll: true });
    this.svg.setPointerCapture(event.pointerId);
  }

  nudge(event) {
    const [id, arrow] = [event.target.dataset.handle, ARROWS[event.key]];
    if (!id || !arrow) return;
    event.preventDefault();
    this.move(id, this.handles.get(id).at.map((meters, axis) => meters + arrow[axis] * (event.shiftKey ? 5 : 0.5)));
  }

  move(id, spot) {
    this.form.set(this.handles.get(id).moved(spot));
    this.draw();
  }

  setCorners(corners) {
    this.corners = corners;
    this.svg.classList.toggle("drawing", Boolean(corners));
    $("#draw").textContent = corners ? "Finish the fence" : "Draw the fence";
    this.draw();
  }

  finishFence() {
    const outline = this.corners.map((spot) => spot.map((meters) => typed(meters)));
    const count = this.data.areas.length;
    this.setCorners(null);
    if (outline.length) this.form.add({ name: count ? `Fence ${count + 1}` : "Fence", tier: "occupational", outline });
  }
}
