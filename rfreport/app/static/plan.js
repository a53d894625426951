// The plan's pointer and keyboard controls. They only fill in the form; the server calculates the zones.
import { $, $$, guarded, notify } from "./common.js";
import { Drawing } from "./plan_drawing.js";
import { handlesOf } from "./plan_handles.js";
import { TOOLS } from "./plan_tools.js";
import { METERS, View, areaAt, pointsOf } from "./plan_view.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const COMMANDS = { "+": "zoomIn", "=": "zoomIn", "-": "zoomOut", 0: "fit", a: "addCorner", Insert: "addCorner", Delete: "remove", Backspace: "remove" };
const NUDGES = { m: 0.5, ft: 1 };
const [MIN_DRAG_PX, SAME_POINT_PX, KEY_STEP_PX, ZOOM_STEP] = [4, 10, 10, 1.4];
const HELP = "Drag an antenna, an evaluation point or a corner, or reach it with Tab and use the arrow keys. "
  + "Click inside an area to select it. Drag the ground to pan. Click the plan, and the wheel zooms.";
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export class Plan {
  view = new View();
  svg = $("#plan");
  drawing = new Drawing(this.svg, this.view);
  data = null;
  #handles = new Map();
  #selected = null;
  #tool = null; // with `#trace`, its points so far, and `#cursor`, where the next would go
  #trace = [];
  #cursor = null;
  #press = null;
  #isUsersView = false; // once the user has touched the plan, it is no longer fitted automatically
  #isUsersUnit = false; // until the user chooses a unit, it follows the lengths in the form
  #frame = 0;

  constructor(editor, onOutline) {
    Object.assign(this, { editor, onOutline });
    this.#listen();
  }

  get isDragging() {
    return Boolean(this.#press?.handle);
  }

  get hasOpenOutline() {
    return Boolean(this.#tool) && !TOOLS[this.#tool].pointCount && this.#trace.length > 0;
  }

  /** An answer to earlier values has newer zones, but older positions than the plan has. `moved` is given with a new form. */
  show(data, isCurrent, moved) {
    const hadFocus = this.svg.contains(document.activeElement) && document.activeElement !== this.svg;
    if (moved) this.#selected &&= moved(this.#selected);
    const selected = this.#selected;
    const { zones, outside, hasZones } = data;
    if (data.isUsed && !this.data?.isUsed) $("#plan-card").open = true;
    const isFirst = !this.data;
    if (!this.#isUsersUnit) this.view.unit = $("#plan-unit").value = data.unit;
    this.data = isFirst || (isCurrent && !this.isDragging) ? data : { ...this.data, zones, outside, hasZones };
    if (isFirst || (!this.#isUsersView && !pointsOf(data).every((point) => this.view.shows(point)))) this.view.fit(pointsOf(this.data));
    this.#draw();
    if (moved && hadFocus) this.#focus(selected);
  }

  chooseUnit(unit) {
    this.#isUsersUnit = true;
    this.view.unit = $("#plan-unit").value = unit;
  }

  /** Draw a new entry before the server's answer includes it. */
  showAtOnce(list, entry) {
    this.data[list].push(entry);
    this.#draw();
  }

  fit() {
    this.view.fit(pointsOf(this.data));
    this.#draw();
  }

  zoomIn() {
    this.#zoom(ZOOM_STEP);
  }

  zoomOut() {
    this.#zoom(1 / ZOOM_STEP);
  }

  addCorner(side = this.#handles.get(this.#selected)?.side, run = null) {
    if (!side) return;
    this.editor.setValues(side.added(), run);
    this.#draw();
    this.#focus(side.id);
  }

  remove() {
    const handle = this.#handles.get(this.#selected);
    if (!handle?.isRemovable || !handle.isMovable) return;
    this.#selected = null;
    this.svg.focus({ preventScroll: true });
    if (handle.cut) this.editor.setValues(handle.cut());
    else this.editor.restructure({ remove: handle.entry });
    this.#draw();
  }

  /** Close the outline that is being drawn. One that encloses nothing is dropped. */
  async finish() {
    if (!this.#tool) return;
    const [tool, points] = [TOOLS[this.#tool], this.#trace];
    const isWhole = points.length >= (tool.pointCount ?? 3);
    if (!isWhole && this.hasOpenOutline) notify("An outline needs three corners, so nothing was added.");
    if (isWhole) document.body.classList.add("pending");
    this.#useTool(null);
    if (isWhole) await tool.use(points, this);
    this.editor.refresh();
  }

  undoPoint() {
    if (!this.#trace.length) return false;
    this.#setTrace(this.#trace.slice(0, -1));
    return true;
  }

  #draw() {
    cancelAnimationFrame(this.#frame);
    if (!this.data) return;
    this.#handles = handlesOf(this.data, this.view, $("#with-tracing input")?.checked);
    const selected = this.#handles.get(this.#selected);
    const trace = this.#tool && this.#trace;
    this.drawing.draw({ data: this.data, handles: this.#handles, selected: this.#selected, trace, cursor: this.#cursor });
    this.svg.classList.toggle("drawing", Boolean(this.#tool));
    if (!this.editor.isEditable) return;
    for (const button of $$("[data-tool]")) button.setAttribute("aria-pressed", button.dataset.tool === this.#tool);
    $("[data-tool=scale]").disabled = !this.data.backdrop;
    $("#with-tracing").hidden = !this.data.backdrop;
    $("[data-plan=finish]").disabled = !this.hasOpenOutline;
    $("[data-plan=addCorner]").disabled = !(selected?.isMovable && selected.side);
    $("[data-plan=remove]").disabled = !(selected?.isMovable && selected.isRemovable);
    if ($("#plan-help").textContent !== this.#help()) $("#plan-help").textContent = this.#help();
  }

  #drawSoon() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #help() {
    if (this.#tool) return TOOLS[this.#tool].help;
    if (this.data.backdrop && !this.data.backdrop.width) return "The picture is not to scale yet. Choose “Scale the picture” before you trace it.";
    return HELP + (this.data.hasZones ? "" : " Zones appear once there is a result, each antenna has a height, and something has a position.");
  }

  #focus(id) {
    (this.svg.querySelector(`[data-handle="${id}"]`) ?? this.svg).focus({ preventScroll: true });
  }

  #zoom(factor, pixel) {
    this.#isUsersView = true;
    this.view.zoom(factor, pixel);
    this.#drawSoon();
  }

  #useTool(name) {
    this.#tool = name;
    this.#cursor = name && this.view.middle;
    this.#isUsersView = true;
    if (name) this.svg.focus({ preventScroll: true });
    this.#setTrace([]);
  }

  async #chooseTool(name) {
    const isSame = name === this.#tool;
    await this.finish();
    if (!isSame && !$(`[data-tool=${name}]`).disabled) this.#useTool(name);
  }

  #setTrace(points) {
    this.#trace = points;
    this.#draw();
    this.onOutline();
  }

  #addPoint(point) {
    const isAt = (other) => other && distance(point, other) * this.view.scale < SAME_POINT_PX;
    const { pointCount } = TOOLS[this.#tool];
    // The first corner again, or a double click, closes an outline.
    if (isAt(this.#trace[0]) || isAt(this.#trace.at(-1))) return !pointCount && this.#trace.length >= 3 && this.finish();
    this.#setTrace([...this.#trace, point]);
    return this.#trace.length === pointCount && this.finish();
  }

  #pixelOf(event) {
    const { left, top } = this.svg.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** The id of the handle of the area at this point. */
  #areaAt(point) {
    const free = [...this.#handles.values()].filter(({ area, isMovable }) => area && isMovable);
    const found = areaAt(point, free.map(({ area }) => area));
    return free.find(({ area }) => area === found)?.id;
  }

  #pressed(event) {
    if (event.button !== 0 || !this.data) return;
    event.preventDefault();
    this.#isUsersView = true;
    this.editor.work.history.endRun();
    const pixel = this.#pixelOf(event);
    const { handle, side } = this.#tool ? {} : event.target.dataset;
    this.#press = { pixel, point: this.view.pointAt(pixel), hasMoved: false };
    // An area is dragged only once it is selected, since the ground inside a fence must still pan.
    const area = this.#tool || handle || side ? null : this.#areaAt(this.#press.point);
    if (area && area === this.#selected) this.#focus(area);
    else if (side) this.addCorner(this.#handles.get(side).side, "drag");
    else if (this.#handles.get(handle)?.isMovable) this.#focus(handle);
    else this.svg.focus({ preventScroll: true });
    this.#press.area = area;
    const id = document.activeElement.dataset.handle;
    if (id) Object.assign(this.#press, { handle: id, from: this.#handles.get(id).at });
    this.svg.setPointerCapture(event.pointerId);
  }

  #dragged(event) {
    const [pixel, press] = [this.#pixelOf(event), this.#press];
    const point = this.view.pointAt(pixel);
    if (this.#tool) this.#cursor = point;
    if (press) press.hasMoved ||= distance(pixel, press.pixel) >= MIN_DRAG_PX;
    if (press?.hasMoved && press.handle) {
      // By as much as the pointer has moved, so that it does not jump to the pointer's tip.
      const to = press.from.map((meters, axis) => meters + point[axis] - press.point[axis]);
      this.editor.setValues(this.#handles.get(press.handle).moved(to), "drag");
    } else if (press?.hasMoved) {
      this.view.pin(press.point, pixel);
    }
    if (press || this.#tool) this.#drawSoon();
  }

  #released({ type }) {
    const press = this.#press;
    if (!press) return;
    if (press.area && !press.hasMoved) this.#focus(press.area);
    this.#press = null;
    this.editor.work.history.endRun();
    if (press.handle && (press.hasMoved || document.body.matches(".pending"))) this.editor.refresh();
    if (this.#tool && !press.hasMoved && type === "pointerup") this.#addPoint(press.point);
    this.#draw();
  }

  #arrow(direction, isLarge) {
    const times = isLarge ? 10 : 1;
    const by = (point, meters) => point.map((each, axis) => each + direction[axis] * meters * times);
    const handle = !this.#tool && this.#handles.get(document.activeElement.dataset.handle);
    const step = KEY_STEP_PX / this.view.scale;
    let point = null;
    if (this.#tool) point = this.#cursor = by(this.#cursor, step);
    else if (handle) this.editor.setValues(handle.moved((point = by(handle.at, NUDGES[this.view.unit] * METERS[this.view.unit]))), handle.id);
    else this.view.middle = by(this.view.middle, 3 * step);
    if (point && !this.view.shows(point)) this.view.middle = point;
    this.#draw();
  }

  /** What the key does here, if anything. */
  #actionOf({ key, shiftKey }) {
    if (ARROWS[key]) return () => this.#arrow(ARROWS[key], shiftKey);
    if (this.#tool && key === " ") return () => this.#addPoint(this.#cursor);
    if (this.#tool && key === "Enter") return () => (this.hasOpenOutline ? this.finish() : this.#addPoint(this.#cursor));
    if (this.#tool && key === "Backspace") return () => this.undoPoint();
    if (COMMANDS[key]) return () => this[COMMANDS[key]]();
    const tool = this.editor.isEditable && Object.keys(TOOLS).find((name) => TOOLS[name].key === key.toLowerCase());
    return tool && (() => this.#chooseTool(tool));
  }

  async #addPicture({ target }) {
    const [file] = target.files;
    if (!file) return;
    const name = await this.editor.uploadPicture(file).finally(() => (target.value = ""));
    await this.editor.restructure({}, { "backdrop.file": name, "backdrop.width": "", "backdrop.east": "", "backdrop.north": "" });
    this.fit();
    if (this.data.backdrop) this.#useTool("scale");
  }

  #listen() {
    const on = (type, listener, options) => this.svg.addEventListener(type, listener, options);
    on("pointerdown", (event) => this.#pressed(event));
    on("pointermove", (event) => this.#dragged(event));
    for (const type of ["pointerup", "lostpointercapture"]) on(type, (event) => this.#released(event));
    on("wheel", (event) => {
      if (!event.ctrlKey && !this.svg.matches(":focus-within")) return; // the page scrolls
      event.preventDefault();
      this.#zoom(event.deltaY < 0 ? 1.15 : 1 / 1.15, this.#pixelOf(event));
    }, { passive: false });
    on("keydown", (event) => {
      const action = this.data && !event.ctrlKey && !event.metaKey && !event.altKey && this.#actionOf(event);
      if (!action) return;
      event.preventDefault();
      this.#isUsersView = true;
      action();
    });
    // A listener on the drawing itself would make each of its shapes a stop for Tab.
    $("#plan-frame").addEventListener("focusin", ({ target }) => {
      this.#selected = target.dataset.handle ?? null;
      const at = this.#handles.get(this.#selected)?.at;
      if (at && !this.#press && !this.view.shows(at, 0)) this.view.middle = at;
      this.#draw();
    });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#tool && this.#useTool(null));
    $("#plan-card").addEventListener("click", ({ target }) => {
      if (!this.data) return;
      if (target.dataset.tool) this.#chooseTool(target.dataset.tool);
      else if (target.dataset.plan) this[target.dataset.plan]();
      else if (target.id === "choose-backdrop") $("#backdrop-file").click();
    });
    $("#backdrop-file")?.addEventListener("change", guarded((event) => this.#addPicture(event)));
    $("#with-tracing")?.addEventListener("change", () => this.#draw());
    $("#plan-unit").addEventListener("change", ({ target }) => {
      this.chooseUnit(target.value);
      this.#draw();
    });
    $("#to-plan").addEventListener("click", (event) => {
      event.preventDefault();
      $("#plan-card").open = true;
      this.svg.focus();
    });
    new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (!width) return;
      Object.assign(this.view, { width, height });
      if (this.data && !this.#isUsersView) this.view.fit(pointsOf(this.data));
      this.#draw();
    }).observe($("#plan-frame"));
  }
}
