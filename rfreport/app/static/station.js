// One station. The page holds its YAML text and the fields typed since; the server keeps nothing.
import { $, ask, guarded, notify, send, upload } from "./common.js";
import { allValues, fieldAt, refill, setValue, showProblems, unfold, valueOf } from "./fields.js";
import { PlanEditor } from "./plan.js";

const start = JSON.parse($("main").dataset.start);
const isEditable = start.text !== null;
let address = start.address;
let work = { text: start.text, stored: start.text, version: start.version, values: {} };
let shownValues = allValues(); // as `work.text` has them
let queue = Promise.resolve();
let timer;
let isWaiting = false;

const storageKey = () => JSON.stringify([address.file, address.site, address.draft]);
const isChanged = () => work.text !== work.stored || Object.keys(work.values).length > 0;
const request = (more) => ({ ...address, text: work.text, version: work.version, values: { ...work.values }, ...more });
const plan = new PlanEditor(isEditable && { set: setValues, add: (entry) => restructure({ add: "areas", entry }) });

/** Requests go one at a time, so that a late answer never replaces a newer one. */
function inTurn(task) {
  queue = queue.then(guarded(task));
  return queue;
}

function remember() {
  if (!isEditable) return;
  if (isChanged()) sessionStorage.setItem(storageKey(), JSON.stringify(work));
  else sessionStorage.removeItem(storageKey());
  $("#saved").textContent = isChanged() ? "Unsaved changes" : address.draft ? "Not saved yet" : `Saved in ${address.file}`;
  $("#discard").hidden = !isChanged();
}

function note(field) {
  if (valueOf(field) === shownValues[field.name]) delete work.values[field.name];
  else work.values[field.name] = valueOf(field);
}

function changed() {
  remember();
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (isWaiting) return;
    isWaiting = true;
    inTurn(() => {
      isWaiting = false;
      return preview();
    });
  }, 120);
}

function setValues(values) {
  for (const [path, value] of Object.entries(values)) {
    const field = fieldAt(path);
    if (field.matches(":disabled")) return notify("That value is in a shared file. Change it there.");
    setValue(field, value);
    note(field);
  }
  changed();
}

async function preview(more) {
  const asked = request(more);
  try {
    const answer = await ask("/preview", asked);
    if (document.body.classList.contains("stale")) notify("");
    document.body.classList.remove("stale");
    if (answer.form) takeForm(answer, asked.values);
    show(answer);
  } catch (error) {
    // The verdict on the page is not that of the values in the form.
    if (!more?.add && !more?.remove) document.body.classList.add("stale");
    throw error;
  }
}

function typedSince(sent) {
  const paths = Object.keys({ ...sent, ...work.values }).filter((path) => sent[path] !== work.values[path]);
  return Object.fromEntries(paths.map((path) => [path, valueOf(fieldAt(path))]));
}

/** The server's text now holds what was sent. What was typed meanwhile stays pending. */
function takeForm(answer, sent) {
  const pending = typedSince(sent);
  refill($("#form"), answer.form);
  shownValues = allValues();
  work = { ...work, text: answer.text, values: {} };
  setValues(Object.fromEntries(Object.entries(pending).filter(([path]) => fieldAt(path))));
}

function show(answer) {
  if (answer.results) refill($("#results"), answer.results);
  $("#standing").textContent = $("#verdict").textContent.split(":")[0];
  $("#standing").className = `status ${$(".verdict").classList[2]}`;
  $("#title").textContent = answer.name;
  document.title = `${answer.name} · rfreport`;
  showProblems();
  plan.show(answer.plan);
  showExhibit(answer.exhibit);
}

function showExhibit(html) {
  const frame = $("#preview");
  frame.hidden = !html;
  if (!html) return;
  const page = new DOMParser().parseFromString(html, "text/html").documentElement;
  page.style.overflow = "hidden";
  frame.contentDocument.documentElement.replaceWith(page);
  fitExhibit();
}

function fitExhibit() {
  const frame = $("#preview");
  const page = frame.contentDocument.documentElement;
  page.style.zoom = Math.min(1, frame.clientWidth / 730) || 1;
  frame.style.height = `${page.getBoundingClientRect().height + 20}px`;
}

function restructure(change) {
  return inTurn(async () => {
    await preview({ ...change, with_form: true });
    const entry = [...document.querySelectorAll(`.entry[id^="${change.add}["]`)].at(-1);
    if (!entry || change.entry) return;
    unfold(entry);
    entry.querySelector("input").focus();
  });
}

async function save(asCopy) {
  const asked = request({ as_copy: asCopy });
  let answer;
  try {
    answer = await ask("/save", asked);
  } catch (error) {
    if (error.status !== 409) throw error;
    return notify(error.message, $("#conflict").content.cloneNode(true));
  }
  sessionStorage.removeItem(storageKey());
  address = answer.address;
  history.replaceState(null, "", answer.url);
  shownValues = { ...shownValues, ...asked.values };
  work = { text: answer.text, stored: answer.text, version: answer.version, values: typedSince(asked.values) };
  notify("");
  $("#form").classList.remove("blank");
  remember();
}

async function download(button) {
  button.disabled = true;
  try {
    const response = await send(`/download/${button.dataset.download}`, request());
    const header = response.headers.get("Content-Disposition");
    const encoded = header.match(/filename\*=UTF-8''(.*)/);
    const name = encoded ? decodeURIComponent(encoded[1]) : header.match(/filename="?([^"]*)/)[1];
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
  } finally {
    button.disabled = false;
  }
}

function discard() {
  sessionStorage.removeItem(storageKey());
  location.reload();
}

$("#form").addEventListener("submit", (event) => event.preventDefault());
for (const type of ["input", "change"]) {
  $("#form").addEventListener(type, guarded(async ({ target }) => {
    if (target.dataset.picture) {
      if (type !== "change" || !target.files.length) return;
      const { value } = await upload(`/picture?${new URLSearchParams({ file: address.file })}`, target.files[0]);
      return setValues({ [target.dataset.picture]: value });
    }
    const field = target.dataset.how ? fieldAt(target.dataset.how) : target;
    const before = work.values[field.name];
    note(field);
    // Through a shared file or an alias, one field gives others their values. The kind chooses the measures.
    const reachesOthers = field.name === "kind" || field.name.endsWith("extends") || /[\s[]\*\w/.test(work.text);
    if (type === "change" && reachesOthers) restructure({});
    else if (work.values[field.name] !== before) changed();
  }));
}

addEventListener("click", ({ target }) => {
  const { add, remove, values } = target.dataset ?? {};
  if (add || remove) restructure({ add, remove });
  else if (values) setValues(JSON.parse(values));
  else if (target.dataset?.download) inTurn(() => download(target));
  else if (target.id === "save" || target.id === "save-copy") inTurn(() => save(target.id === "save-copy"));
  else if (target.id === "load-file") discard();
  else if (target.id === "discard" && confirm("Discard the changes that are not saved?")) discard();
});
addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey) || !isEditable) return;
  event.preventDefault();
  inTurn(() => save(false));
});
addEventListener("resize", fitExhibit);

const kept = JSON.parse(sessionStorage.getItem(storageKey()));
const loaded = new Promise((resolve) => (document.readyState === "complete" ? resolve() : addEventListener("load", resolve)));
inTurn(async () => {
  await loaded;
  if (!kept) return show(start);
  work = { ...kept, values: {} };
  const answer = await ask("/preview", request({ with_form: true }));
  takeForm(answer, {});
  show(answer);
  setValues(kept.values);
});
if (!kept) remember();
