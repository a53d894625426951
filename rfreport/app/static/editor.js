// A file being edited: its YAML text, and the fields typed since. The server turns the two into a new text.
import { $, ask, commandOf, guarded, notify, upload } from "./common.js";
import { allValues, fieldAt, refill, setValue, showProblems, steadily, unfold, valueOf } from "./fields.js";
import { History } from "./history.js";
import { Keeper } from "./unsaved.js";

const TYPING_REST_MS = 1500;
const PREVIEW_DELAY_MS = 100;
// These decide which fields fit, or give other fields their values.
const SHAPES_THE_FORM = /(^|\.)(kind|blanket|type|extends)$/;

const NOT_COPIED = /^(name|east|north|positions|(bands\[\d+]\.)?filed\.[^=]*)=|^(type=dish|surface_formula=4P\/A)$/;

/** The keys of an antenna that another like it would have. */
function copyOf(antenna) {
  const own = Object.entries(allValues()).filter(([path, text]) => text && path.startsWith(`${antenna}.`));
  const keys = own.map(([path, text]) => [path.slice(antenna.length + 1), text]).filter((pair) => !NOT_COPIED.test(pair.join("=")));
  return Object.fromEntries(keys.map(([key, text]) => [key, text.includes("\n") ? text.split("\n") : text]));
}

export class Editor {
  history = new History();
  keeper = new Keeper(() => ({ ...this.address, ...this.work, name: $("#title").textContent }));
  #shown = allValues(); // the fields, as `work.text` has them
  #typed = {}; // since the request that is under way
  #edits = 0;
  #steps = 0; // of undo and redo. An answer to a request from before the last is dropped
  #isFormBehind = false; // it still shows the work from before a step
  #changesUnderWay = 0;
  #queue = Promise.resolve();
  #isPreviewDue = false;
  #awaitingRemedies = null; // the answer on show, if its remedies are still to come
  #isSearching = false;

  /**
   * `page.show(answer, isCurrent)` draws what the form does not. `page.settle()` ends any half-made change,
   * and `page.isBusy()` is true during a drag. `base` leads the addresses.
   */
  constructor(page, base = "") {
    const start = JSON.parse($("main").dataset.start);
    Object.assign(this, { page, base, address: start.address, isEditable: start.text !== null });
    this.work = { text: start.text, stored: start.text, version: start.version, values: {} };
    if (this.isEditable) this.#listen();
    this.#changeInTurn(() => this.#open(start));
  }

  get isChanged() {
    return this.work.text !== this.work.stored || Object.keys(this.work.values).length > 0;
  }

  request(more) {
    const { text, version, values } = this.work;
    return { ...this.address, text, version, values: { ...values }, ...more };
  }

  /** Requests go one at a time, so that a late answer never replaces a newer one. */
  inTurn(task) {
    this.#queue = this.#queue.then(guarded(task));
    return this.#queue;
  }

