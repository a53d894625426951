// Unsaved work goes to the server at each change, so that it outlives the tab. Each tab writes under a key of its own.
import { notify, send } from "./common.js";

const RELOAD_WAIT_MS = 2000; // for the page before a reload to let go of its key

/** Whether this tab now has that key, which it keeps until it closes. */
const hold = (key, options = {}) => new Promise((resolve) => {
  navigator.locks.request(key, options, (lock) => {
    resolve(Boolean(lock));
    return lock && new Promise((release) => addEventListener("pagehide", release));
  }).catch(() => resolve(false));
});

// Not by the station's number, which changes when another is put before it in the file.
const memoOf = ({ file, draft }) => JSON.stringify([file, draft]);
const gistOf = ({ text, values, edits }) => JSON.stringify([text, values, edits]);

export class Keeper {
  #key = null;
  #sending = null;
  #isBehind = false;
  #kept = null; // what the server last got
  #remembered = null; // the memo that has this tab's key
  #borrowed = null; // the history's count of changes, for as long as this tab only shows what another tab keeps

  constructor(work, nameOf) {
    Object.assign(this, { work, nameOf });
    addEventListener("beforeunload", (event) => (this.#sending || this.#isBehind || this.#isKeyLate) && event.preventDefault());
    addEventListener("pagehide", () => this.#isBehind && this.#send({ keepalive: true }).catch(() => {}));
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload()); // its key has been let go
    addEventListener("found", () => this.keep());
    addEventListener("quitting", ({ detail }) => detail.push(this.#sending));
  }

  get #isKeyLate() {
    return !this.#key && this.work.history.changes > this.#borrowed;
  }

  /** Resume work that waits for this station: this tab's own, or else the newest that no open tab has. */
  async claim(waiting) {
    const { work } = this;
    const { draft } = work.address;
    let taken = work.isChanged ? null : waiting.find(({ key }) => key === (draft || sessionStorage.getItem(memoOf(work.address))));
    let key = taken?.key ?? draft;
    if (taken) work.resume(taken);
    this.#borrowed = work.history.changes;
    // A duplicated tab remembers the key of the tab that it was copied from.
    const isBorrowed = key && !(await hold(key, { signal: AbortSignal.timeout(RELOAD_WAIT_MS) }));
    if (isBorrowed) key = null;
    for (const each of draft ? [] : waiting) {
      if (taken || !(await hold(each.key, { ifAvailable: true })) || work.isChanged) continue;
      [taken, key] = [each, each.key];
      work.resume(each);
    }
    if (!isBorrowed) this.#borrowed = null;
    this.#key = key || crypto.randomUUID();
    if (!key) hold(this.#key);
    const other = waiting.find((each) => each !== taken && (!taken || gistOf(each) !== gistOf(taken)));
    if (other && !draft && work.isChanged) this.#offer(other);
    if (work.history.changes) this.keep();
    else this.#kept = JSON.stringify(this.#current());
  }

  #offer(other) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Show the other" });
    button.addEventListener("click", () => {
      sessionStorage.setItem(memoOf(this.work.address), other.key);
      location.reload();
    });
    notify("This station has other unsaved changes too, from another tab. They are kept apart from these.", button);
  }

  keep() {
    if (!this.#key || this.#borrowed === this.work.history.changes) return null;
    if (this.#sending || this.#kept !== JSON.stringify(this.#current())) {
      this.#isBehind = true;
      this.#sending ??= this.#catchUp();
    }
    return this.#sending;
  }

  /** A station with no file goes by its key, so a second tab's work on it becomes a second station. */
  #current() {
    const { unsaved } = this.work;
    return { ...unsaved, key: this.#key, draft: unsaved.draft && this.#key, copy_of: unsaved.draft, name: this.nameOf() };
  }

  async #catchUp() {
    try {
      while (this.#isBehind) {
        this.#isBehind = false;
        await this.#send();
      }
    } catch (error) {
      [this.#isBehind, this.#kept] = [true, null];
      notify(error.status ? `Your unsaved work cannot be kept, so save before you leave. ${error.message}` : error.message);
    } finally {
      this.#sending = null;
    }
  }

  async #send(options) {
    const [current, { work }] = [this.#current(), this];
    if (this.#remembered !== memoOf(current)) sessionStorage.setItem(memoOf(current), this.#key);
    this.#remembered = memoOf(current);
    this.#kept = JSON.stringify(current);
    await send("/unsaved", current, options);
    if (!work.address.draft || work.address.draft === this.#key) return;
    work.address = { ...work.address, draft: this.#key };
    history.replaceState(null, "", `?${new URLSearchParams(work.address)}`);
  }
}
