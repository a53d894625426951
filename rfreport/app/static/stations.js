// The list of stations: their statuses, search, changes to the folder, dropped files, and building all.
import { $, $$, UserError, requestJson, commandOf, showDialog, goTo, guarded, notify, pause, upload } from "./common.js";

const rows = $$("#stations [data-key]");
const boxOf = (row) => row.querySelector("input");
const chosenRows = () => rows.filter((row) => !row.hidden && boxOf(row).checked);
const chosenKeys = () => chosenRows().map((row) => row.dataset.key);

async function fillInStatuses() {
  for (let waiting; (waiting = rows.filter((row) => row.querySelector(".checking"))).length;) {
    const { cells, isOutdated } = await requestJson("/statuses", { keys: waiting.map((row) => row.dataset.key) });
    if (isOutdated) return location.reload();
    for (const row of waiting) if (cells[row.dataset.key]) row.querySelector(".status-cell").innerHTML = cells[row.dataset.key];
  }
}

function countChosen() {
  const count = chosenKeys().length;
  $("#chosen-count").textContent = `${count || "None"} chosen`;
  for (const button of $$("#chosen button")) button.disabled = !count;
}

function search({ target }) {
  const words = target.value.toLowerCase().split(/\s+/);
  for (const row of rows) {
    const text = `${row.cells[1].textContent} ${row.cells[2].textContent} ${row.dataset.keywords}`.toLowerCase();
    row.hidden = !words.every((word) => text.includes(word));
  }
  $("#found").textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} stations match.`;
  countChosen();
}

/** The dialogs that some actions show first. Each returns more parameters for the action, or null to cancel it. */
const DIALOGS = {
  async rename({ name = "", stem }) {
    for (const [field, value] of [[$("#new-name"), name], [$("#new-stem"), stem]]) field.disabled = field.parentElement.hidden = !value;
    // The file's name follows the station's, until it is typed in.
    $("#new-name").oninput = () => ($("#new-stem").value = $("#new-name").value);
    $("#new-stem").oninput = () => ($("#new-name").oninput = null);
    const reply = await showDialog($("#ask-name"), { title: name, stem });
    return reply && { name: reply.title ?? "", stem: reply.stem ?? "" };
  },
  async measures() {
    if (chosenRows().some((row) => "isRow" in row.dataset)) {
      throw new UserError("A sheet’s rows are changed in the sheet. To set their mitigation measures here, choose “Make station files” first.");
    }
    const reply = await showDialog($("#ask-measures"));
    const chosen = reply && Object.entries(reply).filter(([key, answer]) => key !== "answer" && answer);
    return reply && { measures: Object.fromEntries(chosen.map(([key, answer]) => [key, answer === "yes"])) };
  },
  replace({ file }) {
    $("#replacement").dataset.file = file;
    $("#replacement").click();
    return null;
  },
};

/** True from the request for a change until the page has been loaded again, or the change is refused. */
let isChanging = false;

async function act({ action, params: json = "{}" }, keys) {
  const params = { keys, ...JSON.parse(json) };
  const more = DIALOGS[action] ? await DIALOGS[action](params) : {};
  if (!more || isChanging) return;
  isChanging = true;
  try {
    goTo(null, (await requestJson(`/folder/${action}`, { ...params, ...more })).message);
  } catch (error) {
    isChanging = error.status === 409;
    if (!isChanging) throw error;
    goTo(null, error.message);
  }
}

const replace = (file, dropped) => upload(`/dropped?${new URLSearchParams({ replace: file })}`, dropped);

async function uploadOne(file) {
  const answer = await upload("/dropped", file);
  if (!answer.existingFile) return answer;
  const similarity = answer.sharesStations ? "has some of the same station IDs or names as" : "has the same name as";
  $("#existing-file").textContent = `The file that you dropped ${similarity} ${answer.existingFile}. If it is a new edition, replace the earlier one, which can be restored.`
    + (answer.canKeepBoth ? " If it describes other stations, keep both." : "");
  $("#keep-both").hidden = !answer.canKeepBoth;
  const reply = await showDialog($("#ask-replace"));
  if (!reply) return { message: `${file.name} was not added.`, isRefused: true };
  return reply.answer === "beside" ? upload("/dropped?beside", file) : replace(answer.existingFile, file);
}

/** One faulty file does not stop the others. */
async function uploadAll(files) {
  const answers = [];
  for (const file of files) {
    notify(`Reading ${file.name}…`);
    answers.push(await uploadOne(file).catch((error) => {
      if (!(error instanceof UserError)) throw error;
      return { message: error.message, isRefused: true };
    }));
  }
  $("#upload").value = "";
  const read = answers.filter(({ address }) => address);
  const messages = answers.map(({ message }) => message).filter(Boolean);
  if (answers.every(({ isRefused }) => isRefused)) notify(messages.join("\n"));
  else if (answers.length === 1 && read.length) goTo(read[0].address);
  else goTo(answers.find(({ columns }) => columns)?.columns, [...(read.length ? [`Old exhibits read: ${read.length}. Open each to check it and save it.`] : []), ...messages].join("\n"));
}

let shownBuild = null;

/** The same markup is left in place, since replacing a link while it is pressed would lose the click. */
function showBuild({ html }) {
  if (html !== shownBuild) $("#progress").innerHTML = shownBuild = html;
}

async function followBuild(first) {
  $("#build").disabled = true;
  try {
    // The first waits are short, since a few stations build in a moment.
    for (let answer = await first, waitMs = 50; ; answer = await requestJson("/build"), waitMs *= 1.5) {
      showBuild(answer);
      if (!answer.isRunning) break;
      await pause(Math.min(waitMs, 400));
    }
  } finally {
    $("#build").disabled = false;
  }
}

/** Another program may have changed a file, which puts the ZIP out of date. */
async function recheckBuild() {
  const before = shownBuild;
  if (!before || $("#build").disabled) return;
  const answer = await requestJson("/build");
  if (shownBuild === before && !$("#build").disabled && !answer.isRunning) showBuild(answer);
}

function buildOptions() {
  return Object.fromEntries($$("#building [type=checkbox]").map((box) => [box.name, box.checked]));
}

addEventListener("click", guarded(async ({ target, detail }) => {
  // The second click of a double click can reach the reloaded page, where the same button does something else.
  if (detail > 1) return;
  if (target.dataset?.action) await act(target.dataset, target.closest("#chosen") ? chosenKeys() : []);
  else if (target.id === "build") await followBuild(requestJson("/build", buildOptions()));
  else if (target.id === "shortcut") notify((await requestJson("/shortcut", {})).message);
  else if (target.id === "set-aside") {
    await requestJson("/build", { ...buildOptions(), set_aside: true });
    goTo(null, "The old files are under Deleted.");
  }
}));
addEventListener("keydown", (event) => {
  const button = !event.target.matches?.("[type=search]") && $(`#${commandOf(event)}`);
  if (!button) return;
  event.preventDefault();
  if (!event.repeat) button.click();
});
$("#upload").addEventListener("change", guarded(({ target }) => uploadAll([...target.files])));
$("#replacement").addEventListener("change", guarded(async ({ target }) => {
  const { message, columns } = await replace(target.dataset.file, target.files[0]).finally(() => (target.value = ""));
  goTo(columns, message);
}));
for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, guarded(async (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type === "drop") await uploadAll([...event.dataTransfer.files]);
  }));
}
addEventListener("found", () => location.reload());

if (rows.length) {
  $("#search").addEventListener("input", search);
  $("#building").addEventListener("submit", (event) => event.preventDefault());
  $("#stations").addEventListener("change", ({ target }) => {
    if (target.id === "choose-all") for (const row of rows) boxOf(row).checked = target.checked && !row.hidden;
    countChosen();
  });
  addEventListener("focus", guarded(recheckBuild));
  guarded(fillInStatuses)();
  if ("isBuilt" in $("#progress").dataset) guarded(followBuild)(requestJson("/build"));
}
