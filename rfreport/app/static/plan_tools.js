// The plan's tools. Each gathers points, and then makes one change of them.
import { $, $$, converse, notify } from "./common.js";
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

/** As a number and "m" or "ft", by its own unit or else the menu's; null if it cannot be read. */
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
    const isSound = !field.value || (length && (length.amount > 0 || field.dataset.length === "any"));
    field.setCustomValidity(isSound ? "" : "Type a length in meters or feet, such as 50 m or 164 ft.");
    if (length) menu.value = length.unit;
  });
}

function addArea(keys, spots, plan) {
  const outline = spots.map((spot) => spot.map((meters) => plan.view.typed(meters)));
  plan.showAtOnce("areas", { ...keys, outline: spots });
  return plan.editor.restructure({ add: "areas", entry: { ...keys, outline } });
}

/** `points` is how many end it; an outline goes on until it is closed. */
export const TOOLS = {
  fence: {
    key: "f",
    help: OUTLINE,
    use(spots, plan) {
      return addArea({ name: freeName("Fence", plan.data.areas), tier: "occupational" }, spots, plan);
    },
  },
  roof: {
    key: "r",
    help: OUTLINE,
    async use(spots, plan) {
      const said = await converse($("#ask-roof"), { title: freeName("Roof", plan.data.areas), unit: plan.view.unit });
      if (said) await addArea({ name: said.title, tier: said.tier, height: asTyped(lengthIn(said.height, said.unit)) }, spots, plan);
    },
  },
  place: {
    key: "p",
    points: 1,
    help: `Click where a person may be. ${BY_KEYS}`,
    async use([at], plan) {
      const { editor, view } = plan;
      const said = await converse($("#ask-place"), { title: freeName("Point", plan.data.places), unit: view.unit });
      if (!said) return;
      const [east, north] = at.map((meters) => view.typed(meters));
      const floor = said.height && { floor_height: asTyped(lengthIn(said.height, said.unit)) };
      plan.showAtOnce("places", { name: said.title, at });
      await editor.restructure({ add: "places", entry: { name: said.title, east, north, ...floor } });
    },
  },
  scale: {
    key: "s",
    points: 2,
    help: `To scale the picture, click two points whose distance you know, such as the ends of its scale bar. ${BY_KEYS}`,
    async use([from, to], plan) {
      const { editor, data: { backdrop, areas, places }, view } = plan;
      const said = await converse($("#ask-distance"), { unit: view.unit });
      if (!said) return;
      const { amount, unit } = lengthIn(said.distance, said.unit);
      const factor = amount * METERS[unit] / Math.hypot(to[0] - from[0], to[1] - from[1]);
      plan.chooseUnit(unit);
      // It grows about the origin, so that what lies there stays.
      const [width, east, north] = [extentOf(backdrop).across, ...backdrop.at].map((meters) => view.typed(meters * factor));
      await editor.restructure({}, { "backdrop.width": width, "backdrop.east": east, "backdrop.north": north });
      plan.fit();
      const kept = areas.length || places.length ? " What is on the plan keeps its own positions, so check it against the picture." : "";
      notify(`The two points are ${asTyped({ amount, unit })} apart, and the picture is ${width} wide.${kept}`);
    },
  },
};
