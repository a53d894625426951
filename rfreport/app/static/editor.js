// A page that edits a file: it passes what the user does to `Work`, and draws what comes back.
import { $, $$, requestJson, commandOf, guarded, notify, showError, upload } from "./common.js";
import { allValues, fieldAt, replaceContent, setValue, showProblems, keepingScroll, unfold, valueIn } from "./fields.js";
import { Autosave } from "./autosave.js";
import { AFFECTS_FORM, Work } from "./work.js";

const TYPING_IDLE_MS = 1500;
const PREVIEW_DELAY_MS = 100;
const CHANGED_ELSEWHERE = "The file has been changed by another program or another tab. This page shows your own work, so choose which to use.";
const GONE = "That item has been removed from the station, so the change was not made. Use Undo or Redo to bring the item back.";

const NOT_COPIED = /^(name|east|north|positions|(bands\[\d+]\.)?filed\.[^=]*)=|^(type=dish|surface_formula=4P\/A)$/;

/** The values that a copy of this antenna starts with. */
function copiedValues(antenna) {
  const own = Object.entries(allValues()).filter(([path, text]) => text && path.startsWith(`${antenna}.`));
  const keys = own.map(([path, text]) => [path.slice(antenna.length + 1), text]).filter((pair) => !NOT_COPIED.test(pair.join("=")));
  return Object.fromEntries(keys.map(([key, text]) => [key, text.includes("\n") ? text.split("\n") : text]));
}

export class Editor {
  #timer = 0;
  #isCheckDue = false;
  #awaitingRemedies = null; // the answer that is displayed, if its remedies are still to come
  #isSearching = false;
  #isDrawing = false; // a field that is removed fires a last change event under its old path, which must be ignored

  /**
   * `page.show(answer, isCurrent, moved)` draws the rest of the page. `page.settle()` completes an unfinished edit,
   * and `page.isBusy()` is true during a drag. `base` is the prefix of the URLs.
   */
  constructor(page, base = "") {
    const start = JSON.parse($("main").dataset.start);
    const server = { preview: (request) => requestJson(`${base}/preview`, request), save: (request) => requestJson(`${base}/save`, request) };
    Object.assign(this, { page, isEditable: start.text !== null });
    this.work = new Work(start, allValues(), server, {
      changed: () => this.#changed(),
      failed: showError,
      unchecked: () => this.#markStale(true),
      conflict: (message = CHANGED_ELSEWHERE) => notify(message, $("#conflict").content.cloneNode(true)),
      agreed: () => $("#load-file") && notify(""), // a redo can end a conflict
      reloaded: () => notify("The file was changed by another program or another tab. This page now shows it as it is."),
      saved: (answer) => this.#saved(answer),
      isBusy: () => Boolean(page.isBusy?.()),
      show: (...args) => this.#show(...args),
      showForm: (...args) => this.#showForm(...args),
    });
    this.autosave = new Autosave(this.work, () => $("#title").textContent);
    if (start.url) history.replaceState(null, "", start.url);
    if (this.isEditable) this.#listen();
    guarded(() => this.#open(start))();
  }

  /** Set fields as if the user typed in them. Consecutive changes with the same `run` are undone together. */
  setValues(values, run = null) {
    const fields = Object.keys(values).map(fieldAt);
    if (fields.some((field) => field?.matches(":disabled"))) notify("That value is in a shared file. Change it there.");
    else if (fields.includes(null)) this.restructure({}, values);
    else if (!this.work.type(values, run)) notify(GONE);
    else for (const field of fields) setValue(field, values[field.name]);
  }

  /** Make a change that needs a new form from the server, such as adding or removing an antenna. */
  async restructure(change, values = {}) {
    if (this.work.restructure(change, values)) await this.#checkNow();
    else notify(GONE);
  }

  refresh() {
    if (this.#isCheckDue) return;
    this.#isCheckDue = true;
    this.#timer = setTimeout(() => this.#checkNow(), PREVIEW_DELAY_MS);
  }

  async uploadPicture(file) {
    return (await upload(`/picture?${new URLSearchParams({ file: this.work.address.file })}`, file)).value;
  }

  async save(asCopy = false) {
    await this.page.settle?.();
    return this.work.save(asCopy);
  }

  #checkNow() {
    clearTimeout(this.#timer);
    this.#isCheckDue = true;
    return this.work.check(() => {
      this.#isCheckDue = false;
    });
  }

  async #open(start) {
    await new Promise((resolve) => (document.readyState === "complete" ? resolve() : addEventListener("load", resolve)));
    this.#show(start, !this.work.isChanged);
    if (this.isEditable) await this.autosave.claim(start.unsaved);
  }

  #changed() {
    document.body.classList.add("pending");
    this.#awaitingRemedies = null;
    this.autosave.update();
    this.#showState();
    this.refresh();
  }

