// Draws the plan as SVG. It changes no data.
import { METERS, extentOf } from "./plan_view.js";

const SYMBOLS = {
  antenna: "m-7,0a7,7 0 1 0 14,0a7,7 0 1 0 -14,0",
  place: "m0,-9l9,9l-9,9l-9,-9z",
  corner: "m-6,-6h12v12h-12z",
  picture: "m-3,-9h6v6h6v6h-6v6h-6v-6h-6v-6h6z",
};
const [GRID_GAP, LINE_HEIGHT, LONGEST_NAME, SHORTEST_SIDE] = [110, 15, 30, 44];
const [AZIMUTHS_PX, INHIBITED_PX] = [26, 38];
const ruler = Object.assign(document.createElement("canvas").getContext("2d"), { font: "12px system-ui, 'Segoe UI', Arial, sans-serif" });

export class Drawing {
  constructor(svg, view) {
    Object.assign(this, { svg, view });
    // These elements are reused, so that the picture is not loaded again and a handle keeps its focus.
    this.image = this.#add("image", { preserveAspectRatio: "none" }, svg);
    [this.shapes, this.marks, this.over] = [1, 2, 3].map(() => this.#add("g", {}, svg));
  }

  /** `trace` is the points that a tool has collected so far, and `cursor` where its next point would go. */
  draw({ data, handles, selected, trace, cursor }) {
    this.shapes.replaceChildren();
    this.over.replaceChildren();
    this.occupied = [];
    this.#backdrop(data.backdrop);
    this.#grid(data.up || "North");
    this.#zones(data);
    this.#outlines(data);
    this.#handles(handles, selected);
    this.#names(data, handles);
    if (trace) this.#trace(trace, cursor);
  }

  #add(tag, attributes, parent = this.shapes) {
    return set(parent.appendChild(document.createElementNS(this.svg.namespaceURI, tag)), attributes);
  }