  /** As if they were typed. Changes with one `run` are undone together. */
  setValues(values, run = null) {
    const fields = Object.keys(values).map(fieldAt);
    if (fields.some((field) => field?.matches(":disabled"))) return notify("That value is in a shared file. Change it there.");
    if (fields.includes(null)) return this.restructure({}, values);
    this.history.note(this.#state(), run);
    for (const field of fields) {
      setValue(field, values[field.name]);
      this.#note(field);
    }
    return this.#changed();
  }

  /** A change that gives the form other fields. */
  restructure(change, values = {}) {
    return this.#changeInTurn(async () => {
      const before = this.#state();
      await this.#preview({ ...change, values: { ...before.values, ...values }, with_form: true }, true);
      this.history.note(before);
      this.#remember();
    });
  }

  refresh() {
    if (this.#isPreviewDue) return;
    this.#isPreviewDue = true;
    setTimeout(() => this.inTurn(() => {
      this.#isPreviewDue = false;
      if (this.#isFormBehind) return this.#goTo(this.#state());
      return this.#preview({ is_dragging: Boolean(this.page.isBusy?.()) });
    }), PREVIEW_DELAY_MS);
  }

  async uploadPicture(file) {
    return (await upload(`/picture?${new URLSearchParams({ file: this.address.file })}`, file)).value;
  }

  async save(asCopy = false) {
    await this.page.settle?.();
    return this.#changeInTurn(() => this.saveNow(asCopy));
  }

  async saveNow(asCopy = false) {
    const asked = this.request({ as_copy: asCopy });
    this.#typed = {};
    let answer;
    try {
      answer = await ask(`${this.base}/save`, asked);
    } catch (error) {
      if (error.status !== 409) throw error;
      return this.#offerWaysOut(error.message);
    }
    this.address = answer.address;
    this.#shown = { ...this.#shown, ...asked.values };
    this.work = { text: answer.text, stored: answer.text, version: answer.version, values: {} };
    this.#retype();
    this.history.endRun();
    await this.keeper.keep();
    history.replaceState(null, "", answer.url);
    notify("");
    $("#form").classList.remove("blank");
    return this.#showState();
  }

  async #open(start) {
    await new Promise((resolve) => (document.readyState === "complete" ? resolve() : addEventListener("load", resolve)));
    const waiting = this.isEditable && await this.keeper.claim(this.address, start.unsaved);
    if (waiting && (waiting.text !== waiting.stored || Object.keys(waiting.values).length)) {
      const { text, stored, version, values } = waiting;
      this.history.note({ text: stored, values: {} });
      Object.assign(this.work, { stored, version });
      await this.#goTo({ text, values });
    } else {
      this.#show(start, this.#edits === 0);
      if (this.isChanged) this.#changed();
    }
    if (this.isEditable) this.#showState();
  }

  #changeInTurn(task) {
    this.#changesUnderWay += 1;
    return this.inTurn(() => task().finally(() => (this.#changesUnderWay -= 1)));
  }

  #state() {
    return { text: this.work.text, values: { ...this.work.values } };
  }

  #note(field) {
    const value = (this.#typed[field.name] = valueOf(field));
    if (value === this.#shown[field.name] && !this.#isFormBehind) delete this.work.values[field.name];
    else this.work.values[field.name] = value;
  }

  /** What was typed while a request was under way stays. */
  #retype() {
    for (const [path, value] of Object.entries(this.#typed)) {
      if (!fieldAt(path)) continue;
      if (valueOf(fieldAt(path)) !== value) setValue(fieldAt(path), value);
      this.#note(fieldAt(path));
    }
  }

  #changed() {
    this.#edits += 1;
    document.body.classList.add("pending");
    this.#remember();
    this.refresh();
  }

  #remember() {
    if (this.keeper.key) this.keeper.keep();
    this.#showState();
  }

  #showState() {
    const isStored = !this.address.draft && this.work.version;
    $("#saved").textContent = this.isChanged ? "Unsaved changes" : isStored ? `Saved in ${this.address.file}` : "Not saved yet";
    $("#discard").disabled = !this.isChanged;
    $("#undo").disabled = !this.history.past.length;
    $("#redo").disabled = !this.history.future.length;
  }

  /** If a trial fails, the work is as it was. If anything else does, the verdict shown is not the form's. */
  async #preview(more, isTrial = false) {
    const [editsThen, stepsThen] = [this.#edits, this.#steps];
    this.#typed = {};
    let answer;
    try {
      answer = await ask(`${this.base}/preview`, this.request(more));
    } catch (error) {
      if (!isTrial) this.#markStale(true);
      throw error;
    }
    if (stepsThen !== this.#steps) return answer;
    steadily(() => {
      if (answer.form) this.#takeForm(answer);
      this.#show(answer, editsThen === this.#edits);
    });
    const isElsewhere = this.isEditable && !this.address.draft && answer.version !== this.work.version;
    if (isElsewhere && (this.isChanged || !answer.version)) {
      this.#offerWaysOut("The file has been changed by another program or another tab since this page read it.");
    } else if (isElsewhere && more.text !== null) {
      await this.#loadFile();
      notify("The file was changed by another program or another tab. This page now shows it as it is.");
    }
    return answer;
  }

  #takeForm(answer) {
    refill($("#form"), answer.form);
    this.#shown = allValues();
    this.#isFormBehind = false;
    Object.assign(this.work, { text: answer.text, values: {} });
    this.#retype();
  }

  #markStale(isStale) {
    if (!isStale && document.body.classList.contains("stale")) notify("");
    document.body.classList.toggle("stale", isStale);
    if (isStale) Object.assign($("#standing"), { textContent: "Not checked", className: "" });
  }

  #show(answer, isCurrent) {
    this.#markStale(false);
    document.body.classList.toggle("pending", !isCurrent);
    if (answer.results) refill($("#results"), answer.results);
    const isRenamed = $("#title").textContent !== answer.name;
    $("#title").textContent = answer.name;
    document.title = `${answer.name} · rfreport`;
    if (isRenamed && this.isChanged) this.#remember();
    showProblems();
    this.page.show?.(answer, isCurrent);
    document.body.classList.toggle("searching", Boolean(answer.awaitsRemedies));
    this.#awaitingRemedies = answer.awaitsRemedies && isCurrent ? answer : null;
    guarded(() => this.#searchForRemedies())();
  }

  /** Outside the queue, so that a long search never holds up the next finding. One runs at a time. */
  async #searchForRemedies() {
    if (this.#isSearching || !this.#awaitingRemedies) return;
    const [shown, editsThen, stepsThen] = [this.#awaitingRemedies, this.#edits, this.#steps];
    this.#isSearching = true;
    try {
      const answer = await ask(`${this.base}/preview`, this.request({ with_remedies: true }));
      const isCurrent = shown === this.#awaitingRemedies && editsThen === this.#edits && stepsThen === this.#steps;
      if (isCurrent && !this.page.isBusy?.()) steadily(() => this.#show(answer, true));
    } finally {
      this.#isSearching = false;
      if (shown === this.#awaitingRemedies) this.#awaitingRemedies = null;
    }
    return this.#searchForRemedies();
  }

  /** The form comes first and the values after it, since one of them may be refused. */
  async #goTo({ text, values }) {
    const shaping = Object.entries(values).filter(([path]) => SHAPES_THE_FORM.test(path));
    try {
      await this.#preview({ text, values, with_form: true }, true);
    } catch (error) {
      if (error.status !== 400) throw error;
      await this.#preview({ text, values: Object.fromEntries(shaping), with_form: true });
      this.#typed = { ...values };
      this.#retype();
      this.#changed();
    }
    this.#remember();
  }

  /** The work changes at once, so that what is typed next comes after the step. The form follows. */
  #step(direction) {
    if (direction === "undo" && this.page.undo?.()) return;
    if (this.#changesUnderWay) this.#changeInTurn(async () => this.#stepNow(direction) && this.#goTo(this.#state()));
    else if (this.#stepNow(direction)) this.inTurn(async () => this.#isFormBehind && this.#goTo(this.#state()));
  }

  #stepNow(direction) {
    const state = this.history.step(direction, this.#state());
    if (!state) return false;
    Object.assign(this.work, { text: state.text, values: { ...state.values } });
    this.#steps += 1;
    this.#isFormBehind = true;
    document.body.classList.add("pending");
    this.#remember();
    return true;
  }

  async #loadFile() {
    const before = this.#state();
    const answer = await this.#preview({ text: null, values: {}, with_form: true }, true);
    Object.assign(this.work, { stored: answer.text, version: answer.version });
    this.history.note(before);
    notify("");
    this.#remember();
  }

  #offerWaysOut(message) {
    notify(message, $("#conflict").content.cloneNode(true));
  }

  async #edited({ target, type }) {
    if (target.dataset.picture) {
      if (type !== "change" || !target.files.length) return;
      this.restructure({}, { [target.dataset.picture]: await this.uploadPicture(target.files[0]) });
      return;
    }
    const field = target.dataset.how ? fieldAt(target.dataset.how) : target;
    const before = this.#state();
    this.#note(field);
    if (this.work.values[field.name] !== before.values[field.name]) {
      this.history.note(before, target.matches("[type=text], textarea") ? field.name : null, TYPING_REST_MS);
      this.#changed();
    }
    const hasAlias = /[\s[]\*\w/.test(this.work.text);
    if (type === "change" && (SHAPES_THE_FORM.test(field.name) || hasAlias)) this.inTurn(() => this.#preview({ with_form: true }));
  }

  async #add({ add, like }) {
    // An antenna's bands are entries too, with longer ids.
    const entries = () => [...$("#form").querySelectorAll(`.entry[id^="${add}["]`)].filter(({ id }) => !id.slice(add.length).includes("."));
    const before = entries().length;
    await this.restructure({ add, entry: like ? copyOf(like) : {} });
    const entry = entries().slice(before).at(-1);
    if (!entry) return;
    unfold(entry);
    entry.querySelector("input, select").focus();
  }

  #listen() {
    const commands = {
      save: () => this.save(),
      undo: () => this.#step("undo"),
      redo: () => this.#step("redo"),
      "save-copy": () => this.save(true),
      "load-file": () => this.#changeInTurn(() => this.#loadFile()),
      discard: () => this.#changeInTurn(() => {
        this.history.note(this.#state());
        return this.#goTo({ text: this.work.stored, values: {} });
      }),
    };
    $("#form").addEventListener("submit", (event) => event.preventDefault());
    for (const type of ["input", "change"]) $("#form").addEventListener(type, guarded((event) => this.#edited(event)));
    addEventListener("click", ({ target }) => {
      const { add, remove, values } = target.dataset ?? {};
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
