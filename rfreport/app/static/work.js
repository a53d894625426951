// The user's work on one file: its edits, undo, and the exchange with the server. It does not use the DOM.
//
// An edit takes effect at once, whatever the server is doing. The form on the screen may be out of date, so its
// paths are converted to addresses (see identities.js) with the identities that it was drawn with.
import { History } from "./history.js";
import { addressOf, ancestorsOf, identify, pathOf } from "./identities.js";
import { byAddress, byPath, idsLeft, lastTyped, nextStep, recordOutcome, reduced, withTyped } from "./revisions.js";

// These decide which fields fit, or give other fields their values.
export const AFFECTS_FORM = /(^|\.)(kind|blanket|type|extends)$/;
const CONFLICT = 409;

const unedited = (file) => ({ file, text: file.text, ids: file.ids, edits: [] });
const only = (values, isWanted) => Object.fromEntries(Object.entries(values).filter(([key, text]) => isWanted(key, text)));

export class Work {
  history = new History();
  #file; // the stored file as last read: `{ version, text, ids }`. A save updates it, and another program's change replaces it
  #revision;
  #form; // as it was last drawn: `{ ids, values, isBehind }`
  #queue = Promise.resolve();

  /**
   * `start` is the server's first answer, and `values` are those of its form. `server` has `preview` and `save`;
   * an error of theirs has a `status` unless the server could not be reached.
   *
   * `page` has `changed()`, `failed(error)`, `unchecked()`, `conflict(message)`, `agreed()`, `reloaded()`,
   * `saved(answer)`, `isBusy()`, `show(answer, isCurrent, moved)` and `showForm(answer, typed, moved)`, which returns the
   * new form's values. `moved(path)` is where something of the old form now is, or null.
   */
  constructor(start, values, server, page) {
    Object.assign(this, { address: start.address, server, page });
    this.#file = { version: start.version, text: start.text, ids: identify(start.entries) };
    this.#revision = unedited(this.#file);
    this.#form = { ids: this.#file.ids, values, isBehind: false };
  }