  #path(ring) {
    return `M${ring.map((point) => this.view.pixel(point).map((each) => each.toFixed(1))).join("L")}`;
  }

  #backdrop(backdrop) {
    this.svg.classList.toggle("has-picture", Boolean(backdrop));
    this.image.style.display = backdrop ? "" : "none";
    if (!backdrop) return;
    const [[x, y], [right, bottom]] = ["topLeft", "bottomRight"].map((corner) => this.view.pixel(extentOf(backdrop)[corner]));
    set(this.image, { x, y, width: right - x, height: bottom - y });
    if (this.image.getAttribute("href") !== backdrop.url) set(this.image, { href: backdrop.url });
  }

  #grid(up) {
    const { view } = this;
    const perUnit = view.scale * METERS[view.unit];
    const power = 10 ** Math.floor(Math.log10(GRID_GAP / perUnit));
    const step = [5, 2, 1].map((each) => each * power).find((each) => each * perUnit <= GRID_GAP);
    const [[west, north], [east, south]] = [[0, 0], [view.width, view.height]].map((pixel) => view.pointAt(pixel));
    const meters = step * METERS[view.unit];
    const words = (n) => `${Number((n * step).toPrecision(9))} ${view.unit}`;
    this.#write(`${up} ↑`, view.width - 56, 4);
    for (let n = Math.ceil(west / meters); n * meters < east; n++) {
      const [x] = view.pixel([n * meters, 0]);
      this.#add("path", { d: `M${x},0V${view.height}`, class: "grid" });
      this.#write(words(n), x - ruler.measureText(words(n)).width / 2, view.height - LINE_HEIGHT - 1);
    }
    for (let n = Math.ceil(south / meters); n * meters < north; n++) {
      const [, y] = view.pixel([0, n * meters]);
      this.#add("path", { d: `M0,${y}H${view.width}`, class: "grid" });
      this.#write(words(n), 2, y - LINE_HEIGHT / 2);
    }
  }

  #zones({ zones, outside }) {
    const fill = (polygons, style) => this.#add("path", { d: polygons.flat().map((ring) => `${this.#path(ring)}Z`).join(""), class: style });
    for (const tier of ["general", "occupational"]) {
      for (const zone of zones.filter((each) => each.tier === tier)) fill(zone.polygons, `zone ${tier}`);
    }
    for (const polygon of outside) fill([polygon], "zone outside");
  }

  #outlines({ areas, places, antennas }) {
    const circle = (at, radius, style) => {
      const [cx, cy] = this.view.pixel(at);
      if (radius) this.#add("circle", { cx, cy, r: radius * this.view.scale, class: style });
    };
    for (const area of areas) {
      if (area.outline) this.#add("path", { d: `${this.#path(area.outline)}Z`, class: `area ${area.tier}` });
      else circle(area.at, area.radius, `area ${area.tier}`);
    }
    for (const place of places) if (!place.at) circle([0, 0], place.distance, "ring");
    for (const { at, azimuth, inhibited } of antennas) {
      if (azimuth) this.#sector(at, azimuth, AZIMUTHS_PX, "sector");
      for (const zone of inhibited) this.#sector(at, zone, INHIBITED_PX, "inhibited");
    }
  }

  /** A wedge of a fixed size on the screen. Its arc is in two halves, since it may be a whole circle. */
  #sector(at, { from, width }, radius, style) {
    const [x, y] = this.view.pixel(at);
    const [start, ...rest] = [0, 0.5, 1].map((part) => {
      const turn = ((from + part * width) * Math.PI) / 180;
      return `${x + radius * Math.sin(turn)},${y - radius * Math.cos(turn)}`;
    });
    this.#add("path", { d: `M${x},${y}L${start}${rest.map((end) => `A${radius},${radius} 0 0 1 ${end}`).join("")}Z`, class: style });
  }

  #handles(handles, selected) {
    const old = new Map([...this.marks.children].map((mark) => [mark.dataset.handle, mark]));
    for (const [id, mark] of old) if (!handles.has(id)) mark.remove();
    let next = this.marks.firstChild;
    for (const [id, { at, name, shape, isMovable, side, excess, area }] of handles) {
      const mark = old.get(id) ?? this.marks.insertBefore(this.#add("path", { "data-handle": id }, this.marks), next);
      const [x, y] = this.view.pixel(at);
      next = mark.nextSibling;
      set(mark, {
        d: area ? this.#border(area) : `M${x},${y}${SYMBOLS[shape]}`,
        class: `handle ${shape}${id === selected ? " selected" : ""}${isMovable ? " free" : ""}${excess ? " exceeds" : ""}`,
        "aria-label": `${name}${excess ? `, ${excess} of the limit` : ""}, east ${this.view.formatLength(at[0])}, north ${this.view.formatLength(at[1])}`,
        role: isMovable ? "button" : "img",
        ...(isMovable && { tabindex: 0 }),
      });
      if (!area) this.occupied.push([x - 8, y - 8, x + 8, y + 8]);
      if (!isMovable || !side || Math.hypot(side.to[0] - at[0], side.to[1] - at[1]) * this.view.scale < SHORTEST_SIDE) continue;
      const [cx, cy] = this.view.pixel(side.halfway);
      const adder = this.#add("circle", { cx, cy, r: 5, class: "adder", "data-side": id });
      this.#add("title", {}, adder).textContent = "Add a corner";
    }
  }

  #border({ outline, at, radius }) {
    if (outline) return `${this.#path(outline)}Z`;
    const r = radius * this.view.scale;
    return `${this.#path([at])}m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`;
  }

  #names({ areas }, handles) {
    const named = [...handles.values()].filter(({ shape, area }) => shape !== "corner" && !area).map(({ name, at, excess }) => [name, [at], excess]);
    named.push(...areas.map(({ name, outline, at, radius }) => [name, outline ?? (radius ? [[at[0], at[1] + radius]] : [])]));
    for (const [name, points, excess] of named) {
      const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
      const text = excess ? `${short} (${excess})` : short;
      points.filter((point) => this.view.shows(point, 0)).some((point) => this.#label(text, this.view.pixel(point)));
    }
  }

  /** Write a label as near to its point as there is room, with a leader line if it is far. With no room it is omitted. */
  #label(text, [x, y]) {
    const { width } = ruler.measureText(text);
    for (const gap of [10, 24, 40, 58, 78]) {
      for (const [across, down] of [[1, -1], [-1, -1], [1, 1], [-1, 1], [0, -1], [0, 1], [1, 0], [-1, 0]]) {
        const [nearX, nearY] = [x + across * gap, y + down * gap];
        if (!this.#write(text, nearX + (across - 1) * width / 2, nearY + (down - 1) * LINE_HEIGHT / 2, "name")) continue;
        if (gap > 10) this.#add("path", { d: `M${x},${y}L${nearX},${nearY}`, class: "leader" });
        return true;
      }
    }
    return false;
  }

  /** Write the text unless it would cover other text or a handle. Returns whether it was written. */
  #write(text, left, top, style = "") {
    const [right, bottom] = [left + ruler.measureText(text).width + 2, top + LINE_HEIGHT];
    const isInside = left >= 0 && top >= 0 && right <= this.view.width && bottom <= this.view.height;
    if (!isInside || this.occupied.some(([l, t, r, b]) => left < r && l < right && top < b && t < bottom)) return false;
    this.occupied.push([left - 2, top - 1, right, bottom + 1]);
    this.#add("text", { x: left, y: top + LINE_HEIGHT - 3, class: style }, this.over).textContent = text;
    return true;
  }

  #trace(trace, cursor) {
    const points = cursor ? [...trace, cursor] : trace;
    if (points.length > 1) this.#add("path", { d: this.#path(points), class: "trace" }, this.over);
    trace.map((point) => this.view.pixel(point)).forEach(([cx, cy], n) => {
      this.#add("circle", { cx, cy, r: n ? 3 : 7, class: "trace point" }, this.over);
    });
    if (cursor) this.#add("path", { d: `${this.#path([cursor])}m-10,0h20m-10,-10v20`, class: "cursor" }, this.over);
  }
}

function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}
