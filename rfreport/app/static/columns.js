// The Map columns page.
import { $, $$, requestJson, goTo, guarded } from "./common.js";

function meaningOf(row) {
  const key = row.querySelector("[name=key]").value;
  const unit = row.querySelector("[name=unit]:enabled")?.value;
  return unit ? `${key} (${unit})` : key;
}

function offerUnits() {
  for (const unit of $$("[name=unit]")) {
    unit.disabled = ["", "ignore"].includes(unit.closest("tr").querySelector("[name=key]").value);
  }
}

const form = $("#columns");
offerUnits();
const shown = new Map($$("[data-heading]").map((row) => [row, meaningOf(row)]));
form.addEventListener("change", offerUnits);
form.addEventListener("submit", guarded(async (event) => {
  event.preventDefault();
  const changed = [...shown.keys()].filter((row) => meaningOf(row) !== shown.get(row));
  const meanings = Object.fromEntries(changed.map((row) => [row.dataset.heading, meaningOf(row)]));
  goTo("/", (await requestJson("/columns", { file: form.dataset.file, meanings })).message);
}));
