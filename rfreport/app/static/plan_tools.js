// The plan's tools. Each gathers points, and then makes one change of them.
import { $, converse } from "./common.js";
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

const cornersOf = (spots, view) => spots.map((spot) => spot.map((meters) => view.typed(meters)));

/** `points` is how many end it; an outline goes on until it is closed. */
export const TOOLS = {
  fence: {
    key: "f",
    help: OUTLINE,
    use(spots, { editor, data, view }) {
      const entry = { name: freeName("Fence", data.areas), tier: "occupational", outline: cornersOf(spots, view) };
      return editor.restructure({ add: "areas", entry });
    },
  },
  roof: {
    key: "r",
    help: OUTLINE,
    async use(spots, { editor, data, view }) {
      const said = await converse($("#ask-roof"), { title: freeName("Roof", data.areas), unit: view.unit });
      if (!said) return;
      const entry = { name: said.title, tier: said.tier, height: `${said.height} ${said.unit}`, outline: cornersOf(spots, view) };
      await editor.restructure({ add: "areas", entry });
    },
  },
  place: {
    key: "p",
    points: 1,
    help: `Click where a person may be. ${BY_KEYS}`,
    use([[east, north]], { editor, data, view }) {
      const entry = { name: freeName("Place", data.places), east: view.typed(east), north: view.typed(north) };
      return editor.restructure({ add: "places", entry });
    },
  },
  scale: {
    key: "s",
    points: 2,
    help: `To scale the picture, click two points whose distance you know, such as the ends of its scale bar. ${BY_KEYS}`,
    async use([from, to], plan) {
      const { editor, data: { backdrop }, view } = plan;
      const said = await converse($("#ask-distance"), { unit: view.unit });
      if (!said) return;
      // It grows about the origin, so that what lies there stays.
      const factor = said.distance * METERS[said.unit] / Math.hypot(to[0] - from[0], to[1] - from[1]);
      view.unit = $("#plan-unit").value = said.unit;
      const [width, east, north] = [extentOf(backdrop).across, ...backdrop.at].map((meters) => view.typed(meters * factor));
      await editor.restructure({}, { "backdrop.width": width, "backdrop.east": east, "backdrop.north": north });
      plan.fit();
    },
  },
};
