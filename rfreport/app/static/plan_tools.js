// The plan's tools. Each collects points, and then makes one change to the station.
import { $, $$, showDialog, notify } from "./common.js";
import { METERS, extentOf } from "./plan_view.js";

const BY_KEYS = "Or move the cross with the arrow keys, and press Space. Escape cancels.";
const OUTLINE = `Click each corner in turn, and the first again to close it. ${BY_KEYS} Enter closes it.`;

function freeName(word, taken) {
  const names = taken.map(({ name }) => name);
  for (let n = 1; ; n++) {
    const name = n > 1 ? `${word} ${n}` : word;
    if (!names.includes(name)) return name;
  }
}

const NUMBER = String.raw`(\d{1,3}(?:,\d{3})+|\d*\.?\d+)`;
const LENGTH = new RegExp(`^(-?)${NUMBER} ?(?:(m|meters?|metres?)|(ft|feet|foot|')(?: ?${NUMBER} ?(?:"|in|inches))?)?$`, "i");

/** The length as `{ amount, unit }`, in the unit of the text or else of the menu; null if it cannot be read. */
function lengthIn(text, menu) {
  const [, minus, whole, metric, feet, inches] = text.trim().match(LENGTH) ?? [];
  if (!whole) return null;
  const amount = Number(whole.replaceAll(",", "")) + Number(inches ?? 0) / 12;
  return { amount: Number((minus ? -amount : amount).toFixed(3)), unit: metric ? "m" : feet ? "ft" : menu };
}

const asTyped = ({ amount, unit }) => `${amount} ${unit}`;

for (const field of $$("[data-length]")) {
  field.form.addEventListener("reset", () => field.setCustomValidity(""));
  field.addEventListener("input", () => {
    const menu = field.nextElementSibling;
    const length = lengthIn(field.value, menu.value);
    const isValid = !field.value || (length && (length.amount > 0 || field.dataset.length === "any"));
    field.setCustomValidity(isValid ? "" : "Type a length in meters or feet, such as 50 m or 164 ft.");
    if (length) menu.value = length.unit;
  });
}

function addArea(keys, points, plan) {
  const outline = points.map((point) => point.map((meters) => plan.view.formatLength(meters)));
  plan.showAtOnce("areas", { ...keys, outline: points });
  return plan.editor.restructure({ add: "areas", entry: { ...keys, outline } });
}

/** `pointCount` is the number of points that a tool needs. A tool without it draws an outline until that is closed. */
export const TOOLS = {
  fence: {
    key: "f",
    help: OUTLINE,
    use(points, plan) {
      return addArea({ name: freeName("Fence", plan.data.areas), tier: "occupational" }, points, plan);
    },
  },
  roof: {
    key: "r",
    help: OUTLINE,
    async use(points, plan) {
      const reply = await showDialog($("#ask-roof"), { title: freeName("Roof", plan.data.areas), unit: plan.view.unit });
      if (reply) await addArea({ name: reply.title, tier: reply.tier, height: asTyped(lengthIn(reply.height, reply.unit)) }, points, plan);
    },
  },
  place: {
    key: "p",
    pointCount: 1,
    help: `Click where a person may be. ${BY_KEYS}`,
    async use([at], plan) {
      const { editor, view } = plan;
      const reply = await showDialog($("#ask-place"), { title: freeName("Point", plan.data.places), unit: view.unit });
      if (!reply) return;
      const [east, north] = at.map((meters) => view.formatLength(meters));
      const floor = reply.height && { floor_height: asTyped(lengthIn(reply.height, reply.unit)) };
      plan.showAtOnce("places", { name: reply.title, at });
      await editor.restructure({ add: "places", entry: { name: reply.title, east, north, ...floor } });
    },
  },
  scale: {
    key: "s",
    pointCount: 2,
    help: `To scale the picture, click two points whose distance you know, such as the ends of its scale bar. ${BY_KEYS}`,
    async use([from, to], plan) {
      const { editor, data: { backdrop, areas, places }, view } = plan;
      const reply = await showDialog($("#ask-distance"), { unit: view.unit });
      if (!reply) return;
      const { amount, unit } = lengthIn(reply.distance, reply.unit);
      const factor = amount * METERS[unit] / Math.hypot(to[0] - from[0], to[1] - from[1]);
      plan.chooseUnit(unit);
      // The picture is scaled about the origin, so that the point there does not move.
      const [width, east, north] = [extentOf(backdrop).across, ...backdrop.at].map((meters) => view.formatLength(meters * factor));
      await editor.restructure({}, { "backdrop.width": width, "backdrop.east": east, "backdrop.north": north });
      plan.fit();
      const kept = areas.length || places.length ? " What is on the plan keeps its own positions, so check it against the picture." : "";
      notify(`The two points are ${asTyped({ amount, unit })} apart, and the picture is ${width} wide.${kept}`);
    },
  },
};