  get isChanged() {
    const { file, text, edits } = reduced(this.#revision);
    return file !== this.#file || text !== file.text || edits.length > 0;
  }

  get isStored() {
    return !this.address.draft && Boolean(this.#file.version);
  }

  get text() {
    return reduced(this.#revision).text;
  }

  /** What `resume` needs. `values` are by path, so that the server can read them without the page. */
  get unsaved() {
    const { file, text, ids, edits } = reduced(this.#revision);
    const typed = edits[0] && !edits[0].change ? edits[0].values : null;
    const values = byPath(typed ?? {}, ids);
    return { ...this.address, stored: this.#file.text, version: file.version, text, values, ids, edits: edits.slice(typed ? 1 : 0) };
  }

  /** Work that an earlier release kept has no `ids` and no `edits`. */
  resume({ stored, version, text, values, ids: known = {}, edits = [] }) {
    if (text === stored && !Object.keys(values).length && !edits.length) return;
    const ids = { ...identify(Object.keys(values).flatMap(ancestorsOf)), ...known };
    if (stored !== this.#file.text || version !== this.#file.version) this.#file = { version, text: stored, ids: {} };
    this.history.record(unedited(this.#file));
    const typed = withTyped({ file: this.#file, text, ids, edits: [] }, byAddress(values, ids));
    this.#goTo({ ...typed, edits: [...typed.edits, ...edits] });
  }

  /** Whether the path belongs to an entry that the form still shows, but that has been removed or undone. */
  isGone(path) {
    return pathOf(addressOf(path, this.#form.ids), idsLeft(this.#revision)) === null;
  }

  /** Returns a function that gives the field's path at a later time, or null if it has been removed. */
  follow(path) {
    const address = addressOf(path, this.#form.ids);
    return () => pathOf(address, this.#form.ids);
  }

  /** Set values by their paths in the form. See `History.record` for the other arguments. False if an entry is gone. */
  type(values, run = null, idleMs = Infinity) {
    if (Object.keys(values).some((path) => this.isGone(path))) return false;
    const { ids, values: drawn, isBehind } = this.#form;
    const before = lastTyped(this.#revision);
    const entered = byAddress(values, ids);
    const isAsDrawn = (address, text) => !isBehind && address in entered && text === drawn[pathOf(address, ids)];
    const typed = only({ ...before, ...entered }, (address, text) => !isAsDrawn(address, text));
    if (Object.keys(entered).every((address) => typed[address] === before[address])) return true;
    this.history.record(this.#revision, run && addressOf(run, ids), idleMs);
    this.#revision = withTyped(this.#revision, typed);
    this.page.changed();
    return true;
  }

  /** `change` may have `add` with its `entry`, or `remove`. False if an entry is gone. */
  restructure(change, values = {}) {
    const named = ["add", "remove"].filter((key) => change[key]);
    if ([...named.map((key) => change[key]), ...Object.keys(values)].some((path) => this.isGone(path))) return false;
    const { ids } = this.#form;
    const addressed = Object.fromEntries(named.map((key) => [key, addressOf(change[key], ids)]));
    const edit = { values: byAddress(values, ids), change: { ...change, ...addressed } };
    this.history.record(this.#revision);
    this.#goTo({ ...this.#revision, edits: [...this.#revision.edits, edit] });
    return true;
  }

  /** `direction` is "undo" or "redo". */
  step(direction) {
    const revision = this.history.step(direction, this.#revision);
    if (revision) this.#goTo(revision);
  }

  discard() {
    this.history.record(this.#revision);
    this.#goTo(unedited(this.#file));
  }

  /** Make the next preview include a new form. */
  outdateForm() {
    this.#form.isBehind = true;
  }

  /** Bring the page up to date with the work. `onStart` is called when its turn comes. */
  check(onStart = () => {}) {
    return this.#enqueue(async () => {
      onStart();
      try {
        await this.#check();
      } catch (error) {
        this.page.unchecked();
        throw error;
      }
    });
  }

  /** Queue `task`, which receives the request for the work as it is now, even if the work changes while it waits. */
  use(task) {
    const revision = this.#revision;
    return this.#enqueue(async () => {
      await this.#makeChanges(revision);
      return task(this.#request(revision), revision);
    });
  }

  /** Request a preview of the current work outside the queue. The caller handles the answer. */
  previewOutsideQueue(more) {
    return this.server.preview({ ...this.#request(this.#revision), ...more });
  }

  /** True if the file was written. */
  save(asCopy = false) {
    this.history.endRun();
    return this.use(async (request, revision) => {
      let answer;
      try {
        answer = await this.server.save({ ...request, as_copy: asCopy });
      } catch (error) {
        if (error.status !== CONFLICT) throw error;
        this.page.conflict(error.message);
        return false;
      }
      this.address = answer.address;
      this.#file = Object.assign(revision.file, { version: answer.version, text: answer.text, ids: reduced(revision).ids });
      if (revision === this.#revision) {
        this.#revision = unedited(this.#file);
        if (!this.#form.isBehind) Object.assign(this.#form.values, request.values);
      }
      await this.page.saved(answer);
      return true;
    });
  }

  /** Put the stored file in place of the work. True if that was done. */
  load() {
    const revision = this.#revision;
    return this.#enqueue(() => this.#load(revision));
  }

  /** Requests go one at a time, so that a late answer never replaces a newer one. */
  #enqueue(task) {
    this.#queue = this.#queue.then(task).catch((error) => void this.page.failed(error));
    return this.#queue;
  }

  #goTo(revision) {
    this.#revision = revision;
    this.outdateForm();
    this.page.changed();
  }

  #request(revision) {
    return { ...this.address, stored: this.#file.text, version: revision.file.version, ...nextStep(revision).request };
  }

  /** Have the server make each change that waits. Returns its last answer, if that is of the whole revision. */
  async #makeChanges(revision) {
    let answer = null;
    for (let step = nextStep(revision); step.edit; step = nextStep(revision)) {
      try {
        answer = await this.server.preview({ ...this.#request(revision), with_form: true });
        recordOutcome(step.edit, { text: answer.text, ids: identify(answer.entries, step.ids) });
      } catch (error) {
        if (!error.status) throw error; // it waits until the server is back
        answer = null;
        recordOutcome(step.edit, null);
        this.history.forgetBefore(({ edits }) => edits.includes(step.edit), this.#revision);
        this.page.failed(error);
      }
    }
    return reduced(revision).edits.length ? null : answer;
  }

  async #check() {
    const revision = this.#revision;
    const answer = await this.#makeChanges(revision) ?? await this.#preview(revision);
    const isCurrent = revision === this.#revision;
    // A form is drawn only for the work as it is. The edit that came in between has asked for another check.
    if (answer.form && isCurrent && !this.page.isBusy()) this.#draw(answer, { ...reduced(revision), edits: [] }, lastTyped(revision));
    else if (!this.#form.isBehind) this.page.show(answer, isCurrent);
    if (this.address.draft || revision.text === null) return;
    if (answer.version) this.address = { ...this.address, site: answer.site };
    if (answer.version === this.#revision.file.version) this.page.agreed();
    else if (this.isChanged || !answer.version) this.page.conflict();
    else if (await this.#load(this.#revision)) this.page.reloaded();
  }

  async #preview(revision) {
    const request = { ...this.#request(revision), with_form: this.#form.isBehind, is_dragging: this.page.isBusy() };
    try {
      return await this.server.preview(request);
    } catch (error) {
      if (!error.status || !request.with_form) throw error;
      // A value was refused. The user needs the form to correct it, so that is drawn without it.
      const answer = await this.server.preview({ ...request, values: only(request.values, (path) => AFFECTS_FORM.test(path)) });
      const { file, ids } = reduced(revision);
      const typed = byAddress(only(request.values, (path) => !AFFECTS_FORM.test(path)), ids);
      if (revision === this.#revision) this.#draw(answer, withTyped({ file, ids, edits: [] }, typed), typed);
      throw error;
    }
  }

  async #load(revision) {
    const answer = await this.server.preview({ ...this.#request(unedited(this.#file)), text: null, with_form: true });
    if (revision !== this.#revision || this.page.isBusy()) {
      this.page.conflict();
      return false;
    }
    // Earlier revisions keep the old `file`, so saving one of them is a conflict.
    this.history.record(revision);
    this.address = { ...this.address, site: answer.site };
    this.#file = { version: answer.version, text: answer.text, ids: identify(answer.entries) };
    this.#draw(answer, unedited(this.#file), {});
    return true;
  }

  #draw(answer, revision, typed) {
    const [old, ids] = [this.#form.ids, identify(answer.entries, revision.ids)];
    const moved = (path) => pathOf(addressOf(path, old), ids);
    this.#revision = { ...revision, text: answer.text, ids };
    this.#form = { ids, values: this.page.showForm(answer, byPath(typed, ids), moved), isBehind: false };
    this.page.show(answer, true, moved);
  }
}