  async #saved({ url }) {
    await this.autosave.update();
    history.replaceState(null, "", url);
    notify("");
    $("#form").classList.remove("blank");
    this.#showState();
  }

  #showState() {
    const { isChanged, isStored, address, history: { past, future } } = this.work;
    $("#saved").textContent = isChanged ? "Unsaved changes" : isStored ? `Saved in ${address.file}` : "Not saved yet";
    $("#discard").disabled = !isChanged;
    $("#undo").disabled = !past.length;
    $("#redo").disabled = !future.length;
    // A removed entry accepts no input while the page waits for the new form.
    for (const entry of $$("#form .entry")) entry.inert = this.work.isGone(entry.id);
    // A confirmation names its antenna by number, and the numbers are about to change.
    const isRenumbering = Boolean($("#form [inert]"));
    for (const button of $$("[data-values]")) button.disabled = isRenumbering;
  }

  #markStale(isStale) {
    if (!isStale && document.body.classList.contains("stale")) notify("");
    document.body.classList.toggle("stale", isStale);
    if (isStale) Object.assign($("#status"), { textContent: "Not checked", className: "" });
  }

  /** Text that was just typed is kept exactly, even where the server would normalize it. */
  #showForm({ form }, typed, moved) {
    let drawn;
    this.#isDrawing = true;
    keepingScroll(() => replaceContent($("#form"), form, moved, () => {
      drawn = allValues();
      for (const [path, value] of Object.entries(typed)) if (fieldAt(path)) setValue(fieldAt(path), value);
    }), moved);
    this.#isDrawing = false;
    return drawn;
  }

  #show(answer, isCurrent, moved) {
    this.#markStale(false);
    document.body.classList.toggle("pending", !isCurrent);
    $("#title").textContent = answer.name;
    document.title = `${answer.name} · rfreport`;
    keepingScroll(() => {
      if (answer.results) replaceContent($("#results"), answer.results);
      showProblems();
      this.page.show?.(answer, isCurrent, moved);
    });
    document.body.classList.toggle("searching", Boolean(answer.awaitsRemedies));
    this.#awaitingRemedies = answer.awaitsRemedies && isCurrent ? answer : null;
    guarded(() => this.#searchForRemedies())();
    if (!this.isEditable) return;
    this.autosave.update();
    this.#showState();
  }

  /** Outside the queue, so that a long search never holds up the next finding. One runs at a time. */
  async #searchForRemedies() {
    if (this.#isSearching || !this.#awaitingRemedies) return;
    const shown = this.#awaitingRemedies;
    this.#isSearching = true;
    try {
      const answer = await this.work.previewOutsideQueue({ with_remedies: true });
      if (shown === this.#awaitingRemedies && !this.page.isBusy?.()) this.#show(answer, true);
    } finally {
      this.#isSearching = false;
      if (shown === this.#awaitingRemedies) this.#awaitingRemedies = null;
    }
    await this.#searchForRemedies();
  }

  async #edited({ target, type }) {
    if (this.#isDrawing) return;
    if (target.dataset.picture) {
      if (type === "change" && target.files.length) await this.#addPicture(target);
      return;
    }
    const field = target.dataset.how ? fieldAt(target.dataset.how) : target;
    const isText = target.matches("[type=text], textarea");
    // Leaving a text field is no edit: after an undo it may still show the value that was undone.
    const isEdit = type === "input" || !isText;
    if (isEdit && !this.work.type({ [field.name]: valueIn(field) }, isText ? field.name : null, TYPING_IDLE_MS)) notify(GONE);
    const hasAlias = /[\s[]\*\w/.test(this.work.text);
    if (type === "change" && (AFFECTS_FORM.test(field.name) || hasAlias)) {
      this.work.outdateForm();
      this.refresh();
    }
  }

  async #addPicture({ dataset, files }) {
    const path = this.work.follow(dataset.picture);
    const name = await this.uploadPicture(files[0]);
    if (path()) await this.restructure({}, { [path()]: name });
    else notify(GONE);
  }

  async #add({ add, copyOf }) {
    // An antenna's bands are entries too, with longer ids.
    const entries = () => $$(`#form .entry[id^="${add}["]`).filter(({ id }) => !id.slice(add.length).includes("."));
    const before = entries().length;
    await this.restructure({ add, entry: copyOf ? copiedValues(copyOf) : {} });
    const entry = entries().slice(before).at(-1);
    if (!entry || document.activeElement.matches("input, textarea")) return;
    unfold(entry);
    entry.querySelector("input, select").focus();
  }

  #listen() {
    const commands = {
      save: () => this.save(),
      undo: () => this.page.undo?.() || this.work.step("undo"),
      redo: () => this.work.step("redo"),
      "save-copy": () => this.save(true),
      "load-file": async () => (await this.work.load()) && notify(""),
      discard: () => this.work.discard(),
    };
    $("#form").addEventListener("submit", (event) => event.preventDefault());
    for (const type of ["input", "change"]) $("#form").addEventListener(type, guarded((event) => this.#edited(event)));
    addEventListener("click", ({ target, detail }) => {
      const { add, remove, values } = target.dataset ?? {};
      // By the second click of a double click, another entry's button may have moved under the pointer.
      if (detail > 1 && !["undo", "redo"].includes(target.id)) return;
      if (add) this.#add(target.dataset);
      else if (remove) this.restructure({ remove });
      else if (values) this.restructure({}, JSON.parse(values));
      else if (target.matches?.("button")) commands[target.id]?.();
    });
    addEventListener("keydown", (event) => {
      const command = commandOf(event);
      if (!command) return;
      event.preventDefault();
      commands[command]();
    });
    // Another program may have changed the file, or a shared one, in the meantime.
    for (const type of ["focus", "found"]) addEventListener(type, () => $("main.station").hidden || this.refresh());
  }
}
